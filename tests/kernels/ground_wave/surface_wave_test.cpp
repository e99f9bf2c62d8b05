#include "kernels/surface_wave/surface_wave.h"

#include <gtest/gtest.h>

#include "kernels/constants.h"
#include "kernels/ground/ground.h"
#include "tests/support/accuracy.h"
#include "tests/support/kernel_call.h"
#include "tests/support/sampling.h"
#include "tests/support/simd_targets.h"
#include "tests/support/table.h"

namespace groundsweep::kernels {
namespace {

using namespace surface_wave;
using testing::KernelCall;
using testing::on_every_target;
using testing::relative_error;
using testing::Table;
using testing::Values;

/// At this frequency k = 1, so a distance is x.
constexpr double kUnitFrequency = 1 / kWavenumberPerHertz;

KernelCall surface(Method method, const Values& frequency, const Values& permittivity,
                   const Values& conductivity, const Values& distance) {
  return {evaluate_surface_wave, {frequency, permittivity, conductivity, {1000}, distance}, method};
}

TEST(SurfaceWave, ExactMatchesTheSommerfeldIntegral) {
  const Table table("surface-wave.exact.csv");
  on_every_target([&] {
    const auto results = surface(kExact, table["frequency"], table["permittivity"],
                                 table["conductivity"], table["distance"])
                             .run({kAttenuation, kHertzRatio});
    Values errors;
    for (std::size_t row = 0; row < table.rows(); ++row) {
      errors.push_back(
          relative_error(results.at(kAttenuation, row), table.complex("attenuation", row)));
      EXPECT_LT(relative_error(results.at(kHertzRatio, row), table.complex("hertz_ratio", row)),
                1e-7)
          << row;
      EXPECT_EQ(results.status[row], kGood);
    }
    testing::expect_errors_under("surface-wave.exact.csv", errors, 1e-7);
  });
}

TEST(SurfaceWave, EveryMethodAndSeriesMatchesThePrintedFormula) {
  const Table table("surface-wave.series.csv");
  const struct {
    const char* column;
    Method method;
    Output output;
  } cases[] = {{"attenuation", kExact, kAttenuation}, {"burrows", kBurrows, kAttenuation},
               {"norton", kNorton, kAttenuation},     {"far", kFar, kAttenuation},
               {"series_a", kExact, kSeriesA},        {"series_b", kExact, kSeriesB},
               {"series_c", kExact, kSeriesC},        {"series_d", kExact, kSeriesD},
               {"series_f", kExact, kSeriesF}};
  on_every_target([&] {
    for (const auto& [column, method, output] : cases) {
      for (std::size_t row = 0; row < table.rows(); ++row) {
        // One point at a time, so that no lane gains terms or nodes from its neighbours.
        const double permittivity = table["permittivity"][row], distance = table["distance"][row];
        const auto value =
            surface(method, {1e6}, {permittivity}, {table["conductivity"][row]}, {distance})
                .run({output})
                .at(output);
        const auto expected = table.complex(column, row);
        if (std::abs(expected) < 1e-290 && std::abs(value) < 1e-290) continue;
        // Rounding kd to a double moves the phase of the wave through the ground by this much.
        const double rounding =
            3e-16 * std::sqrt(permittivity) * 1e6 * kWavenumberPerHertz * distance;
        EXPECT_LT(relative_error(value, expected), 1e-9 + rounding) << column << ", row " << row;
      }
    }
  });
}

TEST(SurfaceWave, NoGroundAndPerfectGroundGiveTheDipoleField) {
  const Values x{1e-6, 0.3, 5, 13.9, 14.1, 1e3, 1e7};
  on_every_target([&] {
    const auto vacuum =
        surface(kExact, {kUnitFrequency}, {1}, {0}, x).run({kAttenuation, kHertzRatio});
    const auto metal =
        surface(kExact, {kUnitFrequency}, {4}, {kInfinity}, x).run({kAttenuation, kHertzRatio});
    for (std::size_t i = 0; i < x.size(); ++i) {
      const std::complex dipole(1 - 1 / (x[i] * x[i]), -1 / x[i]);
      EXPECT_LT(relative_error(vacuum.at(kAttenuation, i), dipole / 2.0), 1e-10) << x[i];
      EXPECT_LT(relative_error(vacuum.at(kHertzRatio, i), 0.5), 1e-10) << x[i];
      EXPECT_LT(relative_error(metal.at(kAttenuation, i), dipole), 1e-10) << x[i];
      EXPECT_LT(relative_error(metal.at(kHertzRatio, i), 1), 1e-10) << x[i];
    }
  });
}

TEST(SurfaceWave, Equation17MissesTheWaveThroughTheGround) {
  const auto at = [](Method method) {
    return surface(method, {kUnitFrequency}, {4}, {0}, {kPi}).run({kAttenuation});
  };
  EXPECT_LT(std::abs(at(kExact).at(kAttenuation) - std::complex(0.249, -0.800)), 1e-3);
  EXPECT_LT(std::abs(at(kBurrows).at(kAttenuation) - std::complex(0.276, -0.631)), 1e-3);
  EXPECT_EQ(at(kBurrows).status[0], kOutsideValidity);
}

TEST(SurfaceWave, OneKilowattGives300MillivoltsPerMetreAtOneKilometre) {
  const auto results = surface(kNorton, {1e6}, {1}, {kInfinity}, {1000}).run({kFieldStrength});
  EXPECT_NEAR(results.real(kFieldStrength), 20 * std::log10(300e3), 0.004);  // 120π against η0.
}

TEST(SurfaceWave, OutputsBesideTheAttenuationDoNotDependOnTheMethod) {
  const auto run = [](Method method) {
    return surface(method, {5e4}, {80}, {1}, {1000})
        .run({kAttenuation, kHertzRatio, kNumericalDistance});
  };
  for (const Method method : {kBurrows, kNorton, kFar}) {
    EXPECT_LT(relative_error(run(method).at(kHertzRatio), run(kExact).at(kHertzRatio)), 1e-14);
    EXPECT_NEAR(run(method).real(kNumericalDistance), 2.91e-6, 0.01e-6);  // Table IV.
  }
}

TEST(SurfaceWave, FlagsWhatItCannotVouchFor) {
  const auto ends = surface(kExact, {kUnitFrequency}, {15}, {0}, {0, 1e7, 2e7}).run({kAttenuation});
  EXPECT_TRUE(std::isnan(ends.real(kAttenuation, 0)));
  EXPECT_EQ(ends.status[1], kGood);
  EXPECT_EQ(ends.status[2], kOutsideValidity);
  const auto series = surface(kExact, {kUnitFrequency}, {15}, {0}, {100, 1e4}).run({kSeriesC});
  EXPECT_EQ(series.status, (std::vector<std::uint8_t>{kOutsideValidity, kGood}));
}

TEST(Ground, ReproducesTheSurvivingRowsOfTableIV) {
  using namespace ground;
  on_every_target([] {
    const KernelCall call{evaluate_ground,
                          {{5e4, 5e7, 5e4, 5e5, 5e7}, {80, 80, 80, 10, 10}, {1, 1, 1e-3, 5e-3, 0}}};
    const auto results =
        call.run({kComplexPermittivity, kQFactor, kCrossoverFrequency, kNumericalDistancePerKm});
    EXPECT_NEAR(results.real(kCrossoverFrequency, 0), 225e6, 0.5e6);
    EXPECT_NEAR(results.real(kCrossoverFrequency, 2), 0.225e6, 0.0005e6);
    EXPECT_NEAR(results.real(kCrossoverFrequency, 3), 9.0e6, 0.05e6);
    EXPECT_NEAR(results.real(kNumericalDistancePerKm, 0), 2.91e-6, 0.01e-6);
    EXPECT_NEAR(results.real(kNumericalDistancePerKm, 4), 94, 0.5);
    EXPECT_NEAR(results.at(kComplexPermittivity, 1).imag(), -360, 0.5);
    EXPECT_NEAR(results.at(kComplexPermittivity, 3).imag(), -180, 0.5);
    EXPECT_DOUBLE_EQ(results.real(kQFactor, 3), 5e5 / results.real(kCrossoverFrequency, 3));
    EXPECT_EQ(results.real(kQFactor, 4), kInfinity);
  });
}

TEST(Ground, SkinDepthHasItsTextbookLimits) {
  const KernelCall call{evaluate_ground, {{1e6}, {1, 9, 9, 9}, {5.8e7, 1e-9, 0, kInfinity}}};
  const auto results = call.run({ground::kSkinDepth});
  EXPECT_LT(relative_error(results.at(ground::kSkinDepth, 0),
                           1 / std::sqrt(kPi * 1e6 * 4e-7 * kPi * 5.8e7)),
            1e-8);
  EXPECT_LT(relative_error(results.at(ground::kSkinDepth, 1), 2 * 3 / (1e-9 * kVacuumImpedance)),
            1e-8);
  EXPECT_EQ(results.real(ground::kSkinDepth, 2), kInfinity);
  EXPECT_EQ(results.real(ground::kSkinDepth, 3), 0);
}

}  // namespace
}  // namespace groundsweep::kernels
