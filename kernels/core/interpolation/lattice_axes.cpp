#include "kernels/core/interpolation/lattice_axes.h"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace groundsweep::kernels {

bool LatticeAxis::changes(const Column& column, std::size_t size) const {
  const std::size_t slab = extent * stride;
  for (std::size_t start = 0; !column.uniform && column.values && start < size; start += slab) {
    const double* const values = column.values + start;
    // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): NaN is to equal NaN here.
    if (std::memcmp(values + stride, values, (slab - stride) * sizeof(double)) != 0) return true;
  }
  return false;
}

bool LatticeAxis::is_monotonic(std::span<const double> values) {
  const double direction = values.back() - values.front();
  const auto turns = [&](double a, double b) { return !((b - a) * direction > 0); };
  return std::isfinite(direction) && std::ranges::adjacent_find(values, turns) == values.end();
}

std::vector<LatticeAxis> lattice_axes(std::span<const Axis> given) {
  std::size_t stride = 1;
  for (const Axis& axis : given) stride *= axis.size;
  std::vector<LatticeAxis> axes;
  for (const Axis& axis : given) axes.push_back({axis.size, stride /= axis.size});
  return axes;
}

void place_by_values(LatticeAxis& axis, const double* values) {
  if (values == nullptr) return;
  const double first = values[0], last = values[axis.extent - 1];
  const double size = std::max(std::abs(first), std::abs(last));
  axis.try_places([&](std::size_t step) {
    return first > 0 && last > 0 ? std::log(values[step]) : 2 * values[step] / size;
  });
}

}  // namespace groundsweep::kernels
