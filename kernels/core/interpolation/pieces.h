// Cuts a sweep along the edges of its regions, across which no fit can reach.
#pragma once

#include <span>
#include <vector>

#include "kernels/core/batch.h"

namespace groundsweep::kernels {

/// Points of one region.
struct Piece {
  std::vector<std::size_t> points;
  std::vector<Axis> axes = {};  ///< Of the grid that they make, if they make one.
};

/// `regions` numbers the region of each point, and `axes` is as Batch::axes. Each piece is a box of
/// the grid, except that a region's boxes that are too small for a fit go together without axes.
std::vector<Piece> cut_into_pieces(std::span<const Axis> axes,
                                   std::span<const std::size_t> regions);

}  // namespace groundsweep::kernels
