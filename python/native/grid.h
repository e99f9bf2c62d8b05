// Cuts arrays that broadcast to a grid into chunks that are grids too.
#pragma once

#include <optional>
#include <vector>

#include "engine/input/points/point_inputs.h"

namespace groundsweep::python {

/// A chunk is a stretch of one dimension with the whole of each that follows it.
class GridChunks {
 public:
  struct Chunk {
    std::size_t begin, size;
    std::vector<kernels::Axis> axes;
  };

  /// Nothing if no work could be shared: the method takes each point alone, an input varies along
  /// several dimensions, or no dimension belongs to one numeric input.
  static std::optional<GridChunks> of(const PointInputs& inputs, const Shape& shape,
                                      std::size_t most_points);

  std::size_t count() const { return points_ / (axes_[0].size * step_points_) * stretches(); }
  Chunk operator[](std::size_t number) const;

 private:
  std::size_t stretches() const { return (axes_[0].size + steps_ - 1) / steps_; }

  std::vector<kernels::Axis> axes_;  ///< From the one that is cut.
  std::size_t points_ = 1, step_points_ = 1, steps_ = 1;
};

}  // namespace groundsweep::python
