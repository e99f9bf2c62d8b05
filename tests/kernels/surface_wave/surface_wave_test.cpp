#include "kernels/models/surface_wave.h"

#include <gtest/gtest.h>

#include "kernels/models/ground.h"
#include "tests/support/accuracy.h"
#include "tests/support/sampling.h"
#include "tests/support/simd_targets.h"

namespace groundsweep::kernels {
namespace {

using namespace surface_wave;
using namespace testing;

KernelCall surface(Method method, const Inputs& inputs = {}) {
  return KernelCall(kKernel, {{"power", 1000}, {"rx_gain", 0}}, method).with(inputs);
}

TEST(SurfaceWave, ExactMatchesTheSommerfeldIntegral) {
  const Table table("surface-wave.exact.csv");
  on_every_target([&] {
    const auto results = surface(kExact).with_columns(table).run({"attenuation", "hertz_ratio"});
    Values errors;
    for (std::size_t row = 0; row < table.rows(); ++row) {
      errors.push_back(
          relative_error(results.at("attenuation", row), table.complex("attenuation", row)));
      EXPECT_LT(relative_error(results.at("hertz_ratio", row), table.complex("hertz_ratio", row)),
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
    const char* output;
  } cases[] = {{"attenuation", kExact, "attenuation"}, {"burrows", kBurrows, "attenuation"},
               {"norton", kNorton, "attenuation"},     {"far", kFar, "attenuation"},
               {"series_a", kExact, "series_a"},       {"series_b", kExact, "series_b"},
               {"series_c", kExact, "series_c"},       {"series_d", kExact, "series_d"},
               {"series_f", kExact, "series_f"}};
  on_every_target([&] {
    for (const auto& [column, method, output] : cases) {
      for (std::size_t row = 0; row < table.rows(); ++row) {
        // One point at a time, so that no lane gains terms or nodes from its neighbours.
        const double permittivity = table["permittivity"][row], distance = table["distance"][row];
        const Inputs point{{"frequency", 1e6},
                           {"permittivity", permittivity},
                           {"conductivity", table["conductivity"][row]},
                           {"distance", distance}};
        const auto value = surface(method, point).run({output}).at(output);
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
    const KernelCall call = surface(kExact, {{"distance", x}});
    const auto vacuum = call.with({{"permittivity", 1}, {"q", 0}}).run_all();
    const auto metal = call.with({{"permittivity", 4}, {"q", kInfinity}}).run_all();
    for (std::size_t i = 0; i < x.size(); ++i) {
      const std::complex dipole(1 - 1 / (x[i] * x[i]), -1 / x[i]);
      EXPECT_LT(relative_error(vacuum.at("attenuation", i), dipole / 2.0), 1e-10) << x[i];
      EXPECT_LT(relative_error(vacuum.at("hertz_ratio", i), 0.5), 1e-10) << x[i];
      EXPECT_LT(relative_error(metal.at("attenuation", i), dipole), 1e-10) << x[i];
      EXPECT_LT(relative_error(metal.at("hertz_ratio", i), 1), 1e-10) << x[i];
    }
  });
}

TEST(SurfaceWave, Equation17MissesTheWaveThroughTheGround) {
  const auto at = [](Method method) {
    return surface(method, {{"permittivity", 4}, {"q", 0}, {"distance", kPi}}).run({"attenuation"});
  };
  EXPECT_LT(std::abs(at(kExact).at("attenuation") - std::complex(0.249, -0.800)), 1e-3);
  EXPECT_LT(std::abs(at(kBurrows).at("attenuation") - std::complex(0.276, -0.631)), 1e-3);
  EXPECT_EQ(at(kBurrows).status[0], kOutsideValidity);
}

TEST(SurfaceWave, OneKilowattGives300MillivoltsPerMetreAtOneKilometre) {
  const Inputs metal{{"frequency", 1e6}, {"permittivity", 1}, {"q", kInfinity}, {"distance", 1000}};
  const auto results = surface(kNorton, metal).run({"field_strength"});
  EXPECT_NEAR(results.real("field_strength"), 20 * std::log10(300e3), 0.004);  // 120π against η0.
}

TEST(SurfaceWave, OutputsBesideTheAttenuationDoNotDependOnTheMethod) {
  const auto run = [](Method method) {
    const Inputs sea{{"frequency", 5e4}, {"permittivity", 80}, {"conductivity", 1}};
    return surface(method, sea)
        .with({{"distance", 1000}})
        .run({"attenuation", "hertz_ratio", "numerical_distance"});
  };
  for (const Method method : {kBurrows, kNorton, kFar}) {
    EXPECT_LT(relative_error(run(method).at("hertz_ratio"), run(kExact).at("hertz_ratio")), 1e-14);
    EXPECT_NEAR(run(method).real("numerical_distance"), 2.91e-6, 0.01e-6);  // Table IV.
  }
}

TEST(SurfaceWave, FlagsWhatItCannotVouchFor) {
  const KernelCall call = surface(kExact, {{"permittivity", 15}, {"q", 0}});
  const auto ends = call.with({{"distance", {0, 1e7, 2e7}}}).run({"attenuation"});
  EXPECT_TRUE(std::isnan(ends.real("attenuation", 0)));
  EXPECT_EQ(ends.status[1], kGood);
  EXPECT_EQ(ends.status[2], kOutsideValidity);
  const auto series = call.with({{"distance", {100, 1e4}}}).run({"series_c"});
  EXPECT_EQ(series.status, (std::vector<std::uint8_t>{kOutsideValidity, kGood}));
}

TEST(Ground, ReproducesTheLegibleRowsOfTableIV) {
  on_every_target([] {
    const Inputs rows{{"frequency", {5e4, 5e7, 5e4, 5e5, 5e7}},
                      {"permittivity", {80, 80, 80, 10, 10}},
                      {"conductivity", {1, 1, 1e-3, 5e-3, 0}}};
    const auto results = KernelCall(ground::kKernel, rows).run_all();
    EXPECT_NEAR(results.real("crossover_frequency", 0), 225e6, 0.5e6);
    EXPECT_NEAR(results.real("crossover_frequency", 2), 0.225e6, 0.0005e6);
    EXPECT_NEAR(results.real("crossover_frequency", 3), 9.0e6, 0.05e6);
    EXPECT_NEAR(results.real("numerical_distance_per_km", 0), 2.91e-6, 0.01e-6);
    EXPECT_NEAR(results.real("numerical_distance_per_km", 4), 94, 0.5);
    EXPECT_NEAR(results.at("complex_permittivity", 1).imag(), -360, 0.5);
    EXPECT_NEAR(results.at("complex_permittivity", 3).imag(), -180, 0.5);
    EXPECT_DOUBLE_EQ(results.real("q_factor", 3), 5e5 / results.real("crossover_frequency", 3));
    EXPECT_EQ(results.real("q_factor", 4), kInfinity);
  });
}

TEST(Ground, SkinDepthHasItsTextbookLimits) {
  const KernelCall call(ground::kKernel, {{"frequency", 1e6},
                                          {"permittivity", {1, 9, 9, 9}},
                                          {"conductivity", {5.8e7, 1e-9, 0, kInfinity}}});
  const auto results = call.run({"skin_depth"});
  EXPECT_LT(
      relative_error(results.at("skin_depth", 0), 1 / std::sqrt(kPi * 1e6 * 4e-7 * kPi * 5.8e7)),
      1e-8);
  EXPECT_LT(relative_error(results.at("skin_depth", 1), 2 * 3 / (1e-9 * kVacuumImpedance)), 1e-8);
  EXPECT_EQ(results.real("skin_depth", 2), kInfinity);
  EXPECT_EQ(results.real("skin_depth", 3), 0);
}

}  // namespace
}  // namespace groundsweep::kernels
