#include "kernels/interpolation/leja.h"

#include <algorithm>
#include <cmath>

namespace groundsweep::kernels {

const LejaBasis& LejaCache::operator[](std::size_t size) {
  return bases_.try_emplace(size, size).first->second;
}

void LejaCache::trim() {
  constexpr std::size_t kMostPoints = 1 << 15;  // 7 MiB.
  std::size_t points = 0;
  for (const auto& [size, basis] : bases_) points += size;
  if (points > kMostPoints) bases_.clear();
}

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
  at_nodes_.resize(terms() * kMaxTerms);
  for (std::size_t term = 0; term < terms(); ++term) {
    for (std::size_t lower = 0; lower <= term; ++lower)
      at_nodes_[term * kMaxTerms + lower] = values(lower)[node(term)];
  }
}

}  // namespace groundsweep::kernels
