// The measures of docs/internals/accuracy.md. Each prints its figures, on a line that starts with
// "accuracy:", as well as testing them.
#pragma once

#include <string>
#include <vector>

#include "tests/support/kernel_call.h"

namespace groundsweep::testing {

/// Expects every one of these relative errors to be under `tolerance`. NaN is not.
void expect_errors_under(const std::string& name, std::vector<double> errors, double tolerance);

/// A point's true error, beside the bound that was given for it.
struct BoundedError {
  double error, bound;
  double uncertainty = 0;  ///< Of the reference, which the error may exceed the bound by.
};

/// Over layers a panel is sized for a pole just beneath it, and most have none.
inline constexpr double kUsualSlack = 1000, kSlackOverLayers = 5e4;

/// Expects the bounds to cover the errors, with a median within `slack` times theirs.
void expect_honest_bounds(const std::string& name, double tolerance,
                          std::vector<BoundedError> points, double slack = kUsualSlack,
                          double least_covered = 1);

/// Expects an approximation's status to be honest. Every point with status 0 must be within
/// 10% of exact. Of the points within 1% of exact, the share `least_trusted` must have status 0;
/// callers set it two or three percent under what is measured. A point without an exact value does
/// not count.
void expect_honest_status(const std::string& name, const KernelResults& approximate,
                          const KernelResults& exact, const std::string& output,
                          double least_trusted = 0.96);

}  // namespace groundsweep::testing
