// Runs a sweep into an atlas or a shard.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>

#include "engine/input/config/config.h"
#include "engine/sweep/monitor.h"
#include "engine/sweep/pipeline.h"

namespace groundsweep {

using TileSource = std::function<void(const TileJob&, const Monitor&, const RecordSink&)>;

struct RunSettings {
  std::filesystem::path atlas;
  int threads = 0;      ///< 0: every core.
  bool force = false;   ///< Replace an existing atlas, and saved work unless `resume` is set.
  bool resume = false;  ///< Go on from saved work, if there is any.
  std::optional<Shard> shard = {};
  /// What makes the tiles. The MPI program gathers them from its ranks.
  TileSource compute = compute_tiles;
};

enum class RunOutcome : std::uint8_t {
  kDone,
  kAlreadyDone,  ///< There was nothing to resume, since this very sweep is complete.
  kCancelled,    ///< What was finished is saved.
};

/// What a user must give to go on from saved work, for a message.
std::string_view flags_to_go_on(const std::filesystem::path& atlas);

/// Throws InputError before any work, and RunError after, when what was finished is saved too.
RunOutcome run_sweep(const Config& config, const RunSettings& settings,
                     const ProgressCallback& on_progress = {});

}  // namespace groundsweep
