#include "kernels/models/reflection.h"

#include <array>

#include "tests/kernels/antennas/checks.h"

namespace groundsweep::kernels::reflection {
namespace {

using namespace testing;
using std::sqrt;

KernelResults reflect(Method method, Polarization polarization, const Inputs& inputs) {
  return KernelCall(kKernel, inputs, method, polarization).run_all();
}

/// Those of Table III, then those of Table I.
constexpr const char* kColumns[] = {"a", "b", "c", "m", "n", "a1", "a2", "a3", "a4", "a5"};
using PrintedRow = std::array<double, 10>;

/// Rows 1 and 4 of Table III with rows 2 and 5 of Table I, in Burrows's letters.
PrintedRow general_row(Polarization polarization, double e, double q, double sine, double k) {
  const double r = e - 1 + sine * sine, s = std::hypot(r, q), root2 = sqrt(2), k2 = k * k;
  const double plus = sqrt(s + r), minus = q / plus, e2 = e * e, q2 = q * q;  // minus is √(s - r).
  if (polarization == kHorizontal) {
    return {root2 * plus / s,
            -root2 * minus / s,
            1 / s,
            root2 * sqrt(1 + r / s),
            -root2 * minus / sqrt(s),
            root2 * minus / (s * k),
            1 / (s * k2),
            -2 * r / (s * s * k2),
            root2 * minus / (s * s * k * k2),
            1 / (s * s * k2 * k2)};
  }
  const double upper = plus * plus / s, lower = minus * minus / s;  // 1 ± r/s.
  const double a1 = -root2 * (q * plus - e * minus) / (s * k), a2 = (e2 + q2) / (s * k2);
  return {root2 / s * (e * plus + q * minus),
          root2 / s * (q * plus - e * minus),
          (e2 + q2) / s,
          root2 * (sqrt(upper / (1 + q2 / e2)) + sqrt(lower / (1 + e2 / q2))),
          root2 * (sqrt(upper / (1 + e2 / q2)) - sqrt(lower / (1 + q2 / e2))),
          a1,
          a2,
          -2 * (r * e2 + (2 * e - r) * q2) / (s * s * k2),
          a1 * a2,
          (e2 + q2) * (e2 + q2) / (s * s * k2 * k2)};
}

/// The limiting rows at zero elevation and k = 1, with the corrections of
/// docs/physics/reflection.md.
PrintedRow limiting_row(Method method, Polarization polarization, double e, double q) {
  const double r = e - 1, root2 = sqrt(2);
  if (method == kConductor && polarization == kVertical) {
    return {sqrt(2 * q),  sqrt(2 * q),      q,    root2, root2, -sqrt(2 * q), q,
            -2 * (e + 1), -q * sqrt(2 * q), q * q};
  }
  if (method == kConductor) {
    return {sqrt(2 / q),      -sqrt(2 / q),          1 / q,      root2, -root2, sqrt(2 / q), 1 / q,
            -2 * r / (q * q), sqrt(2 / (q * q * q)), 1 / (q * q)};
  }
  const double lean = q / std::pow(r, 1.5);
  if (polarization == kVertical) {
    const double c = e * e / r;
    return {2 * e / sqrt(r),
            (e - 2) * lean,
            c,
            2,
            (2 * r - e) * q / (e * r),
            -(e - 2) * lean,
            c,
            -2 * c,
            -(e - 2) * lean * c,
            c * c};
  }
  return {2 / sqrt(r), -lean, 1 / r, 2, -q / r, lean, 1 / r, -2 / r, lean / r, 1 / (r * r)};
}

TEST(Reflection, EqualsTheGeneralRowsOfTablesIAndIII) {
  ErrorBound tables("tables", 1e-10), appendix("appendix", 1e-9);
  on_every_target([&] {
    Sampler sampler(3);
    for (std::size_t point = 0; point < 300; ++point) {
      const Polarization polarization = kPolarizations[point % 2];
      const double e = sampler.log_uniform(1, 1000), q = sampler.log_uniform(1e-8, 1e15);
      const double elevation = sampler.log_uniform(1e-9, 90), k = sampler.log_uniform(1e-4, 1e3);
      const double sine = std::sin(elevation * kRadiansPerDegree);
      const auto results = reflect(kExact, polarization,
                                   {{"frequency", k * kRadianFrequency},
                                    {"permittivity", e},
                                    {"q", q},
                                    {"elevation", elevation}});
      const PrintedRow row = general_row(polarization, e, q, sine, k);
      for (int column = 0; column < 10; ++column)
        tables.add(results.at(kColumns[column]), row[column]);

      // Appendix II's K and ψ, which hold their digits at grazing angles.
      const double x = sine * sqrt(row[2]), alpha = row[3] * x / (1 + x * x);
      const double log_k = -std::atanh(alpha), psi = std::atan2(row[4] * x, 1 - x * x);
      appendix.add(results.at("one_minus_k"), -std::expm1(log_k));
      appendix.add(results.at("psi"), psi / kRadiansPerDegree);
      appendix.add(results.at("coefficient"), -std::exp(Number(log_k, psi)));
      const Number y = sine * Number(row[0], -row[1]) / 2.0;
      const double tilt = polarization == kVertical ? std::cos(elevation * kRadiansPerDegree) : 1;
      appendix.add(results.at("low_angle_factor"), tilt * 2.0 * y / (1.0 + y));
    }
  });
}

TEST(Reflection, HoldsOverTheWholeDomain) {
  const Table both("reflection.domain.csv");
  ErrorBound coefficient("coefficient", 1e-9), others("others", 1e-9);
  on_every_target([&] {
    for (const Polarization polarization : kPolarizations) {
      const Table table = both.only(polarization);
      const auto results =
          KernelCall(kKernel, {}, kExact, polarization).with_columns(table).run_all();
      for (std::size_t row = 0; row < table.rows(); ++row) {
        coefficient.add(results.at("coefficient", row), table.complex("coefficient", row));
        others.add(results.at("low_angle_factor", row), table.complex("low_angle", row));
        for (const char* name : {"one_minus_k", "psi", "a", "b"})
          others.add(results.at(name, row), table[name][row]);
        EXPECT_EQ(results.status[row], kGood);
      }
    }
  });
}

TEST(Reflection, EachLimitingRowIsAsPrintedAndIsTheLimit) {
  ErrorBound printed("printed", 1e-13), limit("limit", 1e-7);
  on_every_target([&] {
    for (const Polarization polarization : kPolarizations) {
      for (const auto& [method, q] : {std::pair{kConductor, 1e10}, {kDielectric, 1e-4}}) {
        const Inputs inputs{{"permittivity", 7}, {"q", q}, {"elevation", {0, 1e-3, 3, 40, 89}}};
        const auto rows = reflect(method, polarization, inputs);
        const auto exact = reflect(kExact, polarization, inputs);
        const PrintedRow row = limiting_row(method, polarization, 7, q);
        for (int column = 0; column < 10; ++column)
          printed.add(rows.at(kColumns[column]), row[column]);
        for (const auto& [name, values] : exact.outputs) {
          for (std::size_t i = 0; i < values.size(); ++i) limit.add(rows.at(name, i), values[i]);
        }
        EXPECT_EQ(rows.status, exact.status);
      }
    }
  });
}

TEST(Reflection, ReproducesTableII) {
  constexpr double kWavelength = 14;
  const Values permittivity{80, 30, 10, 4}, esu{3.6e10, 3.4e9, 1.075e8, 1.075e7};
  const Values elevations{1e-6, 1, 2, 5};
  const double printed[3][4] = {{10, 7, 5, 3}, {24, 19, 15, 11}, {28, 23, 20, 14}};
  const double computed[3][4] = {
      {10.2, 6.8, 4.8, 2.5}, {23.5, 18.7, 15.5, 10.7}, {28.0, 22.9, 19.6, 14.3}};
  Values loss;
  for (const double sigma : esu) loss.push_back(2 * sigma * kWavelength / kSpeedOfLight);
  on_every_target([&] {
    for (std::size_t column = 0; column < 4; ++column) {
      const auto results =
          reflect(kExact, kVertical,
                  {{"permittivity", permittivity}, {"q", loss}, {"elevation", elevations[column]}});
      for (std::size_t row = 0; row < 3; ++row) {
        const double gain = 20 * std::log10(std::abs(results.at("low_angle_factor") /
                                                     results.at("low_angle_factor", row + 1)));
        EXPECT_NEAR(gain, printed[row][column], 0.6);
        EXPECT_NEAR(gain, computed[row][column], 0.05);
      }
    }
  });
}

TEST(Reflection, NeverExceedsOneAndScalesWithTheWavelength) {
  Sampler sampler(5);
  Values permittivity, loss, elevation;
  for (int i = 0; i < 2000; ++i) {
    permittivity.push_back(1 + sampler.log_uniform(1e-12, 999));
    loss.push_back(sampler.chance(0.2) ? 0 : sampler.log_uniform(1e-12, 1e15));
    elevation.push_back(sampler.chance(0.5) ? sampler.uniform(0, 90)
                                            : sampler.log_uniform(1e-12, 90));
  }
  ErrorBound excess("excess", 1e-15), scaling("scaling", 1e-12);
  on_every_target([&] {
    for (const Polarization polarization : kPolarizations) {
      for (const Method method : {kExact, kConductor, kDielectric}) {
        const auto at = [&](double k) {
          return reflect(method, polarization,
                         {{"frequency", k * kRadianFrequency},
                          {"permittivity", permittivity},
                          {"q", loss},
                          {"elevation", elevation}});
        };
        const auto unit = at(1), scaled = at(37);
        for (std::size_t i = 0; i < loss.size(); ++i) {
          excess.add(std::max(std::abs(unit.at("coefficient", i)) - 1, 0.0));
          scaling.add(scaled.at("coefficient", i), unit.at("coefficient", i));
          scaling.add(scaled.real("a2", i) * 37 * 37, unit.real("a2", i));
        }
      }
    }
  });
}

TEST(Reflection, BrewsterAngleIsWhereKIsLeast) {
  on_every_target([] {
    Sampler sampler(7);
    for (int point = 0; point < 100; ++point) {
      const double e = sampler.log_uniform(1, 100), q = sampler.log_uniform(1e-2, 1e6);
      const KernelCall call(kKernel, {{"permittivity", e}, {"q", q}, {"elevation", 0}});
      const double angle = call.run_all().real("brewster_angle");
      const auto near =
          call.with({{"elevation", {angle, angle * (1 - 1e-6), angle * (1 + 1e-6)}}}).run_all();
      EXPECT_GT(near.real("one_minus_k", 0),
                std::max(near.real("one_minus_k", 1), near.real("one_minus_k", 2)))
          << point;
    }
    const auto lossless =
        reflect(kExact, kVertical, {{"permittivity", 3}, {"q", 0}, {"elevation", {29, 30, 31}}});
    EXPECT_NEAR(lossless.real("brewster_angle"), 30, 1e-13);
    EXPECT_LT(std::abs(lossless.at("coefficient", 1)), 1e-15);
    EXPECT_EQ(lossless.real("psi", 0), 0);
    EXPECT_DOUBLE_EQ(lossless.real("psi", 2), 180);
  });
}

TEST(Reflection, GivesItsLimitsAtTheEndsOfTheDomain) {
  on_every_target([] {
    for (const Polarization polarization : kPolarizations) {
      const double mirror = polarization == kVertical ? 1 : -1, tiny = 0x1p-45;
      const auto ends = reflect(kExact, polarization,
                                {{"permittivity", {1, 1, 9, 9, 9, 1 + tiny, 2000}},
                                 {"q", {0, 0, kInfinity, kInfinity, 5, 0, 0}},
                                 {"elevation", {0, 20, 0, 20, 0, 90, 20}}});
      const double expected[] = {0, 0, mirror, mirror, -1, mirror * tiny / 4};
      for (std::size_t i = 0; i < 6; ++i)
        EXPECT_LT(relative_error(ends.at("coefficient", i), expected[i]), 1e-12) << i;
      EXPECT_EQ(ends.real("one_minus_k", 3), 0);
      EXPECT_EQ(ends.real("a", 3), polarization == kVertical ? kInfinity : 0);
      EXPECT_EQ(ends.real("brewster_angle", 3), 0);
      EXPECT_EQ(ends.status, (std::vector<std::uint8_t>{0, 0, 0, 0, 0, 0, kOutsideValidity}));
    }
  });
}

TEST(Reflection, FlagsALayerPastTheDomainAndAScanThatCannotFollowIt) {
  // At 1 GHz, 1,000 radians are 47.7 m.
  const KernelCall call(kKernel,
                        {{"frequency", 1e9},
                         {"permittivity", 15},
                         {"conductivity", 0.01},
                         {"elevation", 20},
                         {"layer_permittivity", {3, 3, 2000, 2000}},
                         {"layer_conductivity", 0},
                         {"layer_thickness", {47, 48, 1, 0}}},
                        kExact);
  using Statuses = std::vector<std::uint8_t>;
  EXPECT_EQ(call.run({"coefficient"}).status, (Statuses{0, 0, kOutsideValidity, 0}));
  EXPECT_EQ(call.run({"brewster_angle"}).status,
            (Statuses{0, kOutsideValidity, kOutsideValidity, 0}));
}

TEST(Reflection, StatusSaysWhereALimitingRowHolds) {
  Sampler sampler(11);
  const RandomGrounds grounds(sampler, 20000);
  for (const bool grazing : {false, true}) {
    Values elevation(grounds.frequency.size());
    for (double& angle : elevation)
      angle = grazing ? sampler.log_uniform(1e-3, 90) : sampler.uniform(0, 90);
    for (const Polarization polarization : kPolarizations) {
      KernelCall call = KernelCall(kKernel, grounds.inputs(), kExact, polarization)
                            .with({{"elevation", elevation}});
      const auto exact = call.run({"coefficient"});
      const std::string name = name_of(polarization) + (grazing ? ", grazing" : "");
      call.method = kConductor;
      expect_honest_status("reflection conductor, " + name, call.run({"coefficient"}), exact,
                           "coefficient", grazing ? 0.84 : 0.97);
      call.method = kDielectric;
      expect_honest_status("reflection dielectric, " + name, call.run({"coefficient"}), exact,
                           "coefficient", grazing ? 0.9 : 0.97);
    }
  }
  // At grazing incidence a conductor's R is right over any ground, but its 1 - K is not.
  const KernelCall dry(
      kKernel,
      {{"frequency", 1e8}, {"permittivity", 7}, {"conductivity", 0.01}, {"elevation", 1e-3}},
      kConductor);
  EXPECT_EQ(dry.run({"coefficient"}).status[0], kGood);
  EXPECT_EQ(dry.run({"one_minus_k"}).status[0], kOutsideValidity);
}

}  // namespace
}  // namespace groundsweep::kernels::reflection
