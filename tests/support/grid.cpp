#include "tests/support/grid.h"

#include <cmath>

namespace groundsweep::testing {

Values linear_range(double from, double to, std::size_t points) {
  Values values(points);
  for (std::size_t i = 0; i < points; ++i) {
    values[i] = std::lerp(from, to, static_cast<double>(i) / static_cast<double>(points - 1));
  }
  return values;
}

Values log_range(double from, double to, std::size_t points) {
  Values values = linear_range(0, std::log(to / from), points);
  for (double& value : values) value = from * std::exp(value);
  return values;
}

KernelCall over_grid(KernelCall call, const std::vector<GridAxis>& axes) {
  std::size_t size = 1;
  for (const GridAxis& axis : axes) size *= axis.values.size();
  std::size_t stride = size;
  for (const auto& [slot, values] : axes) {
    call.shape.push_back(values.size());
    stride /= values.size();
    call.inputs[slot].resize(size);
    for (std::size_t i = 0; i < size; ++i)
      call.inputs[slot][i] = values[i / stride % values.size()];
  }
  return call;
}

}  // namespace groundsweep::testing
