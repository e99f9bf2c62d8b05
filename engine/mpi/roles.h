// Every rank computes its share of the tiles. Rank 0 also reads the command line and the config,
// and is the one writer. So the ranks need no shared disk, and saved work suits any number of them.
#pragma once

#include "engine/mpi/world.h"
#include "engine/sweep/pipeline.h"

namespace groundsweep::mpi {

/// Rank 0.
class Leader {
 public:
  explicit Leader(const World& world) : world_(world) {}

  /// Sets the other ranks to this one's SIMD target. Throws InputError if one of them cannot give
  /// the same bits as this one.
  void align_ranks() const;

  /// As compute_tiles(), on all ranks.
  void gather_tiles(const TileJob& job, const Monitor& monitor, const RecordSink& sink);

  /// Lets the other ranks end. If they are in the middle of a job, ends them all with `status`.
  void dismiss(int status) const;

 private:
  const World& world_;
  bool gathering_ = false;
};

/// Every other rank: obeys rank 0 until it is dismissed.
void serve(const World& world);

}  // namespace groundsweep::mpi
