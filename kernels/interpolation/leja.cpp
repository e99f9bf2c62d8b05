#include "kernels/interpolation/leja.h"

#include <cmath>

namespace groundsweep::kernels {

LejaBasis::LejaBasis(std::span<const double> places)
    : places_(places), nodes_{0}, values_(places.size(), 1.0) {
  inverse_[0] = 1;
}

void LejaBasis::extend(std::size_t terms) {
  const std::size_t size = places_.size();
  values_.reserve(terms * size);
  for (std::size_t term = nodes_.size(); term < terms; ++term) {
    values_.resize((term + 1) * size);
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
    double* const weights = &inverse_[term * kMaxTerms];
    weights[term] = 1;
    for (std::size_t lower = 0; lower < term; ++lower) {
      const double there = values_[lower * size + node];
      for (std::size_t i = 0; i <= lower; ++i)
        weights[i] -= there * inverse_[lower * kMaxTerms + i];
    }
  }
}

}  // namespace groundsweep::kernels
