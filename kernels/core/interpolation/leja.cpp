#include "kernels/core/interpolation/leja.h"

#include <cmath>

namespace groundsweep::kernels {

LejaBasis::LejaBasis(std::span<const double> places)
    : places_(places), nodes_{0}, values_(places.size(), 1.0), inverse_(kMaxTerms) {
  inverse_[0] = 1;
}

void LejaBasis::extend(std::size_t terms) {
  const std::size_t size = places_.size();
  if (terms <= nodes_.size()) return;
  values_.resize(terms * size);
  inverse_.resize(terms * kMaxTerms);
  for (std::size_t term = nodes_.size(); term < terms; ++term) {
    double* const row = &values_[term * size];
    const double* const before = row - size;
    const double root = places_[nodes_.back()];
    std::size_t node = 0;
    double peak = 0;
    for (std::size_t i = 0; i < size; ++i) row[i] = before[i] * (places_[i] - root);
    for (std::size_t i = 0; i < size; ++i) {
      if (std::abs(row[i]) > peak) peak = std::abs(row[node = i]);
    }
    const double scale = 1 / row[node];
    for (std::size_t i = 0; i < size; ++i) row[i] *= scale;
    nodes_.push_back(node);

    // Its coefficient is the value at its node, less what the terms before it give there.
    inverse_[term * kMaxTerms + term] = 1;
    for (std::size_t lower = 0; lower < term; ++lower) {
      const double there = values_[lower * size + node];
      for (std::size_t i = 0; i <= lower; ++i)
        inverse_[i * kMaxTerms + term] -= there * inverse_[i * kMaxTerms + lower];
    }
  }
}

}  // namespace groundsweep::kernels
