#include "engine/sweep/tile_shape.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/catalogue/parameters.h"

namespace groundsweep {
namespace {

// Large enough to hide the cost of a task, a write and an index entry, and small enough that
// reading a slice wastes little.
constexpr std::size_t kMostTilePoints = 65536;
constexpr std::size_t kFewestTilePoints = 256;
// Bounds memory when there are many outputs.
constexpr std::size_t kMostTileValues = 8 * kMostTilePoints;

// HDF5 reads and checks this many values in about a second.
constexpr double kQuickPlaneValues = 0x1p27;

bool is_uniform_in_a_batch(const Setting& axis) { return axis.parameter->is_uniform_in_a_batch(); }

std::vector<std::size_t> compute_order(const Config& config) {
  const auto rank = [&](std::size_t axis) {
    const Setting& setting = config.axes[axis];
    const std::vector<Parameter>& all = parameters(*config.model);
    return std::pair(!is_uniform_in_a_batch(setting),
                     std::ranges::find(all, setting.name, &Parameter::name) - all.begin());
  };
  std::vector<std::size_t> order(config.axes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, rank);
  return order;
}

/// A small grid gets small tiles, so that threads and shards still have some each.
std::size_t tile_budget(const Config& config, std::size_t points, TileNeeds needs) {
  if (needs.costly) return std::clamp(points / 64, kFewestTilePoints / 16, 4 * kFewestTilePoints);
  const std::size_t fewest_tiles = needs.interpolated ? 16 : 64;
  const std::size_t most = std::min(kMostTilePoints, kMostTileValues / config.outputs.size());
  return std::clamp(points / fewest_tiles, kFewestTilePoints, most);
}

/// The longest extent up to `room` that pads the axis by under 1%, else the one that pads least.
/// One that fills whole vectors comes first, if it is nearly as long.
std::size_t fitting_extent(std::size_t length, std::size_t room) {
  constexpr std::size_t kVector = 16;
  if (length <= room) return length;
  const auto padding = [&](std::size_t extent) { return (extent - length % extent) % extent; };
  for (std::size_t extent = room / kVector * kVector; extent > room * 3 / 4; extent -= kVector) {
    if (padding(extent) * 100 < length) return extent;
  }
  std::size_t best = room;
  for (std::size_t extent = room; extent > 0 && extent >= room / 2; --extent) {
    if (padding(extent) * 100 < length) return extent;
    if (padding(extent) < padding(best)) best = extent;
  }
  return best;
}

/// The values read for each plane of the grid.
std::vector<double> plane_costs(const Tiling& tiling) {
  const auto tiles = [&](std::size_t axis) {
    return static_cast<double>(tiling.tiles_along(axis));
  };
  const auto points = static_cast<double>(volume(tiling.tile));
  std::vector<double> costs;
  for (auto a = tiling.order.begin(); a != tiling.order.end(); ++a) {
    for (auto b = a + 1; b != tiling.order.end(); ++b)
      costs.push_back(tiles(*a) * tiles(*b) * points);
  }
  return costs;
}

class TileShaper {
 public:
  TileShaper(const Config& config, TileNeeds needs) : config_(config), needs_(needs) {
    for (const Setting& axis : config.axes) tiling_.shape.push_back(axis.size());
    tiling_.order = compute_order(config);
    budget_ = tile_budget(config, volume(tiling_.shape), needs);
    for (const bool sharing : {true, false}) {
      for (auto axis = tiling_.order.rbegin(); axis != tiling_.order.rend(); ++axis) {
        if (!is_uniform_in_a_batch(config.axes[*axis]) && shares_work(*axis) == sharing)
          claimants_.push_back(*axis);
      }
    }
  }

  /// The kernel has first call on a tile. It gives up part of it only where a chart across the slow
  /// axes would otherwise read much of a large atlas.
  Tiling choose() {
    shape_for_kernel(budget_);
    Tiling best = tiling_;
    for (std::size_t share = budget_ / 2; share >= kFewestTilePoints; share /= 2) {
      if (costliest_plane(best) <= kQuickPlaneValues) break;
      shape_for_kernel(share);
      while (grow_for_readers()) continue;
      constexpr double kWorthwhile = 0.8;
      if (costliest_plane(tiling_) < kWorthwhile * costliest_plane(best)) best = tiling_;
    }
    return best;
  }

 private:
  bool shares_work(std::size_t axis) const {
    return needs_.interpolated && config_.axes[axis].spacing != Spacing::kList;
  }

  /// Axes claim their part of `points` in turn: those that are interpolated, then the fastest.
  void shape_for_kernel(std::size_t points) {
    tiling_.tile.assign(tiling_.shape.size(), 1);
    std::size_t still_to_share = 1;
    for (const std::size_t axis : claimants_) {
      if (shares_work(axis)) still_to_share *= tiling_.shape[axis];
    }
    // Interpolation gains as the product over axes, so one long axis leaves room for another.
    const std::size_t long_stretch = std::max<std::size_t>(points / 64, 128);
    for (const std::size_t axis : claimants_) {
      if (shares_work(axis)) still_to_share /= tiling_.shape[axis];
      const std::size_t room = points / volume(tiling_.tile);
      tiling_.tile[axis] = fitting_extent(
          tiling_.shape[axis], std::min(room, std::max(long_stretch, room / still_to_share)));
    }
  }

  /// Lengthens the axis that adds least to the cost of all planes. False if none has room.
  bool grow_for_readers() {
    Tiling best = tiling_;
    double least = kernels::kInfinity;
    for (const std::size_t axis : claimants_) {
      const std::size_t extent = tiling_.tile[axis];
      const std::size_t room = budget_ / (volume(tiling_.tile) / extent);
      Tiling trial = tiling_;
      for (std::size_t wish = 2 * extent; trial.tile[axis] <= extent && wish < 2 * room;
           wish *= 2) {
        trial.tile[axis] = fitting_extent(trial.shape[axis], std::min(wish, room));
      }
      if (trial.tile[axis] <= extent) continue;
      const std::vector<double> costs = plane_costs(trial);
      const double cost = std::accumulate(costs.begin(), costs.end(), 0.0) /
                          static_cast<double>(volume(trial.tile));
      if (cost < least) {
        least = cost;
        best = trial;
      }
    }
    tiling_ = best;
    return std::isfinite(least);
  }

  const Config& config_;
  TileNeeds needs_;
  Tiling tiling_;
  std::size_t budget_ = 0;
  std::vector<std::size_t> claimants_;
};

}  // namespace

double costliest_plane(const Tiling& tiling) {
  const std::vector<double> costs = plane_costs(tiling);
  return costs.empty() ? 0 : std::ranges::max(costs);
}

Tiling choose_tiling(const Config& config, TileNeeds needs) {
  return TileShaper(config, needs).choose();
}

}  // namespace groundsweep
