// How a grid is cut into tiles, and how tiles are dealt to shards. A tile is one HDF5 chunk.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <type_traits>
#include <utility>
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

/// Where a box's points lie in an array of C order. As in NumPy, the array's extents line up with
/// the box's last axes, and one of 1 stands for any.
class BoxInArray {
 public:
  BoxInArray(const Box& box, std::span<const std::size_t> extents);

  /// The place of the first point, if the others follow it without a gap.
  std::optional<std::size_t> start_if_dense() const {
    return counts_.size() == 1 && (steps_[0] == 1 || counts_[0] == 1) ? std::optional(start_)
                                                                      : std::nullopt;
  }

  /// Calls visit(point, place) for each point in turn.
  template <class Visit>
  void for_each(const Visit& visit) const {
    const std::size_t run = counts_[0], step = steps_[0], points = volume(counts_);
    Extents index(counts_.size());
    for (std::size_t first = 0, place = start_; first < points; first += run) {
      // The two common steps are written out, so that their loops are done in vectors.
      const auto visit_run = [&](auto by) {
        for (std::size_t i = 0; i < run; ++i) visit(first + i, place + i * by);
      };
      step == 0   ? visit_run(std::false_type())
      : step == 1 ? visit_run(std::true_type())
                  : visit_run(step);
      for (std::size_t i = 1; i < counts_.size(); ++i) {
        place += steps_[i];
        if (++index[i] < counts_[i]) break;
        place -= std::exchange(index[i], 0) * steps_[i];
      }
    }
  }

 private:
  std::size_t start_ = 0;
  Extents counts_, steps_;  ///< From the fastest, with neighbours joined where they can be.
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
