#pragma once

#include <string>
#include <vector>

namespace groundsweep::cli {

/// Hands the arguments after `plot`, as they are, to the Python that draws the charts.
int plot_command(const std::vector<std::string>& arguments);

}  // namespace groundsweep::cli
