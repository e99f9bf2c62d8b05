// How a grid is cut into tiles, and how tiles are dealt to shards. A tile is one HDF5 chunk.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace groundsweep {

/// One number for each axis.
using Extents = std::vector<std::size_t>;

std::size_t volume(std::span<const std::size_t> extents);

/// Steps to the next index, last axis fastest. Returns false, with all zeros, after the last one.
inline bool next_index(std::span<std::size_t> index, std::span<const std::size_t> extents) {
  for (std::size_t axis = index.size(); axis-- > 0;) {
    if (++index[axis] < extents[axis]) return true;
    index[axis] = 0;
  }
  return false;
}

/// A hyper-rectangle of the grid.
struct Box {
  Extents start;
  Extents count;
};

struct Tiling {
  Extents shape;  ///< Of the grid, in the atlas's order.
  Extents tile;   ///< Tiles at the far edges hold fewer points, but are stored at this size.
  /// The axes, slowest first, in the order that numbers the tiles and computes each one.
  std::vector<std::size_t> order;

  std::size_t tiles_along(std::size_t axis) const {
    return (shape[axis] + tile[axis] - 1) / tile[axis];
  }
  std::uint64_t tile_count() const;
  Box box(std::uint64_t tile_number) const;
};

/// Part `index` of `count`. Tiles are dealt like cards, one to each shard in every round.
struct Shard {
  std::uint64_t index = 0;
  std::uint64_t count = 1;

  /// The tile that this shard gets in a round. In the last round it may be past the end.
  std::uint64_t tile(std::uint64_t round) const;
  /// How many of `tiles` tiles this shard gets.
  std::uint64_t share(std::uint64_t tiles) const;
  static std::uint64_t owner(std::uint64_t tile, std::uint64_t count);

  bool operator==(const Shard&) const = default;
};

inline constexpr std::uint64_t kMaxShards = 1'000'000;

}  // namespace groundsweep
