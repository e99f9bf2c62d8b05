#include <gtest/gtest.h>

#include <algorithm>

#include "kernels/models/reflection.h"
#include "tests/kernels/field/points.h"
#include "tests/support/accuracy.h"
#include "tests/support/simd_targets.h"

namespace groundsweep::testing {
namespace {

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
      const auto at = [&](FieldPoint point) {
        point.permittivity = 15;
        point.q = 3;
        return factor_at(method, polarization, point);
      };
      const Number low = at({.tx_height = 1e-12, .rx_height = 1e-12, .distance = 2000});
      EXPECT_LT(std::abs(at({.distance = 2000}) - low), 1e-12) << method;
      if (method > field::kPlaneWave) continue;  // The rest divide by the distance.
      const Number steep = at({.tx_height = 30, .rx_height = 70, .distance = 1e-9});
      EXPECT_LT(std::abs(at({.tx_height = 30, .rx_height = 70}) - steep), 1e-12) << method;
    }
  }
}

TEST(FieldFormulas, CoincidentAntennasAreUndefined) {
  for (int method = field::kExact; method <= field::kLowHeightConductor; ++method) {
    for (const double height : {0, 3}) {
      const auto factor =
          factor_at(field::Method(method), kVertical,
                    {.permittivity = 15, .q = 3, .tx_height = height, .rx_height = height});
      EXPECT_TRUE(std::isnan(factor.real())) << method;
    }
  }
}

TEST(FieldFormulas, MetalShortsAHorizontalDipoleWhateverItsNeighbours) {
  const FieldPoint points[] = {
      {.permittivity = 1, .q = kernels::kInfinity, .rx_height = 0.2, .distance = 20},
      {.permittivity = 3, .q = 0.2, .rx_height = 0.2, .distance = 20}};
  on_every_target([&] {
    const auto results = field_call(field::kNorton, kHorizontal, points).run({"factor"});
    EXPECT_EQ(results.at("factor"), 0.0);
  });
}

