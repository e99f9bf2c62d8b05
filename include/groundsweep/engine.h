// Runs a sweep into an atlas, as `groundsweep run` does. Link to groundsweep::engine.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#pragma GCC visibility push(default)
namespace groundsweep {
inline namespace v1 {

struct SweepOptions {
  std::vector<std::string> set = {};  ///< KEY=VALUE, as after `--set`.
  int threads = 0;                    ///< 0: one for each core, within any CPU quota.
  bool force = false;                 ///< Replace an atlas that exists.
  bool resume = false;                ///< Go on from the work that an earlier run saved.
  /// Called on the calling thread with counts of points, ten times a second and at the end.
  /// Returning false stops the run.
  std::function<bool(std::uint64_t done, std::uint64_t total)> progress = {};
};

struct SweepResult {
  /// False if `progress` stopped the run. What was finished is then saved for `resume`.
  bool complete = false;
  /// The notes that the command line would print, such as that the earth is taken as flat.
  std::vector<std::string> notes = {};
};

/// Fills `atlas` from the TOML file `config`. Bad input throws std::invalid_argument before any
/// work, and a run that fails throws std::runtime_error; both have the command line's message.
SweepResult run(const std::filesystem::path& config, const std::filesystem::path& atlas,
                const SweepOptions& options = {});

}  // namespace v1
}  // namespace groundsweep
#pragma GCC visibility pop
