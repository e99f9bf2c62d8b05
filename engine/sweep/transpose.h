// Moves a tile from the order in which it was computed to the order in which it is stored.
#pragma once

#include <cstddef>
#include <span>

#include "engine/atlas/tiling.h"

namespace groundsweep {

/// `from` is a dense array with the given extents, last fastest. A step along axis i moves
/// `strides[i]` elements in `to`. Elements have 1, 4 or 8 bytes.
void transpose(const std::byte* from, std::span<const std::size_t> extents, std::byte* to,
               std::span<const std::size_t> strides, std::size_t element_size);

}  // namespace groundsweep
