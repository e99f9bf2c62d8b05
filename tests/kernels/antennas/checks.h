// What the tests of the antenna models share.
#pragma once

#include <gtest/gtest.h>

#include <string>

#include "tests/support/accuracy.h"
#include "tests/support/kernel_call.h"
#include "tests/support/sampling.h"
#include "tests/support/simd_targets.h"

namespace groundsweep::testing {

inline std::string name_of(Polarization polarization) {
  return polarization == kVertical ? "vertical" : "horizontal";
}

/// Gathers errors, and at the end of the test expects every one to be under the tolerance.
class ErrorBound {
 public:
  ErrorBound(std::string name, double tolerance) : name_(std::move(name)), tolerance_(tolerance) {}
  ErrorBound(const ErrorBound&) = delete;
  ErrorBound& operator=(const ErrorBound&) = delete;
  ~ErrorBound();

  void add(double error) { errors_.push_back(error); }
  void add(Number value, Number expected) { add(relative_error(value, expected)); }

 private:
  std::string name_;
  double tolerance_;
  Values errors_;
};

/// Seeded points of the whole domain of grounds.
struct RandomGrounds {
  RandomGrounds(Sampler& sampler, std::size_t count, double lowest_frequency = 1e3,
                double highest_frequency = 1e11);

  Inputs inputs() const {
    return {
        {"frequency", frequency}, {"permittivity", permittivity}, {"conductivity", conductivity}};
  }

  Values frequency, permittivity, conductivity;
};

}  // namespace groundsweep::testing
