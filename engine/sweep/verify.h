// Checks that an atlas is whole, and holds what its config says.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "engine/sweep/monitor.h"

namespace groundsweep {

struct Verification {
  std::uint64_t points = 0;
  std::uint64_t points_recomputed = 0;
  bool edited = false;  ///< By another program, so only HDF5's own checksums were left to check.
  bool checksummed = true;  ///< False if that program has dropped those too.
  /// If an earlier release stored values that this one has corrected, a note that says so.
  std::string correction = {};
};

/// Reads every chunk, and recomputes tiles from all over the grid. Throws DamageError at the first
/// fault, and InputError if the file is not ours. Returns nothing if it was stopped.
std::optional<Verification> verify(const std::filesystem::path& path,
                                   const ProgressCallback& on_progress = {});

}  // namespace groundsweep
