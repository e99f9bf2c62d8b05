// Lets the program link until each of these commands has its own source.
#include "engine/cli/atlas_commands.h"
#include "engine/cli/plot.h"
#include "engine/error.h"

namespace groundsweep::cli {

[[gnu::weak]] int run_command(const RunOptions&) { throw RunError("not built yet"); }
[[gnu::weak]] int info_command(const InfoOptions&) { throw RunError("not built yet"); }
[[gnu::weak]] int export_command(const ExportOptions&) { throw RunError("not built yet"); }
[[gnu::weak]] int verify_command(const VerifyOptions&) { throw RunError("not built yet"); }
[[gnu::weak]] int merge_command(const MergeOptions&) { throw RunError("not built yet"); }
[[gnu::weak]] int plot_command(const std::vector<std::string>&) { throw RunError("not built yet"); }

}  // namespace groundsweep::cli
