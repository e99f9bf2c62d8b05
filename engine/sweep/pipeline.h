// The flow graph: tiles → compute → encode → one writer.
#pragma once

#include <tbb/global_control.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <span>

#include "engine/sweep/monitor.h"
#include "engine/sweep/plan.h"

namespace groundsweep {

/// The tiles of a shard that are still to do.
struct TileJob {
  const Plan& plan;
  Shard shard;
  std::uint64_t first_round = 0;
  int threads = 0;  ///< 0: every core.
  /// Those tiles are dealt once more among MPI ranks, and this is the hand to compute.
  Shard rank = {};

  std::uint64_t tile_count() const {
    return rank.share(shard.share(plan.tiling().tile_count()) - first_round);
  }
  /// The number in the grid of the job's `turn`th tile.
  std::uint64_t tile(std::uint64_t turn) const { return shard.tile(first_round + rank.tile(turn)); }
};

/// Takes records one at a time, in order.
using RecordSink = std::function<void(std::span<const std::byte>)>;

/// While the result lives, a job may have more threads than there are cores. This holds for the
/// whole process, so it is for our own programs alone.
[[nodiscard]] std::unique_ptr<tbb::global_control> allow_threads(int threads);

/// Computes the job's tiles, with a bounded number in flight. Throws what `sink` throws.
void compute_tiles(const TileJob& job, const Monitor& monitor, const RecordSink& sink);

}  // namespace groundsweep
