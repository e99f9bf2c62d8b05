#include "kernels/interpolation/lattice_axes.h"

#include <algorithm>
#include <cmath>

#include "kernels/interpolation/sparse_interpolant.h"

namespace groundsweep::kernels {
namespace {

constexpr std::size_t kShortestUseful = 6;

/// Relative. It passes the rounding of a range, and fails a list typed to a few digits.
constexpr double kUnevenness = 1e-13;

/// In equal steps of its values, their logarithms or their reciprocals.
bool has_equal_steps(const Axis& axis) {
  if (axis.spacing != Spacing::kList) return true;
  if (axis.values == nullptr) return false;
  const auto every_middle_is = [&](auto mean) {
    for (const double* middle = axis.values + 1; middle + 1 < axis.values + axis.size; ++middle) {
      const double miss = std::abs(mean(middle[-1], middle[1]) - *middle);
      if (!(miss <= kUnevenness * std::abs(*middle))) return false;
    }
    return true;
  };
  return every_middle_is([](double a, double b) { return (a + b) / 2; }) ||
         every_middle_is([](double a, double b) { return std::sqrt(a * b); }) ||
         every_middle_is([](double a, double b) { return 2 * a * b / (a + b); });
}

bool changes_any(std::span<const Column> inputs, LatticeAxis axis, std::size_t size) {
  const std::size_t slab = axis.extent * axis.stride;
  for (std::size_t start = 0; start < size; start += slab) {
    for (const auto& [values, uniform] : inputs) {
      if (!uniform &&
          !std::equal(values + start + axis.stride, values + start + slab, values + start))
        return true;
    }
  }
  return false;
}

}  // namespace

LatticeAxes sort_axes(std::span<const Axis> given, std::span<const Column> inputs) {
  std::size_t size = 1;
  for (const Axis& axis : given) size *= axis.size;
  LatticeAxes axes;
  std::size_t stride = size;
  for (const Axis& axis : given) {
    const LatticeAxis steps{axis.size, stride /= axis.size};
    const bool even = axis.size >= kShortestUseful &&
                      (has_equal_steps(axis) || !changes_any(inputs, steps, size));
    (even ? axes.even : axes.other).push_back(steps);
  }
  while (axes.even.size() > SparseInterpolant::kAxes) {
    const auto shortest = std::ranges::min_element(axes.even, {}, &LatticeAxis::extent);
    axes.other.push_back(*shortest);
    axes.even.erase(shortest);
  }
  return axes;
}

}  // namespace groundsweep::kernels