TEST(Burrows, Equation30IsTheMagnitudeOfEquation28AndEquation29ItsLimit) {
  namespace reflection = kernels::reflection;
  const double h1 = 0.7, h2 = 2.9, d = 1e9;  // So far that the elevation is zero.
  for (const Polarization polarization : kPolarizations) {
    const Inputs grazing{{"permittivity", 7}, {"q", 5}, {"elevation", 0}};
    const auto table =
        KernelCall(reflection::kKernel, grazing, reflection::kExact, polarization).run_all();
    const double sum = 1 / h1 + 1 / h2, product = 1 / (h1 * h2);
    const double bracket = 1 + table.real("a1") * sum + table.real("a2") * sum * sum +
                           table.real("a3") * product + table.real("a4") * product * sum +
                           table.real("a5") * product * product;
    EXPECT_LT(
        relative_error(
            std::abs(factor_at(
                field::kLowHeight, polarization,
                {.permittivity = 7, .q = 5, .tx_height = h1, .rx_height = h2, .distance = d})),
            2 * h1 * h2 / d * std::sqrt(bracket)),
        1e-12);

    const std::complex ab(table.real("a"), -table.real("b"));
    EXPECT_LT(relative_error(factor_at(field::kLowHeight, polarization,
                                       {.permittivity = 7, .q = 5, .distance = d}),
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
      return std::norm(
          factor_at(
              method, polarization,
              {.permittivity = epsilon, .q = q, .tx_height = h1, .rx_height = h2, .distance = d}) *
          d / (2 * h1 * h2));
    };
    const auto eq_32 = [&](double h) { return 1 + a2 / (h * h); };
    const auto eq_33 = [&](double h) { return 1 + b / h + b * b / (2 * h * h); };
    EXPECT_LT(relative_error(bracket(field::kLowHeightDielectric), eq_32(h1) * eq_32(h2)), 1e-12);
    EXPECT_LT(relative_error(bracket(field::kLowHeightConductor), eq_33(h1) * eq_33(h2)), 1e-12);
  }
}

TEST(Burrows, HighAntennasFarApartFollowEquations10And48) {
  const FieldPoint point{.permittivity = 4, .tx_height = 300, .rx_height = 200, .distance = 1e7};
  const auto results =
      field_call(field::kExact, kHorizontal, {&point, 1}).run({"factor", "doublet_loss"});
  // Eq. 48 makes the rays differ by 2 h1 h2/d, and eq. 10 is √(Pr/Pt) = 3 h1 h2/2d².
  const double product = point.tx_height * point.rx_height;
  EXPECT_LT(relative_error(std::abs(results.at("factor")), 2 * product / point.distance), 1e-4);
  EXPECT_NEAR(results.real("doublet_loss"),
              -20 * std::log10(1.5 * product / (point.distance * point.distance)), 1e-3);
}

TEST(Burrows, OverSeaWaterTheWorstHeightHalvesTheField) {
  for (const double wavelength : {30.0, 100.0}) {
    Values heights;
    for (double scaled = 1; scaled < 2.5; scaled += 0.01)
      heights.push_back(scaled * std::pow(wavelength, 1.5));
    const Inputs sea{{"frequency", kernels::kSpeedOfLight / wavelength},
                     {"permittivity", 80},
                     {"conductivity", 4}};
    const KernelCall call =
        KernelCall(field::kKernel, sea, field::kLowHeightConductor)
            .with({{"tx_height", heights}, {"rx_height", heights}, {"distance", 1e12}});
    const auto gains = call.run({"height_gain"}).outputs.at("height_gain");
    const auto worst = std::ranges::min_element(gains, {}, [](auto z) { return std::abs(z); });
    EXPECT_NEAR(heights[worst - gains.begin()] / std::pow(wavelength, 1.5), 1.7, 0.05);
    EXPECT_NEAR(std::abs(*worst), 0.5, 1e-3);
  }
}

TEST(Burrows, OnADielectricVerticalIsEpsilonSquaredTimesHorizontal) {
  for (const field::Method method : {field::kLowHeightDielectric, field::kNorton, field::kExact}) {
    // A trace of loss removes the wave through the ground, which the paper leaves out.
    const FieldPoint point{.permittivity = 9, .q = 1e-4, .distance = 1e7};
    const auto ratio = factor_at(method, kVertical, point) / factor_at(method, kHorizontal, point);
    EXPECT_LT(relative_error(ratio, 81), 1e-4) << method;
  }
}

TEST(FieldOutputs, LevelsFollowFromTheFactor) {
  // With no ground the factor is 1: a short dipole gives 212 mV/m at 1 km for 1 kW (eq. 3).
  const FieldPoint point{.tx_height = 10, .rx_height = 610, .distance = 800};
  const auto results =
      field_call(field::kTwoRay, kHorizontal, {&point, 1})
          .with({{"frequency", 1e8}, {"power", 1000}, {"gain", 1.76}, {"rx_gain", 0}})
          .run_all();
  EXPECT_NEAR(results.real("field_strength"), 20 * std::log10(std::sqrt(45.0 * 1000) * 1e3), 0.005);
  EXPECT_NEAR(results.real("path_loss"), 32.448 + 40, 1e-3);  // Friis, 100 MHz and 1 km.
  EXPECT_NEAR(results.real("doublet_loss"), 32.448 + 40 - 3.522, 1e-3);
}

TEST(FieldProperties, HeightsAreReciprocalAndOnlyElectricalLengthsCount) {
  const auto points = random_field_points(3, 2000);
  for (const Polarization polarization : kPolarizations) {
    for (int method = field::kExact; method <= field::kLowHeightConductor; ++method) {
      const KernelCall call = field_call(field::Method(method), polarization, points);
      KernelCall swapped = call, scaled = call;
      std::swap(swapped.inputs["tx_height"], swapped.inputs["rx_height"]);
      // A power of two leaves the rounding of every phase as it was.
      for (const char* name : {"frequency", "conductivity"})
        for (double& value : scaled.inputs[name]) value *= 64;
      for (const char* name : {"tx_height", "rx_height", "distance"})
        for (double& value : scaled.inputs[name]) value /= 64;

      const auto expected = call.run({"factor"});
      for (const KernelCall& twin : {swapped, scaled}) {
        const auto results = twin.run({"factor"});
        for (std::size_t i = 0; i < points.size(); ++i) {
          if (std::isnan(expected.real("factor", i))) continue;
          ASSERT_LT(relative_error(results.at("factor", i), expected.at("factor", i)), 1e-9)
              << method << points[i];
        }
      }
    }
  }
}

}  // namespace
}  // namespace groundsweep::testing
