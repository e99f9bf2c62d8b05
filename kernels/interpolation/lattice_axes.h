// Picks the axes of a sweep along which a result can be interpolated by position alone.
#pragma once

#include <cstddef>
#include <vector>

#include "kernels/batch.h"

namespace groundsweep::kernels {

struct LatticeAxis {
  std::size_t extent = 1, stride = 0;
};

struct LatticeAxes {
  std::vector<LatticeAxis> even, other;  ///< The even ones are in the order of Batch::axes.
};

/// An axis is even if it is long enough to gain from, and is a range, or a list in equal steps, or
/// changes none of the result's `inputs`. If the interpolator cannot take all of
/// those, it gets the longest.
LatticeAxes sort_axes(std::span<const Axis> given, std::span<const Column> inputs);

}  // namespace groundsweep::kernels
