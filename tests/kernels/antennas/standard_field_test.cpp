// The standard field, and the standing wave that it makes under the dipole.
#include "kernels/site/standard_field.h"

#include "kernels/site/readings.h"
#include "tests/kernels/antennas/checks.h"

namespace groundsweep::kernels::standard_field {
namespace {

using namespace testing;

constexpr std::pair<Method, const char*> kFormulas[] = {{kTwoRay, "two-ray"},
                                                        {kLossless, "lossless"},
                                                        {kSine, "sine"},
                                                        {kLinear, "linear"},
                                                        {kNorton, "norton"}};

/// The factor in front of eq. 12's bracket, for the dipole of dipole_over().
double source_volts(double frequency) {
  return kVacuumImpedance / 2 * 0.96 * 0.1 * frequency / kSpeedOfLight;
}

/// The paper's dipole: 0.1 A, and an effective length of 0.96 m.
KernelCall dipole_over(Method method, const Values& frequency, const Values& permittivity,
                       const Values& conductivity, const Values& tx_height, const Values& rx_height,
                       const Values& distance) {
  return {evaluate_standard_field,
          {frequency, permittivity, conductivity, {0.1}, {0.96}, tx_height, rx_height, distance},
          method};
}

TEST(StandardField, FollowsEquations12To19OverTheWholeDomain) {
  const Table table("standard-field.domain.csv");
  for (const auto& [method, name] : kFormulas) {
    ErrorBound bound(name, 1e-9);
    const Values& bracket = table[name];
    const KernelCall call =
        dipole_over(method, {kRadianFrequency}, table["permittivity"], conductivities(table["q"]),
                    table["tx_height"], table["rx_height"], table["distance"]);
    on_every_target([&] {
      const auto results = call.run({kField, kOpenCircuitVoltage});
      for (std::size_t row = 0; row < table.rows(); ++row) {
        // The sine of a larger angle has lost the tolerance in the rounding of its inputs.
        const double angle =
            table["tx_height"][row] * table["rx_height"][row] / table["distance"][row];
        if (call.method == kSine && angle > 1e5) continue;
        const double field = source_volts(kRadianFrequency) * bracket[row];
        bound.add(results.at(kField, row), field);
        bound.add(results.at(kOpenCircuitVoltage, row), 0.96 * field);
      }
    });
  }
}

TEST(StandardField, ExactPutsTheSommerfeldIntegralInTheBracket) {
  const Table table = Table("field.exact.csv").only(Polarization::kHorizontal);
  ErrorBound bound("exact", 1e-7);
  on_every_target([&] {
    const auto results =
        dipole_over(kExact, table["frequency"], table["permittivity"], table["conductivity"],
                    table["tx_height"], table["rx_height"], table["distance"])
            .run({kField});
    for (std::size_t row = 0; row < table.rows(); ++row) {
      const double range =
          std::hypot(table["distance"][row], table["tx_height"][row] - table["rx_height"][row]);
      bound.add(results.at(kField, row), source_volts(table["frequency"][row]) *
                                             std::abs(table.complex("factor", row)) / range);
    }
  });
}

TEST(StandardField, IsUndefinedOnlyWhereItsFormulaIs) {
  on_every_target([] {
    // At the source, straight below it, on perfect ground, with no ground, and past the domain.
    const auto run = [](Method method) {
      return dipole_over(method, {kRadianFrequency}, {9, 9, 1, 1, 9}, {0, 0, kInfinity, 0, 0},
                         {50, 500, 0, 0, 50}, {50, 70, 0, 0, 50}, {0, 0, 80, 80, 2e7})
          .run({kField});
    };
    for (const Method method : {kTwoRay, kLossless, kSine, kLinear, kNorton, kExact}) {
      SCOPED_TRACE(method);
      const auto results = run(method);
      const bool grazing = method == kSine || method == kLinear;
      EXPECT_TRUE(std::isnan(results.real(kField, 0)));
      EXPECT_EQ(std::isnan(results.real(kField, 1)), grazing);
      EXPECT_EQ(results.status[1], grazing ? kOutsideValidity : kGood);
      EXPECT_LT(results.real(kField, 2), 1e-50);
      EXPECT_TRUE(std::isfinite(results.real(kField, 3)));
      EXPECT_EQ(results.status[4], kOutsideValidity);
    }
  });
}

TEST(StandardField, StatusSaysWhereEachFormulaHolds) {
  for (const bool on_site : {false, true}) {
    Sampler sampler(17);
    const RandomGrounds grounds(sampler, 6000, on_site ? 3e7 : 1e3, on_site ? 1e9 : 1e11);
    Values tx_height, rx_height, distance;
    for (const double frequency : grounds.frequency) {
      const double radian = kRadianFrequency / frequency;
      for (Values* heights : {&tx_height, &rx_height}) {
        heights->push_back(on_site ? sampler.log_uniform(0.1, 10)
                                   : radian * sampler.log_uniform(1e-3, 1e4));
      }
      distance.push_back(on_site ? sampler.log_uniform(1, 300)
                                 : radian * sampler.log_uniform(1e-2, 1e7));
    }
    KernelCall call = dipole_over(kExact, grounds.frequency, grounds.permittivity,
                                  grounds.conductivity, tx_height, rx_height, distance);
    const auto exact = call.run({kField});
    for (const auto& [method, name] : kFormulas) {
      call.method = method;
      expect_honest_status(std::string("standard-field ") + name + (on_site ? ", test sites" : ""),
                           call.run({kField}), exact, kField);
    }
  }
}

// The paper's run at 100 MHz, for which it takes a wavelength of 3 m.
constexpr double kPaperFrequency = kSpeedOfLight / 3, kMastHeight = 9.27;

KernelResults below_the_mast(double permittivity, double conductivity, const Values& heights) {
  return dipole_over(kTwoRay, {kPaperFrequency}, {permittivity}, {conductivity}, {kMastHeight},
                     heights, {0})
      .run({kField});
}

KernelResults reduce(const Values& max_height, const Values& min_height, const Values& swr) {
  return KernelCall{evaluate_standing_wave,
                    {{kPaperFrequency}, {kMastHeight}, max_height, min_height, swr}}
      .run({standing_wave::kReflectionMagnitude, standing_wave::kPhaseLag,
            standing_wave::kApparentPermittivity});
}

struct Reading {
  double max_height, min_height, swr;
};

/// The nth maximum over lossless ground and the minimum above it, as a probe finds them.
Reading probe(double permittivity, int n) {
  Values heights;
  for (int millimetres = 400; millimetres < 1900; ++millimetres)
    heights.push_back(1.5 * n + millimetres * 1e-3);
  const auto field = below_the_mast(permittivity, 0, heights);
  const auto at = [&](std::size_t i) { return field.real(kField, i); };
  std::size_t crest = 0;
  while (at(crest + 1) > at(crest)) ++crest;
  std::size_t trough = crest;
  while (at(trough + 1) < at(trough)) ++trough;
  return {heights[crest], heights[trough], at(crest) / at(trough)};
}

double permittivity_of(double reflection) {
  return std::pow((1 + reflection) / (1 - reflection), 2);
}

TEST(StandingWave, ReproducesTable1) {
  const double computed[] = {2.62, 1.85, 1.42}, measured[] = {2.67, 1.85, 1.42};
  const double rho[] = {0.648, 0.635, 0.636}, permittivity[] = {21.9, 20.1, 20.2};
  on_every_target([&] {
    for (int n = 0; n < 3; ++n) {
      const Reading found = probe(permittivity_of(0.64), n);
      EXPECT_NEAR(found.swr, computed[n], 0.005);
      // The paper does not print its heights. Those of eq. 20's extremes give its first two rows.
      const auto table = reduce({found.max_height}, {found.min_height}, {measured[n]});
      if (n < 2) {
        EXPECT_NEAR(table.real(standing_wave::kReflectionMagnitude), rho[n], 0.001);
      }

      const double crest = 0.75 + 1.5 * n, trough = crest + 0.75;
      const auto field = below_the_mast(permittivity_of(rho[n]), 0, {crest, trough});
      const auto ground =
          reduce({crest}, {trough}, {field.real(kField, 0) / field.real(kField, 1)});
      EXPECT_NEAR(ground.real(standing_wave::kApparentPermittivity), permittivity[n], 0.05);
    }
  });
}

TEST(StandingWave, GivesBackTheReflectionOfTheGround) {
  ErrorBound magnitude("magnitude", 1e-9), lag("lag", 1e-9), lossless("permittivity", 1e-9);
  on_every_target([&] {
    Sampler sampler(19);
    for (int point = 0; point < 200; ++point) {
      const double permittivity = sampler.log_uniform(1.01, 1000);
      const double q = point % 2 == 0 ? 0 : sampler.log_uniform(1e-2, 1e4);
      const Number n = std::sqrt(Number(permittivity, -q)), gamma = (1.0 - n) / (1.0 + n);
      const double phi = kPi - std::arg(-gamma);
      // Where the two waves are in phase, and next opposed.
      const double crest = (1 - phi / (2 * kPi)) * 1.5, trough = crest + 0.75;
      const auto field = below_the_mast(
          permittivity, q * 2 * kPi * kPaperFrequency * kVacuumPermittivity, {crest, trough});
      const double swr = field.real(kField, 0) / field.real(kField, 1);
      if (swr < 1) continue;  // So weak a reflection makes no maximum on the direct wave's slope.
      const auto ground = reduce({crest}, {trough}, {swr});
      magnitude.add(ground.at(standing_wave::kReflectionMagnitude), std::abs(gamma));
      lag.add(ground.at(standing_wave::kPhaseLag), phi / kRadiansPerDegree);
      if (q == 0) lossless.add(ground.at(standing_wave::kApparentPermittivity), permittivity);
      EXPECT_EQ(ground.status[0], kGood);
    }
  });
}

TEST(StandingWave, GivesBackThePermittivityFromAProbedField) {
  on_every_target([] {
    for (const double permittivity : {4, 15, 80}) {
      const Reading found = probe(permittivity, 0);
      const auto ground = reduce({found.max_height}, {found.min_height}, {found.swr});
      // The direct wave's slope moves the extremes off the heights that eq. 21 takes them to be at.
      EXPECT_NEAR(ground.real(standing_wave::kApparentPermittivity) / permittivity, 1, 0.02);
      EXPECT_NEAR(ground.real(standing_wave::kPhaseLag), 180, 4);
    }
  });
}

TEST(StandingWave, AnImpossibleReadingHasNoAnswer) {
  on_every_target([] {
    // A ratio under 1; ρ over 1; ρ under 0; heights at and over the source; one height for both.
    const auto results = reduce({0.75, 0.75, 2.25, 9.27, 0.75, 1.5}, {1.5, 1.5, 1.5, 1.5, 10, 1.5},
                                {0.9, 8, 1.05, 2, 2, 2});
    for (const auto& [slot, values] : results.outputs) {
      for (const Number value : values) EXPECT_TRUE(std::isnan(value.real())) << slot;
    }
    // Half a wavelength apart, both heights are of one kind.
    EXPECT_EQ(reduce({0.75}, {2.25}, {2}).status[0], kOutsideValidity);
  });
}

}  // namespace
}  // namespace groundsweep::kernels::standard_field
