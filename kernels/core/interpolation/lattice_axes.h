// The axes of a sweep, as scales along which a result is smooth.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "kernels/core/batch.h"

namespace groundsweep::kernels {

struct LatticeAxis {
  std::size_t extent = 1, stride = 0;
  /// Where each step lies, on a scale on which the result may change greatly over a length of 1.
  /// They rise or fall throughout, or else are all equal, since the axis changes nothing. Empty if
  /// its steps have nothing in common.
  std::vector<double> places = {};

  /// Whether the column changes along it, anywhere among `size` points.
  bool changes(const Column& column, std::size_t size) const;

  /// Takes place_of(step) for each step, unless they do not rise or fall throughout.
  template <class PlaceOf>
  void try_places(const PlaceOf& place_of) {
    std::vector<double> tried(extent);
    for (std::size_t step = 0; step < extent; ++step) tried[step] = place_of(step);
    if (is_monotonic(tried)) places = std::move(tried);
  }

  static bool is_monotonic(std::span<const double> values);
};

/// The axes with their strides, and no places yet.
std::vector<LatticeAxis> lattice_axes(std::span<const Axis> given);

/// Gives it the logarithms of its values, or if they are not all positive, a linear scale.
void place_by_values(LatticeAxis& axis, const double* values);

}  // namespace groundsweep::kernels
