// Lets the program link until each of these commands has its own source.
#include "engine/cli/plot.h"
#include "engine/error.h"

namespace groundsweep::cli {

[[gnu::weak]] int plot_command(const std::vector<std::string>&) { throw RunError("not built yet"); }

}  // namespace groundsweep::cli
