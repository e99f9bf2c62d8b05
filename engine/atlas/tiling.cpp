#include "engine/atlas/tiling.h"

#include <algorithm>
#include <functional>
#include <numeric>

namespace groundsweep {
namespace {

/// Where a round's deal starts. Plain turns would fall in step with an axis and hand one shard all
/// its costly end. Multiples of the golden ratio are even over every period.
std::uint64_t rotation(std::uint64_t round, std::uint64_t count) {
  constexpr std::uint64_t kGoldenFraction = 0x9E3779B97F4A7C15;
  return (((round * kGoldenFraction) >> 32) * count) >> 32;
}

}  // namespace

std::size_t volume(std::span<const std::size_t> extents) {
  return std::accumulate(extents.begin(), extents.end(), std::size_t{1}, std::multiplies<>());
}

BoxInArray::BoxInArray(const Box& box, std::span<const std::size_t> extents) {
  std::size_t stride = 1;
  for (std::size_t back = 1; back <= box.count.size(); ++back) {
    const std::size_t axis = box.count.size() - back;
    const std::size_t extent = back <= extents.size() ? extents[extents.size() - back] : 1;
    const std::size_t step = extent > 1 ? std::exchange(stride, stride * extent) : 0;
    start_ += box.start[axis] * step;
    if (box.count[axis] == 1) continue;
    if (counts_.empty() || step != steps_.back() * counts_.back()) {
      counts_.push_back(1);
      steps_.push_back(step);
    }
    counts_.back() *= box.count[axis];
  }
  if (counts_.empty()) counts_ = steps_ = {1};
}

std::uint64_t Tiling::tile_count() const {
  std::uint64_t count = 1;
  for (const std::size_t axis : order) count *= tiles_along(axis);
  return count;
}

Box Tiling::box(std::uint64_t tile_number) const {
  Box box{shape, shape};
  for (auto axis = order.rbegin(); axis != order.rend(); ++axis) {
    const std::size_t along = tiles_along(*axis);
    box.start[*axis] = tile_number % along * tile[*axis];
    box.count[*axis] = std::min(tile[*axis], shape[*axis] - box.start[*axis]);
    tile_number /= along;
  }
  return box;
}

std::uint64_t Shard::tile(std::uint64_t round) const {
  return round * count + (index + rotation(round, count)) % count;
}

std::uint64_t Shard::share(std::uint64_t tiles) const {
  const std::uint64_t full_rounds = tiles / count;
  return full_rounds + (tile(full_rounds) < tiles ? 1 : 0);
}

std::uint64_t Shard::owner(std::uint64_t tile, std::uint64_t count) {
  return (tile % count + count - rotation(tile / count, count)) % count;
}

}  // namespace groundsweep
