// The integrator and the interpolator beneath the exact field.
#include <gtest/gtest.h>

#include <algorithm>

#include "kernels/sommerfeld/sweep.h"
#include "tests/kernels/field/points.h"
#include "tests/support/accuracy.h"

namespace groundsweep::testing {
namespace {

using namespace kernels::sommerfeld;

constexpr Integrand kBoth[] = {Integrand::kHorizontalDipole, Integrand::kVerticalDipole};

kernels::Links links_in(const KernelCall& call) {
  return links_of(field::Call(call.batch()), kVertical);
}

/// Owns the columns that the integrals of some links are written to.
class Columns {
 public:
  explicit Columns(std::size_t size) : errors(size), columns_(8, Values(size)) {}

  kernels::Sink sink(std::size_t i) { return {columns_[2 * i].data(), columns_[2 * i + 1].data()}; }
  Number at(std::size_t i, std::size_t link) const {
    return {columns_[2 * i][link], columns_[2 * i + 1][link]};
  }

  Values errors;

 private:
  std::vector<Values> columns_;
};

Columns integrate(kernels::Links links, Integrands integrands, double tolerance) {
  Columns out(links.size);
  links.tolerance = {&tolerance, true};
  const kernels::Sink sinks[] = {out.sink(0), out.sink(1)};
  ground_parts(links, integrands, {std::span(sinks).first(integrands.size()), out.errors.data()});
  return out;
}

// The rule's error falls exponentially with its step, so a much smaller tolerance shows the error
// of a larger one. tolerance_test.cpp has the independent references.
TEST(Contours, KeepWithinTheirBounds) {
  const KernelCall call = field_call(field::kExact, kVertical, random_field_points(13, 40000));
  const kernels::Links links = links_in(call);
  for (const Integrand& integrand : kBoth) {
    const Columns best = integrate(links, {&integrand, 1}, kLeastTolerance);
    for (const double tolerance : {2.5e-4, 2.5e-8, 2.5e-11}) {
      const Columns found = integrate(links, {&integrand, 1}, tolerance);
      std::vector<BoundedError> points;
      for (std::size_t link = 0; link < links.size; ++link) {
        const double size = std::abs(best.at(0, link));
        points.push_back(
            {std::abs(found.at(0, link) - best.at(0, link)) / size, found.errors[link] / size});
        ASSERT_LT(points.back().error, 3 * points.back().bound) << link;
      }
      expect_honest_bounds("contours", tolerance, points);
    }
  }
}

/// Interpolates both integrands together, and compares with the integrals at every link that has a
/// ground. Returns the part of those links that got a value.
double interpolated_part(const KernelCall& grid) {
  const kernels::Links links = links_in(grid);
  Columns fit(links.size), waves(links.size);
  const GroundParts parts[] = {{fit.sink(0), fit.sink(2)}, {fit.sink(1), fit.sink(3)}};
  const Interpolated shared = interpolate_ground_parts(links, kBoth, parts, fit.errors.data());
  if (shared == Interpolated::kNothing) return 0;
  const Columns direct = integrate(links, kBoth, 1e-11);
  const kernels::Sink unused[] = {waves.sink(0), waves.sink(1)};
  lateral_waves(links, kBoth, {unused, waves.errors.data()}, waves.sink(2));

  double defined = 0;
  Values errors;
  for (std::size_t link = 0; link < links.size; ++link) {
    if (std::isnan(links.medium.permittivity[link])) continue;
    ++defined;
    if (std::isinf(fit.errors[link])) continue;
    double miss = 0, size = 0;
    for (std::size_t i = 0; i < std::size(kBoth); ++i) {
      Number value = fit.at(i, link);
      if (shared == Interpolated::kWithLateralWave)
        value += fit.at(2 + i, link) * std::exp(-waves.at(2, link));
      miss += std::abs(value - direct.at(i, link));
      size += std::abs(direct.at(i, link));
    }
    errors.push_back(miss / size);
  }
  expect_errors_under("two integrands in a sweep", errors, 1e-7);
  return static_cast<double>(errors.size()) / defined;
}

const KernelCall kOverIce(field::kKernel, {{"frequency", 1e7},
                                           {"permittivity", 3},
                                           {"conductivity", 1e-5},
                                           {"tx_height", 2},
                                           {"rx_height", 1},
                                           {"distance", 300}});

TEST(Interpolation, FollowsAnyMonotonicAxis) {
  Values distances = log_range(100, 1000, 1000);
  EXPECT_EQ(interpolated_part(kOverIce.over({{"distance", distances}})), 1);
  Sampler sampler(3);
  for (double& distance : distances) distance = sampler.uniform(100, 1000);
  EXPECT_EQ(interpolated_part(kOverIce.over({{"distance", distances}})), 0);
  // Any list serves for an input that the integrals do not take.
  EXPECT_EQ(interpolated_part(kOverIce.over({{"power", distances}})), 1);
  std::ranges::sort(distances, std::greater());
  EXPECT_EQ(interpolated_part(kOverIce.over({{"distance", distances}})), 1);
}

TEST(Interpolation, FollowsAGroundThatChangesWithFrequencyAndHasNoValueAtSome) {
  KernelCall grid = kOverIce.over(
      {{"frequency", log_range(1e6, 3e7, 64)}, {"distance", log_range(100, 1000, 128)}});
  Values& permittivity = grid.inputs["permittivity"] = {};
  for (const double frequency : grid.inputs["frequency"])
    permittivity.push_back(frequency < 2e6 ? kernels::kNaN : 5 + 20 / (1 + frequency / 1e7));
  grid.inputs["conductivity"] = {0.01};
  EXPECT_GT(interpolated_part(grid), 0.85);
}

}  // namespace
}  // namespace groundsweep::testing
