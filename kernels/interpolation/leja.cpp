#include "kernels/interpolation/leja.h"

#include <algorithm>
#include <cmath>

namespace groundsweep::kernels {

LejaBasis::LejaBasis(std::size_t size) : size_(size) {
  std::vector<double> row(size, 1.0);
  while (nodes_.size() < std::min(size, kMaxTerms)) {
    const auto peak =
        std::ranges::max_element(row, {}, [](double value) { return std::abs(value); });
    const double scale = 1 / *peak;
    const auto node = peak - row.begin();
    nodes_.push_back(static_cast<std::size_t>(node));
    auto offset = static_cast<double>(-node);
    for (double& value : row) {
      values_.push_back(value * scale);
      value *= scale * offset++;
    }
  }
}

}  // namespace groundsweep::kernels
