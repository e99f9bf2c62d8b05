// The series of the half-space integrals, against the contours. GROUNDSWEEP_SEED gives fresh
// points.
#include "kernels/waves/sommerfeld/series/series.h"

#include <gtest/gtest.h>

#include <cstdlib>

#include "kernels/waves/sommerfeld/contours.h"
#include "tests/kernels/field/integrals.h"
#include "tests/kernels/field/points.h"
#include "tests/support/accuracy.h"
#include "tests/support/simd_targets.h"

namespace groundsweep::testing {
namespace {

using kernels::sommerfeld::Integrand;
using enum Integrand;

/// Each is summed in its own way, and together they hold every integrand.
const std::vector<Integrand> kIntegrandSets[] = {
    {kVerticalDipoleEz},
    {kHorizontalDipoleEphi},
    {kHorizontalCurrent, kHorizontalCharge, kVerticalCurrent},
    {kVerticalDipoleEz, kVerticalDipoleErho, kVerticalDipoleHphi, kVerticalLoopHrho,
     kVerticalLoopHphi},
    {kHorizontalLoopHz, kHorizontalLoopHrho, kHorizontalLoopEphi},
    {kHorizontalDipoleErho, kHorizontalDipoleEphi, kHorizontalDipoleHrho, kHorizontalDipoleHphi}};

std::uint64_t series_seed() {
  const char* given = std::getenv("GROUNDSWEEP_SEED");  // NOLINT(concurrency-mt-unsafe)
  return given != nullptr ? std::stoull(given) : 31;
}

/// Half lie anywhere in the domain, and half where the two rules meet, at any elevation.
KernelCall series_points(std::size_t count) {
  std::vector<FieldPoint> points = random_field_points(series_seed(), count);
  Sampler sampler(series_seed());
  for (FieldPoint& point : std::span(points).first(count / 2)) {
    const double m = std::sqrt(std::hypot(point.permittivity - 1, point.q));
    const double range = sampler.log_uniform(1, 60) / std::max(m, 0.1);
    const double elevation =
        kernels::kPi / 2 *
        (sampler.chance(0.6) ? sampler.uniform(0, 1) : sampler.log_uniform(1e-4, 1));
    point.distance = range * std::cos(elevation);
    point.tx_height = 0;
    point.rx_height = range * std::sin(elevation);
  }
  return field_call(field::kExact, kVertical, points);
}

/// Returns the share of the links that the series took.
double expect_series_within_bounds(const std::string& name, kernels::Links links,
                                   const std::vector<Integrand>& set, const Columns& best,
                                   double tolerance, const kernels::Sink& exponents = {}) {
  const Columns found(links.size, set.size());
  std::vector<std::size_t> left;
  links.tolerance = {&tolerance, true};
  sum_series(links, set, found.integrals, exponents, left);
  std::vector<BoundedError> points;
  for (std::size_t link = 0; link < links.size; ++link) {
    if (std::ranges::binary_search(left, link)) continue;
    for (std::size_t i = 0; i < set.size(); ++i) {
      const double size = std::abs(found.at(i, link)),
                   error = std::abs(found.at(i, link) - best.at(i, link));
      if (std::isinf(best.error(i, link))) continue;
      EXPECT_LT(error, 2 * found.error(i, link) + best.error(i, link)) << name << ", link " << link;
      EXPECT_LE(found.error(i, link), 4 * tolerance * size) << name << ", link " << link;
      points.push_back({error / size, found.error(i, link) / size, best.error(i, link) / size});
    }
  }
  // Many a series ends far under its tolerance, so the slack of these bounds means nothing.
  expect_honest_bounds(name, tolerance, points, kernels::kInfinity, 0.999);
  return 1 - static_cast<double>(left.size()) / static_cast<double>(links.size);
}

TEST(Series, KeepWithinTheirBoundsAndTakeMostLinks) {
  const KernelCall call = series_points(20000);
  const kernels::Links links = links_of(field::Call(call.batch()), kVertical);
  for (const std::vector<Integrand>& set : kIntegrandSets) {
    const Columns best = integrate(links, set, kernels::sommerfeld::kLeastTolerance);
    const std::string name = "series, set " + std::to_string(&set - kIntegrandSets);
    on_every_target([&] {
      EXPECT_GT(expect_series_within_bounds(name, links, set, best, 2.5e-4), 0.85) << name;
      EXPECT_GT(expect_series_within_bounds(name, links, set, best, 2.5e-8), 0.8) << name;
      EXPECT_GT(expect_series_within_bounds(name, links, set, best, 2.5e-11), 0.65) << name;
    });
  }
}

TEST(Series, GiveTheLateralWaveAlone) {
  const KernelCall call = series_points(20000);
  kernels::Links links = links_of(field::Call(call.batch()), kVertical);
  links.tolerance = {&kernels::sommerfeld::kLeastTolerance, true};
  for (const std::vector<Integrand>& set : kIntegrandSets) {
    const Columns best(links.size, set.size()), exponents(links.size, 1);
    sum_contours(links, set, best.integrals, exponents.integrals[0].value);
    for (const double tolerance : {2.5e-4, 2.5e-8})
      EXPECT_GT(expect_series_within_bounds("lateral waves", links, set, best, tolerance,
                                            exponents.integrals[0].value),
                0.2);
  }
}

}  // namespace
}  // namespace groundsweep::testing
