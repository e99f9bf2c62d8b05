// The integrator and the interpolator beneath the exact field.
#include <gtest/gtest.h>

#include <algorithm>

#include "kernels/waves/sommerfeld/sweep.h"
#include "tests/kernels/field/integrals.h"
#include "tests/kernels/field/points.h"
#include "tests/support/accuracy.h"

namespace groundsweep::testing {
namespace {

using namespace kernels::sommerfeld;

constexpr Integrand kBoth[] = {Integrand::kHorizontalDipoleEphi, Integrand::kVerticalDipoleEz};

kernels::Links links_in(const KernelCall& call) {
  return links_of(field::Call(call.batch()), kVertical);
}

// tolerance_test.cpp has the independent references.
TEST(Contours, KeepWithinTheirBounds) {
  const KernelCall call = field_call(field::kExact, kVertical, random_field_points(13, 40000));
  for (const Integrand integrand : kEveryIntegrand) {
    // The others share their allowances, and their bounds reach a user only as a sum.
    const bool alone = std::ranges::count(kBoth, integrand) > 0;
    expect_bounds_hold("contours", links_in(call), integrand, (alone ? 1 : 10) * kUsualSlack);
  }
}

/// Interpolates both integrands together, and compares with the integrals at every link that has a
/// ground. Returns the part of those links that got a value.
double interpolated_part(const KernelCall& grid) {
  const kernels::Links links = links_in(grid);
  const Columns fit(links.size, 2), fitted_waves(links.size, 2), waves(links.size, 2),
      exponents(links.size, 1);
  const kernels::Sink sinks[] = {fitted_waves.integrals[0].value, fitted_waves.integrals[1].value};
  const Interpolated shared = interpolate_ground_parts(links, kBoth, fit.integrals, sinks);
  if (shared == Interpolated::kNothing) return 0;
  const Columns direct = integrate(links, kBoth, 1e-11);
  lateral_waves(links, kBoth, waves.integrals, exponents.integrals[0].value);

  double defined = 0;
  Values errors;
  for (std::size_t link = 0; link < links.size; ++link) {
    if (std::isnan(links.earth.base.permittivity[link])) continue;
    ++defined;
    if (std::isinf(fit.error(0, link))) continue;
    double miss = 0, size = 0;
    for (std::size_t i = 0; i < std::size(kBoth); ++i) {
      Number value = fit.at(i, link);
      if (shared == Interpolated::kWithLateralWave)
        value += fitted_waves.at(i, link) * std::exp(-exponents.at(0, link));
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
