#pragma once

#include <functional>
#include <string>
#include <vector>

#include "engine/cli/main.h"

namespace groundsweep::cli {

/// Does the work, and returns the exit status.
using Command = std::function<int()>;

/// What the arguments after the program's name ask for. Throws InputError.
Command parse_arguments(const std::vector<std::string>& arguments, const Processes& processes);

}  // namespace groundsweep::cli
