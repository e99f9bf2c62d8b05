// Chooses the tiles of a sweep, which are also the chunks of its atlas.
#pragma once

#include "engine/atlas/tiling.h"
#include "engine/input/config/config.h"

namespace groundsweep {

/// What the methods of a sweep ask of its tiles. See Method.
struct TileNeeds {
  bool interpolated = false;
  bool costly = false;
};

/// The tiles and their order follow the model's order of inputs, so the order in which the user
/// wrote the axes changes neither the work nor the values. A tile has one value of each
/// choice, such as the method.
Tiling choose_tiling(const Config& config, TileNeeds needs);

/// The most values that reading a plane of the grid takes from the file: two whole axes, with one
/// step of each of the others. Chunks are read whole.
double costliest_plane(const Tiling& tiling);

}  // namespace groundsweep
