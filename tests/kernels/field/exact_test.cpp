#include <gtest/gtest.h>

#include "kernels/models/surface_wave.h"
#include "tests/kernels/field/points.h"
#include "tests/support/accuracy.h"
#include "tests/support/simd_targets.h"

namespace groundsweep::testing {
namespace {

TEST(ExactField, MatchesBruteForceIntegration) {
  on_every_target([] {
    for (const char* file : {"field.exact.csv", "field.exact.edges.csv", "field.exact.domain.csv",
                             "field.exact.high.csv"})
      expect_errors_under(file, table_errors(file, "factor", field::kExact), 1e-7);
  });
}

TEST(ExactField, HasNoHolesInTheDomain) {
  const auto points = random_field_points(4, 40000);
  for (const Polarization polarization : kPolarizations) {
    const auto results = field_call(field::kExact, polarization, points).run({"factor"});
    for (std::size_t i = 0; i < points.size(); ++i) {
      // A double cannot hold the phase of such a wave through the ground to 1e-7.
      const bool beyond_doubles = std::sqrt(points[i].permittivity) * points[i].distance > 5e7;
      ASSERT_TRUE(results.status[i] == kernels::kGood || beyond_doubles) << points[i];
      ASSERT_TRUE(std::isfinite(std::abs(results.at("factor", i)))) << points[i];
    }
  }
}

TEST(ExactField, FlagsPointsPastTheDomain) {
  const FieldPoint points[] = {
      {.permittivity = 15, .q = 1, .tx_height = 1, .rx_height = 1, .distance = 2e7},
      {.permittivity = 15, .q = 1, .tx_height = 2e7, .rx_height = 1, .distance = 9},
      {.permittivity = 2000, .q = 1, .tx_height = 1, .rx_height = 1, .distance = 9}};
  const auto results = field_call(field::kExact, kVertical, points).run({"factor"});
  EXPECT_EQ(results.status, std::vector<std::uint8_t>(3, kernels::kOutsideValidity));
}

// Wise's series and the contour integrals share no formula.
TEST(ExactField, OnTheSurfaceIsTheSurfaceWave) {
  auto points = random_field_points(5, 20000);
  std::erase_if(points, [](const FieldPoint& point) { return point.distance == 0; });
  for (FieldPoint& point : points) point.tx_height = point.rx_height = 0;
  const KernelCall call = field_call(field::kExact, kVertical, points);
  const auto raised = call.run({"factor"});
  const auto surface = surface_wave_call(call, kernels::surface_wave::kExact).run({"attenuation"});
  Values errors;
  for (std::size_t i = 0; i < points.size(); ++i) {
    errors.push_back(relative_error(raised.at("factor", i), 2.0 * surface.at("attenuation", i)));
  }
  expect_errors_under("field against surface-wave", errors, 1e-7);
}

// These are the paths that brute force cannot afford: thousands of wavelengths long and high.
// Both sides add the dipole and its image by with_dipole_and_image, so only the ground part is
// checked here. NoGroundGivesTheDipoleAndMetalItsImage checks that function by itself.
TEST(ExactField, FarOverLossyGroundIsWisesExpansion) {
  Sampler sampler(6);
  std::vector<FieldPoint> points(5000);
  for (FieldPoint& point : points) {
    point = {.permittivity = sampler.log_uniform(1.5, 1000),
             .q = sampler.log_uniform(1, 100),
             .tx_height = sampler.log_uniform(1, 1e4),
             .rx_height = sampler.log_uniform(1, 1e4),
             .distance = sampler.log_uniform(1e5, 1e7)};
    if (sampler.chance(0.5)) {
      point.tx_height = sampler.uniform(2e3, 1e4);
      point.distance = sampler.log_uniform(1, 1e4);
    }
  }
  const auto run = [&](field::Method method) {
    return field_call(method, kVertical, points).run({"factor"});
  };
  expect_errors_under("field against eq. 26", factor_errors(run(field::kExact), run(field::kWise)),
                      1e-7);
}

std::complex<long double> dipole_in_free_space(long double distance, long double rise,
                                               Polarization polarization) {
  const long double range = std::hypot(distance, rise);
  const long double axial = polarization == kVertical ? std::pow(rise / range, 2) : 0;
  const std::complex<long double> u(0, -1 / range);
  return std::polar(1 / range, -range) * (1 - axial + (1 - 3 * axial) * (u + u * u));
}

TEST(ExactField, NoGroundGivesTheDipoleAndMetalItsImage) {
  Sampler sampler(7);
  for (int trial = 0; trial < 500; ++trial) {
    const double h1 = sampler.log_uniform(0.1, 1e4), h2 = sampler.log_uniform(0.1, 1e4);
    const double d = sampler.log_uniform(1e-3, 1e4);
    for (const Polarization polarization : kPolarizations) {
      const long double range = std::hypot<long double>(d, 1.0L * h1 - h2);
      const auto wave = [&](long double rise) {
        return std::complex<double>(dipole_in_free_space(d, rise, polarization) *
                                    std::polar(range, range));
      };
      const auto direct = wave(1.0L * h1 - h2);
      const auto image = wave(1.0L * h1 + h2) * (polarization == kVertical ? 1. : -1.);
      const FieldPoint air{.permittivity = 1, .tx_height = h1, .rx_height = h2, .distance = d},
          metal{.permittivity = 5,
                .q = kernels::kInfinity,
                .tx_height = h1,
                .rx_height = h2,
                .distance = d};
      EXPECT_LT(relative_error(factor_at(field::kExact, polarization, air), direct), 1e-7) << air;
      EXPECT_LT(relative_error(factor_at(field::kExact, polarization, metal), direct + image), 1e-7)
          << metal;
    }
  }
}

}  // namespace
}  // namespace groundsweep::testing
