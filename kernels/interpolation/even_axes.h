// Finds the axes of a batch along which a result can be interpolated by position alone.
#pragma once

#include <cstddef>
#include <vector>

#include "kernels/batch.h"

namespace groundsweep::kernels {

struct LatticeAxis {
  std::size_t extent = 1, stride = 0;
};

struct LatticeAxes {
  std::vector<LatticeAxis> even, other;  ///< The even ones are in the order of Batch::shape.
};

/// An axis is even if it is long enough to gain from, and every input moves along it in equal
/// steps of itself, its logarithm or its reciprocal. At most `most` are taken, the longest.
LatticeAxes find_even_axes(const Batch& batch, std::size_t most);

}  // namespace groundsweep::kernels
