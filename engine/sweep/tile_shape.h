// Chooses the tiles of a sweep, which are also the chunks of its atlas.
#pragma once

#include "engine/atlas/tiling.h"
#include "engine/input/config/config.h"

namespace groundsweep {

/// What the points of a sweep ask of its tiles.
struct TileNeeds {
  bool interpolated = false;  ///< See Method::wants_whole_tiles.
  double cost = 0;            ///< Evaluator::cost() of the costliest.
};

/// Enough to fill vectors.
inline constexpr std::size_t kFewestCostly = 16;

/// How many points a tile may have.
struct TileBudget {
  std::size_t points;
  std::size_t costly_points;  ///< The axes that cost little leave the others at least this many.
  bool interpolated;
};

struct TileAxis {
  std::size_t size = 1;
  const double* values = nullptr;  ///< Null unless all inputs are smooth functions of these.
  bool one_per_tile = false;
  bool costs_little = false;
};

/// Cuts any grid. `order` lists its axes from the slowest to the fastest. The shards of 0.2.0 are
/// merged by this too, so for a given budget its result must never change.
Tiling shape_tiles(std::span<const TileAxis> axes, std::vector<std::size_t> order,
                   const TileBudget& budget);

/// How many points differ only in inputs that cost little.
std::size_t cheap_repeats(const Config& config);

Tiling shape_tiles(const Config& config, const TileBudget& budget);

/// The tiles and their order follow the model's order of inputs, so the order in which the user
/// wrote the axes changes neither the work nor the values. A tile has one value of each
/// choice, such as the method.
Tiling choose_tiling(const Config& config, TileNeeds needs);

/// The most values that reading a plane of the grid takes from the file: two whole axes, with one
/// step of each of the others. Chunks are read whole.
double costliest_plane(const Tiling& tiling);

}  // namespace groundsweep
