// Turns a finished journal into an atlas, in place (docs/reference/atlas.md).
#pragma once

#include <functional>

#include "engine/atlas/file.h"
#include "engine/atlas/tiling.h"
#include "engine/input/config/config.h"

namespace groundsweep {

inline constexpr int kFormatVersion = 1;

/// Adds the axes, attributes, chunk index and seal to a file that ends with its last record. If
/// this fails or is killed, the journal is still whole. `between_tiles` may throw to give up.
void add_metadata(File& file, const Config& config, const Tiling& tiling,
                  const std::function<void()>& between_tiles);

}  // namespace groundsweep
