// Seeded random points, and the measure of error that the tests share.
#pragma once

#include <cmath>
#include <complex>
#include <cstdint>
#include <random>

namespace groundsweep::testing {

/// Gives the same numbers with every standard library, which std's distributions do not.
class Sampler {
 public:
  explicit Sampler(std::uint64_t seed) : bits_(seed) {}

  double uniform(double from, double to) {
    return from + (to - from) * 0x1p-53 * static_cast<double>(bits_() >> 11);
  }
  double log_uniform(double from, double to) {
    return std::exp(uniform(std::log(from), std::log(to)));
  }
  bool chance(double probability) { return uniform(0, 1) < probability; }

 private:
  std::mt19937_64 bits_;
};

/// NaN if either value is, so that it fails any test of the form error < tolerance.
inline double relative_error(std::complex<double> value, std::complex<double> expected) {
  return value == expected ? 0 : std::abs(value - expected) / std::abs(expected);
}

}  // namespace groundsweep::testing
