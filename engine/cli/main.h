// The command line as a function, so that the MPI program can share it.
#pragma once

#include <functional>

#include "engine/cli/atlas_commands.h"

namespace groundsweep::cli {

using RunCommand = std::function<int(const RunOptions&)>;

/// Carries out a command line and returns its exit status: 0 done, 1 the run failed, 2 bad input,
/// 128 + the signal when interrupted. Reports every failure itself, and never throws.
int main(int argc, const char* const* argv, const RunCommand& run = run_command);

}  // namespace groundsweep::cli
