// Finds steps in a function that is sampled evenly and finely.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <vector>

namespace groundsweep::testing {

/// The size of the step that would explain the largest eighth difference, relative to the values
/// there or to `least_size`. A step s makes a difference of 35 s, and a wave that turns by δ
/// between samples makes one of δ⁸. Infinite if a value is NaN.
inline double largest_step(const std::vector<std::complex<double>>& values, double least_size) {
  constexpr double kWeights[] = {1, -8, 28, -56, 70, -56, 28, -8, 1};
  double largest = 0;
  for (std::size_t i = 0; i + 8 < values.size(); ++i) {
    std::complex<double> difference = 0;
    double size = least_size;
    for (std::size_t j = 0; j <= 8; ++j) {
      difference += kWeights[j] * values[i + j];
      size = std::max(size, std::abs(values[i + j]));
    }
    const double step = std::abs(difference) / 35 / size;
    largest = std::isnan(step) ? INFINITY : std::max(largest, step);
  }
  return largest;
}

}  // namespace groundsweep::testing
