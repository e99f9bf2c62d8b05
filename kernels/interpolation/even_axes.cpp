#include "kernels/interpolation/even_axes.h"

#include <algorithm>
#include <cmath>

namespace groundsweep::kernels {
namespace {

constexpr std::size_t kShortestUseful = 6;

/// Relative. It passes the rounding of a range, and fails a list typed to a few digits.
constexpr double kUnevenness = 1e-13;

bool is_progression(const double* first, LatticeAxis axis) {
  const auto every_middle_is = [&](auto mean) {
    for (std::size_t i = 1; i + 1 < axis.extent; ++i) {
      const double before = first[(i - 1) * axis.stride], after = first[(i + 1) * axis.stride];
      const double middle = first[i * axis.stride];
      if (before == middle && middle == after) continue;  // Infinite, perhaps.
      if (!(std::abs(mean(before, after) - middle) <= kUnevenness * std::abs(middle))) return false;
    }
    return true;
  };
  return every_middle_is([](double a, double b) { return (a + b) / 2; }) ||
         every_middle_is([](double a, double b) { return std::sqrt(a * b); }) ||
         every_middle_is([](double a, double b) { return 2 * a * b / (a + b); });
}

/// In a sweep each input is a product of one factor for each axis, so one line shows them all,
/// unless a factor is zero there. Three lines are tested for that reason.
bool is_even(const Batch& batch, LatticeAxis axis) {
  const auto line_through = [&](std::size_t point) {
    return point - point / axis.stride % axis.extent * axis.stride;
  };
  std::size_t centre = 0;
  for (const std::size_t extent : batch.shape) centre = centre * extent + extent / 2;
  return std::ranges::all_of(batch.inputs, [&](const Column& input) {
    if (input.values == nullptr || input.uniform) return true;
    return std::ranges::all_of(std::array{std::size_t{0}, centre, batch.size - 1},
                               [&](std::size_t point) {
                                 return is_progression(input.values + line_through(point), axis);
                               });
  });
}

}  // namespace

LatticeAxes find_even_axes(const Batch& batch, std::size_t most) {
  LatticeAxes axes;
  std::size_t stride = batch.size;
  for (const std::size_t extent : batch.shape) {
    const LatticeAxis axis{extent, stride /= extent};
    (extent >= kShortestUseful && is_even(batch, axis) ? axes.even : axes.other).push_back(axis);
  }
  while (axes.even.size() > most) {
    const auto shortest = std::ranges::min_element(axes.even, {}, &LatticeAxis::extent);
    axes.other.push_back(*shortest);
    axes.even.erase(shortest);
  }
  return axes;
}

}  // namespace groundsweep::kernels
