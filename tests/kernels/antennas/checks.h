// What the tests of the antenna models share.
#pragma once

#include <gtest/gtest.h>

#include <complex>
#include <string>

#include "kernels/constants.h"
#include "tests/support/kernel_call.h"
#include "tests/support/sampling.h"
#include "tests/support/simd_targets.h"
#include "tests/support/table.h"

namespace groundsweep::testing {

using Number = std::complex<double>;

/// At this frequency k = 1, so lengths are in radians.
inline constexpr double kRadianFrequency = 1 / kernels::kWavenumberPerHertz;

inline constexpr kernels::Polarization kBothPolarizations[] = {kernels::Polarization::kVertical,
                                                               kernels::Polarization::kHorizontal};

/// The conductivities that have these loss terms q at kRadianFrequency.
Values conductivities(Values losses);

/// Expects every error to be under the tolerance, and records the worst as a property of the test.
class ErrorBound {
 public:
  ErrorBound(std::string name, double tolerance) : name_(std::move(name)), tolerance_(tolerance) {}
  ErrorBound(const ErrorBound&) = delete;
  ErrorBound& operator=(const ErrorBound&) = delete;
  ~ErrorBound();

  void add(double error, std::size_t point);
  void add(Number value, Number expected, std::size_t point) {
    add(relative_error(value, expected), point);
  }

 private:
  std::string name_;
  double tolerance_, worst_ = -1;
  std::size_t point_ = 0;
};

/// Seeded points of the whole domain of grounds.
struct RandomGrounds {
  RandomGrounds(Sampler& sampler, std::size_t count, double lowest_frequency = 1e3,
                double highest_frequency = 1e11);

  Values frequency, permittivity, conductivity;
};

/// Of the points with status 0, 99% must be within 10% of `exact`. Of those within 1%, half
/// must have status 0. Both shares are recorded as properties of the test.
void expect_honest_status(const std::string& name, const KernelCall& call,
                          const KernelResults& exact, int output);

}  // namespace groundsweep::testing
