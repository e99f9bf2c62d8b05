// The command line as a function, so that the MPI program can share it.
#pragma once

#include <functional>

#include "engine/cli/atlas_commands.h"

namespace groundsweep::cli {

/// The processes that carry out a command line. By default there is only this one.
struct Processes {
  std::function<int(const RunOptions&)> run = run_command;
  /// Called with the exit status before this process ends or becomes another program. It is called
  /// a second time if that program cannot start.
  std::function<void(int status)> leave = [](int) {};
};

/// Carries out a command line and returns its exit status: 0 done, 1 the run failed, 2 bad input,
/// 128 + SIGTERM when told to stop. After Ctrl-C it dies of SIGINT. Reports every failure itself,
/// and never throws.
int main(int argc, const char* const* argv, const Processes& processes = {});

}  // namespace groundsweep::cli
