#include "tests/support/accuracy.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdio>

#include "kernels/core/constants.h"
#include "tests/support/sampling.h"

namespace groundsweep::testing {

void expect_errors_under(const std::string& name, std::vector<double> errors, double tolerance) {
  ASSERT_FALSE(errors.empty()) << name;
  std::ranges::replace_if(
      errors, [](double error) { return std::isnan(error); }, kernels::kInfinity);
  const auto worst = std::ranges::max_element(errors);
  EXPECT_LT(*worst, tolerance) << name << ", point " << worst - errors.begin();
  std::ranges::sort(errors);
  std::printf("accuracy: %s: worst %.1e, median %.1e, of %zu points\n", name.c_str(), errors.back(),
              errors[errors.size() / 2], errors.size());
}

void expect_honest_bounds(const std::string& name, double tolerance,
                          std::vector<BoundedError> points, double slack, double least_covered) {
  ASSERT_FALSE(points.empty()) << name;
  const auto is_covered = [](const BoundedError& point) {
    return point.error <= point.bound + point.uncertainty;
  };
  ASSERT_GE(std::ranges::count_if(points, is_covered),
            least_covered * static_cast<double>(points.size()))
      << name << " at " << tolerance;
  const auto median = [&](double BoundedError::*part) {
    const auto middle = points.begin() + std::ssize(points) / 2;
    std::ranges::nth_element(points, middle, {}, part);
    return (*middle).*part;
  };
  const double error = median(&BoundedError::error), bound = median(&BoundedError::bound);
  EXPECT_LE(bound, slack * error) << name << " at " << tolerance;
  std::printf("accuracy: %s at %.1e: median error %.1e, median bound %.1e, of %zu points\n",
              name.c_str(), tolerance, error, bound, points.size());
}

void expect_honest_status(const std::string& name, const KernelResults& approximate,
                          const KernelResults& exact, const std::string& output,
                          double least_trusted) {
  double trusted = 0, trusted_and_fair = 0, close = 0, close_and_trusted = 0;
  for (std::size_t i = 0; i < exact.status.size(); ++i) {
    const auto value = approximate.at(output, i), expected = exact.at(output, i);
    if (exact.status[i] != kernels::kGood || std::isnan(std::abs(expected))) continue;
    const double error = relative_error(value, expected);
    const bool good = approximate.status[i] == kernels::kGood && !std::isnan(std::abs(value));
    trusted += good;
    trusted_and_fair += good && error <= 0.1;
    close += error <= 0.01;
    close_and_trusted += good && error <= 0.01;
  }
  constexpr double kFewestToJudge = 100;
  ASSERT_GE(std::min(trusted, close), kFewestToJudge) << name;
  EXPECT_EQ(trusted_and_fair, trusted) << name;
  EXPECT_GE(close_and_trusted / close, least_trusted) << name;
  std::printf("accuracy: %s: %.0f of %.0f with status 0 are within 10%%; ", name.c_str(),
              trusted_and_fair, trusted);
  std::printf("%.1f%% of %.0f within 1%% have status 0\n", 100 * close_and_trusted / close, close);
}

}  // namespace groundsweep::testing
