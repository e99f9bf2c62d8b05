#include "engine/sweep/tile_shape.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "engine/catalogue/parameters.h"
#include "engine/text/text.h"
#include "kernels/core/domain.h"
#include "kernels/core/interpolation/lattice.h"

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

/// Whether another input's presence makes this axis cheap, as one solve gives every distance.
bool is_made_cheap(const Config& config, const Setting& axis) {
  const auto names_it = [&](std::string_view names) {
    return std::ranges::count(split(names, ' '), axis.name) > 0;
  };
  return !config.search && std::ranges::any_of(config.inputs(), [&](const GivenInput& input) {
    return names_it(input.parameter->makes_cheap) ||
           (input.parameter->kind == Parameter::Kind::kChoice &&
            std::ranges::any_of(input.labels, names_it, &Label::makes_cheap));
  });
}

/// Each point of a search has its own trials, and so shares nothing.
bool costs_little(const Config& config, const Setting& axis) {
  return (axis.parameter->costs_little && !config.search) || is_made_cheap(config, axis);
}

std::vector<std::size_t> compute_order(const Config& config) {
  const auto rank = [&](std::size_t axis) {
    const Setting& setting = config.axes[axis];
    const std::vector<Parameter>& all = parameters(*config.model);
    return std::pair(!setting.parameter->needs_own_tiles(),
                     std::ranges::find(all, setting.name, &Parameter::name) - all.begin());
  };
  std::vector<std::size_t> order(config.axes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, rank);
  return order;
}

/// A small grid gets small tiles, so that threads and shards still have some each.
TileBudget tile_budget(const Config& config, TileNeeds needs) {
  // A killed run loses no more than the tiles in flight, and `--dry-run` has to compute one.
  constexpr double kLeastSeconds = 0.01, kMostSeconds = 1;
  // A fit gains little on fewer points than this.
  constexpr std::size_t kFewestInterpolated = 16384;
  constexpr std::size_t kFewestCheap = 8192;

  const auto points_in = [&](double seconds) {
    return std::bit_floor(
        static_cast<std::size_t>(std::clamp<double>(seconds / needs.cost, 1, kMostTilePoints)));
  };

  std::size_t points = 1;
  for (const Setting& axis : config.axes) points *= axis.size();
  const std::size_t repeats = cheap_repeats(config), in_time = points_in(kMostSeconds);
  const std::size_t fewest = std::clamp(points_in(kLeastSeconds), kFewestCostly, kFewestTilePoints);
  const std::size_t distinct = points / repeats;
  const std::size_t most = std::min(kMostTilePoints, kMostTileValues / config.outputs.size());
  // Such solves fill their own vectors, so each may go to a core of its own.
  if (std::ranges::any_of(config.axes,
                          [&](const Setting& axis) { return is_made_cheap(config, axis); }))
    return {std::min(most, repeats * std::clamp<std::size_t>(distinct / 64, 1, in_time)), 1, false};
  // A tile takes about 30 µs to hand on and to index, so cheap points come in fewer of them.
  const bool cheap = distinct >= kMostTilePoints && fewest == kFewestTilePoints;
  const std::size_t share = needs.interpolated
                                ? std::max(points / 16, kFewestInterpolated)
                                : repeats * std::max(distinct / 64, cheap ? kFewestCheap : fewest);
  return {std::min({share, most, in_time * std::min(repeats, most)}),
          std::min(in_time, kFewestCostly), needs.interpolated};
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
  TileShaper(std::span<const TileAxis> axes, std::vector<std::size_t> order,
             const TileBudget& budget)
      : budget_(budget.points), costly_points_(budget.costly_points) {
    for (const TileAxis& axis : axes) tiling_.shape.push_back(axis.size);
    tiling_.order = std::move(order);
    for (auto axis = tiling_.order.rbegin(); axis != tiling_.order.rend(); ++axis) {
      const TileAxis& own = axes[*axis];
      if (own.one_per_tile) continue;
      claimants_.push_back(*axis);
      if (own.costs_little) cheap_.push_back(*axis);
      if (own.costs_little || !budget.interpolated || own.values == nullptr) continue;
      kernels::LatticeAxis scale{own.size};
      place_by_values(scale, own.values);
      if (!scale.places.empty())
        smooth_.emplace_back(*axis, std::abs(scale.places.back() - scale.places.front()));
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
  /// Tries every halving of the smooth axes from `first` on. Returns the least share of a tile's
  /// points that a fit is likely to sample, and leaves the extents that give it.
  double shape_for_fits(std::size_t first, std::size_t room, Extents& tile) const {
    if (first == smooth_.size()) return 1;
    const auto [axis, length] = smooth_[first];
    const std::size_t whole = tiling_.shape[axis];
    Extents trial = tile;
    double least = shape_for_fits(first + 1, room, tile);
    for (std::size_t wish = std::min(whole, room); wish > 4; wish /= 2) {
      const std::size_t extent = trial[axis] = fitting_extent(whole, wish);
      const double part = static_cast<double>(extent) / static_cast<double>(whole);
      const double own = kernels::likely_share(length * part, extent, kernels::kDefaultTolerance);
      if (own == 1) break;
      Extents rest = trial;
      const double share = own * shape_for_fits(first + 1, room / extent, rest);
      if (share >= least) continue;
      least = share;
      tile = rest;
    }
    return least;
  }

  /// Axes that cost little claim their part of `points` first, and then those that are
  /// interpolated. The fastest take what is left.
  void shape_for_kernel(std::size_t points) {
    tiling_.tile.assign(tiling_.shape.size(), 1);
    for (const std::size_t axis : cheap_) {
      const std::size_t room =
          std::max<std::size_t>(points / costly_points_ / volume(tiling_.tile), 1);
      tiling_.tile[axis] = fitting_extent(tiling_.shape[axis], room);
    }
    shape_for_fits(0, points / volume(tiling_.tile), tiling_.tile);
    for (const std::size_t axis : claimants_) {
      const std::size_t room = points / (volume(tiling_.tile) / tiling_.tile[axis]);
      tiling_.tile[axis] = std::max(tiling_.tile[axis], fitting_extent(tiling_.shape[axis], room));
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

  Tiling tiling_;
  std::size_t budget_, costly_points_;
  std::vector<std::size_t> claimants_, cheap_;
  std::vector<std::pair<std::size_t, double>> smooth_;  ///< Axes, with their lengths for a fit.
};

}  // namespace

double costliest_plane(const Tiling& tiling) {
  const std::vector<double> costs = plane_costs(tiling);
  return costs.empty() ? 0 : std::ranges::max(costs);
}

Tiling choose_tiling(const Config& config, TileNeeds needs) {
  return shape_tiles(config, tile_budget(config, needs));
}

Tiling shape_tiles(std::span<const TileAxis> axes, std::vector<std::size_t> order,
                   const TileBudget& budget) {
  return TileShaper(axes, std::move(order), budget).choose();
}

Tiling shape_tiles(const Config& config, const TileBudget& budget) {
  std::vector<TileAxis> axes;
  for (const Setting& axis : config.axes) {
    axes.push_back({axis.size(), axis.numbers.empty() ? nullptr : axis.numbers.data(),
                    axis.parameter->needs_own_tiles(), costs_little(config, axis)});
  }
  return shape_tiles(axes, compute_order(config), budget);
}

std::size_t cheap_repeats(const Config& config) {
  std::size_t repeats = 1;
  for (const Setting& axis : config.axes) repeats *= costs_little(config, axis) ? axis.size() : 1;
  return repeats;
}

}  // namespace groundsweep
