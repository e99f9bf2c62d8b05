// Finds the script that draws charts, and a Python that can run it.
#pragma once

#include <string_view>

namespace groundsweep::cli {

/// Replaces this process with the script, which reads `request` on its standard input. Throws a
/// RunError that says what to install.
[[noreturn]] void become_chart_script(std::string_view request);

}  // namespace groundsweep::cli
