#include <gtest/gtest.h>

#include <algorithm>

#include "kernels/reflection/reflection.h"
#include "tests/kernels/field/points.h"
#include "tests/support/accuracy.h"
#include "tests/support/simd_targets.h"

namespace groundsweep::testing {
namespace {

namespace field = kernels::field;

constexpr Polarization kVertical = Polarization::kVertical;

void expect_table(const char* file, const char* column, field::Method method) {
  on_every_target([&] {
    expect_errors_under(std::string(file) + " " + column, table_errors(file, column, method), 1e-9);
  });
}

TEST(FieldFormulas, NortonMatchesItsReference) {
  expect_table("field.norton.csv", "factor", field::kNorton);
}

TEST(FieldFormulas, EachMatchesItsPrintedEquationOverTheDomain) {
  for (const auto& [column, method] : {std::pair{"norton", field::kNorton},
                                       {"two_ray", field::kTwoRay},
                                       {"plane_wave", field::kPlaneWave},
                                       {"burrows_27", field::kBurrows27},
                                       {"burrows_35", field::kBurrows35},
                                       {"low_height", field::kLowHeight},
                                       {"low_height_dielectric", field::kLowHeightDielectric},
                                       {"low_height_conductor", field::kLowHeightConductor}}) {
    expect_table("field.formulas.csv", column, method);
  }
}

TEST(FieldFormulas, WiseIsEquation26AsPrinted) {
  expect_table("field.wise.csv", "factor", field::kWise);
}

TEST(FieldFormulas, ZeroHeightsAndZeroDistanceGiveTheLimits) {
  for (const Polarization polarization : kPolarizations) {
    for (const field::Method method : kApproximations) {
      if (method == field::kWise && polarization != kVertical) continue;
      EXPECT_LT(std::abs(factor_at(method, polarization, {15, 3, 0, 0, 2000}) -
                         factor_at(method, polarization, {15, 3, 1e-12, 1e-12, 2000})),
                1e-12)
          << method;
      if (method > field::kPlaneWave) continue;  // The rest divide by the distance.
      EXPECT_LT(std::abs(factor_at(method, polarization, {15, 3, 30, 70, 0}) -
                         factor_at(method, polarization, {15, 3, 30, 70, 1e-9})),
                1e-12)
          << method;
    }
  }
}

TEST(FieldFormulas, CoincidentAntennasAreUndefined) {
  for (int method = field::kExact; method <= field::kLowHeightConductor; ++method) {
    for (const double height : {0, 3}) {
      const auto factor = factor_at(field::Method(method), kVertical, {15, 3, height, height, 0});
      EXPECT_TRUE(std::isnan(factor.real())) << method;
    }
  }
}

TEST(FieldFormulas, MetalShortsAHorizontalDipoleWhateverItsNeighbours) {
  const FieldPoint points[] = {{1, kernels::kInfinity, 0, 0.2, 20}, {3, 0.2, 0, 0.2, 20}};
  on_every_target([&] {
    const auto results =
        field_call(field::kNorton, Polarization::kHorizontal, points).run({field::kFactor});
    EXPECT_EQ(results.at(field::kFactor), 0.0);
  });
}

TEST(Burrows, Equation30IsTheMagnitudeOfEquation28AndEquation29ItsLimit) {
  namespace reflection = kernels::reflection;
  const double h1 = 0.7, h2 = 2.9, d = 1e9;  // So far that the elevation is zero.
  for (const Polarization polarization : kPolarizations) {
    const auto table = KernelCall{kernels::evaluate_reflection,
                                  {{kUnitFrequency}, {7}, {5 * kUnitConductivity}, {0}},
                                  reflection::kExact,
                                  polarization}
                           .run({reflection::kA, reflection::kB, reflection::kA1, reflection::kA2,
                                 reflection::kA3, reflection::kA4, reflection::kA5});
    const double sum = 1 / h1 + 1 / h2, product = 1 / (h1 * h2);
    const double bracket =
        1 + table.real(reflection::kA1) * sum + table.real(reflection::kA2) * sum * sum +
        table.real(reflection::kA3) * product + table.real(reflection::kA4) * product * sum +
        table.real(reflection::kA5) * product * product;
    EXPECT_LT(
        relative_error(std::abs(factor_at(field::kLowHeight, polarization, {7, 5, h1, h2, d})),
                       2 * h1 * h2 / d * std::sqrt(bracket)),
        1e-12);

    const std::complex ab(table.real(reflection::kA), -table.real(reflection::kB));
    EXPECT_LT(relative_error(factor_at(field::kLowHeight, polarization, {7, 5, 0, 0, d}),
                             ab * ab / std::complex(0.0, 2 * d)),
              1e-12);
  }
}

TEST(Burrows, Equations32And33AreTheMagnitudesOfTheLimitingMethods) {
  const double epsilon = 9, q = 400, h1 = 3, h2 = 11, d = 1e5;
  for (const Polarization polarization : kPolarizations) {
    const bool vertical = polarization == kVertical;
    const double a2 = (vertical ? epsilon * epsilon : 1) / (epsilon - 1);
    const double b = vertical ? -std::sqrt(2 * q) : std::sqrt(2 / q);
    const auto bracket = [&](field::Method method) {
      return std::norm(factor_at(method, polarization, {epsilon, q, h1, h2, d}) * d /
                       (2 * h1 * h2));
    };
    const auto eq_32 = [&](double h) { return 1 + a2 / (h * h); };
    const auto eq_33 = [&](double h) { return 1 + b / h + b * b / (2 * h * h); };
    EXPECT_LT(relative_error(bracket(field::kLowHeightDielectric), eq_32(h1) * eq_32(h2)), 1e-12);
    EXPECT_LT(relative_error(bracket(field::kLowHeightConductor), eq_33(h1) * eq_33(h2)), 1e-12);
  }
}

TEST(Burrows, HighAntennasFarApartFollowEquations10And48) {
  const FieldPoint point{4, 0, 300, 200, 1e7};
  const auto results = field_call(field::kExact, Polarization::kHorizontal, {&point, 1})
                           .run({field::kFactor, field::kDoubletLoss});
  // Eq. 48 makes the rays differ by 2 h1 h2/d, and eq. 10 is √(Pr/Pt) = 3 h1 h2/2d².
  const double product = point.tx_height * point.rx_height;
  EXPECT_LT(relative_error(std::abs(results.at(field::kFactor)), 2 * product / point.distance),
            1e-4);
  EXPECT_NEAR(results.real(field::kDoubletLoss),
              -20 * std::log10(1.5 * product / (point.distance * point.distance)), 1e-3);
}

TEST(Burrows, OverSeaWaterTheWorstHeightHalvesTheField) {
  for (const double wavelength : {30.0, 100.0}) {
    Values heights;
    for (double scaled = 1; scaled < 2.5; scaled += 0.01)
      heights.push_back(scaled * std::pow(wavelength, 1.5));
    const KernelCall call{
        kernels::evaluate_field,
        {{kernels::kSpeedOfLight / wavelength}, {80}, {4}, {}, {}, heights, heights, {1e12}},
        field::kLowHeightConductor};
    const auto gains = call.run({field::kHeightGain}).outputs.at(field::kHeightGain);
    const auto worst = std::ranges::min_element(gains, {}, [](auto z) { return std::abs(z); });
    EXPECT_NEAR(heights[worst - gains.begin()] / std::pow(wavelength, 1.5), 1.7, 0.05);
    EXPECT_NEAR(std::abs(*worst), 0.5, 1e-3);
  }
}

TEST(Burrows, OnADielectricVerticalIsEpsilonSquaredTimesHorizontal) {
  for (const field::Method method : {field::kLowHeightDielectric, field::kNorton, field::kExact}) {
    // A trace of loss removes the wave through the ground, which the paper leaves out.
    const FieldPoint point{9, 1e-4, 0, 0, 1e7};
    const auto ratio =
        factor_at(method, kVertical, point) / factor_at(method, Polarization::kHorizontal, point);
    EXPECT_LT(relative_error(ratio, 81), 1e-4) << method;
  }
}

TEST(FieldOutputs, LevelsFollowFromTheFactor) {
  // With no ground the factor is 1: a short dipole gives 212 mV/m at 1 km for 1 kW (eq. 3).
  const auto results = KernelCall{kernels::evaluate_field,
                                  {{1e8}, {1}, {0}, {1000}, {1.76}, {10}, {610}, {800}},
                                  field::kTwoRay,
                                  Polarization::kHorizontal}
                           .run({field::kFieldStrength, field::kPathLoss, field::kDoubletLoss});
  EXPECT_NEAR(results.real(field::kFieldStrength), 20 * std::log10(std::sqrt(45.0 * 1000) * 1e3),
              0.005);
  EXPECT_NEAR(results.real(field::kPathLoss), 32.448 + 40, 1e-3);  // Friis, 100 MHz and 1 km.
  EXPECT_NEAR(results.real(field::kDoubletLoss), 32.448 + 40 - 3.522, 1e-3);
}

TEST(FieldProperties, HeightsAreReciprocalAndOnlyElectricalLengthsCount) {
  const auto points = random_field_points(3, 2000);
  for (const Polarization polarization : kPolarizations) {
    for (int method = field::kExact; method <= field::kLowHeightConductor; ++method) {
      const KernelCall call = field_call(field::Method(method), polarization, points);
      KernelCall swapped = call, scaled = call;
      std::swap(swapped.inputs[field::kTxHeight], swapped.inputs[field::kRxHeight]);
      // A power of two leaves the rounding of every phase as it was.
      for (const int slot : {field::kFrequency, field::kConductivity})
        for (double& value : scaled.inputs[slot]) value *= 64;
      for (const int slot : {field::kTxHeight, field::kRxHeight, field::kDistance})
        for (double& value : scaled.inputs[slot]) value /= 64;

      const auto expected = call.run({field::kFactor});
      for (const KernelCall& twin : {swapped, scaled}) {
        const auto results = twin.run({field::kFactor});
        for (std::size_t i = 0; i < points.size(); ++i) {
          if (std::isnan(expected.real(field::kFactor, i))) continue;
          ASSERT_LT(relative_error(results.at(field::kFactor, i), expected.at(field::kFactor, i)),
                    1e-9)
              << method << points[i];
        }
      }
    }
  }
}

}  // namespace
}  // namespace groundsweep::testing
