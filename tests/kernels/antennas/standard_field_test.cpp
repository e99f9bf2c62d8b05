// The standard field, and the standing wave that it makes under the dipole.
#include "kernels/models/standard_field.h"

#include "kernels/models/readings.h"
#include "tests/kernels/antennas/checks.h"

namespace groundsweep::kernels::standard_field {
namespace {

using namespace testing;

constexpr std::pair<Method, const char*> kFormulas[] = {{kTwoRay, "two-ray"},
                                                        {kLossless, "lossless"},
                                                        {kSine, "sine"},
                                                        {kLinear, "linear"},
                                                        {kNorton, "norton"}};

/// The factor in front of eq. 12's bracket, for the dipole of dipole().
double source_volts(double frequency) {
  return kVacuumImpedance / 2 * 0.96 * 0.1 * frequency / kSpeedOfLight;
}

/// The paper's dipole: 0.1 A, and an effective length of 0.96 m.
KernelCall dipole(Method method, const Inputs& inputs = {}) {
  return KernelCall(kKernel, {{"current", 0.1}, {"effective_length", 0.96}}, method).with(inputs);
}

TEST(StandardField, FollowsEquations12To19OverTheWholeDomain) {
  const Table table("standard-field.domain.csv");
  for (const auto& [method, name] : kFormulas) {
    ErrorBound bound(name, 1e-9);
    const Values& bracket = table[name];
    const KernelCall call = dipole(method).with_columns(table);
    on_every_target([&] {
      const auto results = call.run({"field", "open_circuit_voltage"});
      for (std::size_t row = 0; row < table.rows(); ++row) {
        // The sine of a larger angle has lost the tolerance in the rounding of its inputs.
        const double angle =
            table["tx_height"][row] * table["rx_height"][row] / table["distance"][row];
        if (call.method == kSine && angle > 1e5) continue;
        const double field = source_volts(kRadianFrequency) * bracket[row];
        bound.add(results.at("field", row), field);
        bound.add(results.at("open_circuit_voltage", row), 0.96 * field);
      }
    });
  }
}

TEST(StandardField, ExactPutsTheSommerfeldIntegralInTheBracket) {
  const Table table = Table("field.exact.csv").only(kHorizontal);
  ErrorBound bound("exact", 1e-7);
  on_every_target([&] {
    const auto results = dipole(kExact).with_columns(table).run({"field"});
    for (std::size_t row = 0; row < table.rows(); ++row) {
      const double range =
          std::hypot(table["distance"][row], table["tx_height"][row] - table["rx_height"][row]);
      bound.add(results.at("field", row), source_volts(table["frequency"][row]) *
                                              std::abs(table.complex("factor", row)) / range);
    }
  });
}

TEST(StandardField, IsUndefinedOnlyWhereItsFormulaIs) {
  on_every_target([] {
    // At the source, straight below it, on perfect ground, with no ground, and past the domain.
    const auto run = [](Method method) {
      const Inputs inputs{{"permittivity", {9, 9, 1, 1, 9}},
                          {"q", {0, 0, kInfinity, 0, 0}},
                          {"tx_height", {50, 500, 0, 0, 50}},
                          {"rx_height", {50, 70, 0, 0, 50}},
                          {"distance", {0, 0, 80, 80, 2e7}}};
      return dipole(method, inputs).run({"field"});
    };
    for (const Method method : {kTwoRay, kLossless, kSine, kLinear, kNorton, kExact}) {
      SCOPED_TRACE(method);
      const auto results = run(method);
      const bool grazing = method == kSine || method == kLinear;
      EXPECT_TRUE(std::isnan(results.real("field", 0)));
      EXPECT_EQ(std::isnan(results.real("field", 1)), grazing);
      EXPECT_EQ(results.status[1], grazing ? kOutsideValidity : kGood);
      EXPECT_LT(results.real("field", 2), 1e-50);
      EXPECT_TRUE(std::isfinite(results.real("field", 3)));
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
    KernelCall call =
        dipole(kExact, grounds.inputs())
            .with({{"tx_height", tx_height}, {"rx_height", rx_height}, {"distance", distance}});
    const auto exact = call.run({"field"});
    for (const auto& [method, name] : kFormulas) {
      call.method = method;
      expect_honest_status(std::string("standard-field ") + name + (on_site ? ", test sites" : ""),
                           call.run({"field"}), exact, "field");
    }
  }
}

// The paper's run at 100 MHz, for which it takes a wavelength of 3 m.
constexpr double kPaperFrequency = kSpeedOfLight / 3, kMastHeight = 9.27;

const Inputs kMast{{"frequency", kPaperFrequency}, {"tx_height", kMastHeight}};

KernelResults below_the_mast(const Inputs& probed) {
  return dipole(kTwoRay, kMast).with({{"distance", 0}, {"q", 0}}).with(probed).run({"field"});
}

KernelResults reduce(const Inputs& readings) {
  return KernelCall(standing_wave::kKernel, kMast).with(readings).run_all();
}

struct Reading {
  double max_height, min_height, swr;
};

/// The nth maximum over lossless ground and the minimum above it, as a probe finds them.
Reading probe(double permittivity, int n) {
  Values heights;
  for (int millimetres = 400; millimetres < 1900; ++millimetres)
    heights.push_back(1.5 * n + millimetres * 1e-3);
  const auto field = below_the_mast({{"permittivity", permittivity}, {"rx_height", heights}});
  const auto at = [&](std::size_t i) { return field.real("field", i); };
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
      const auto table = reduce({{"max_height", found.max_height},
                                 {"min_height", found.min_height},
                                 {"swr", measured[n]}});
      if (n < 2) {
        EXPECT_NEAR(table.real("reflection_magnitude"), rho[n], 0.001);
      }

      const double crest = 0.75 + 1.5 * n, trough = crest + 0.75;
      const auto field = below_the_mast(
          {{"permittivity", permittivity_of(rho[n])}, {"rx_height", {crest, trough}}});
      const auto ground = reduce({{"max_height", crest},
                                  {"min_height", trough},
                                  {"swr", field.real("field", 0) / field.real("field", 1)}});
      EXPECT_NEAR(ground.real("apparent_permittivity"), permittivity[n], 0.05);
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
          {{"permittivity", permittivity}, {"q", q}, {"rx_height", {crest, trough}}});
      const double swr = field.real("field", 0) / field.real("field", 1);
      if (swr < 1) continue;  // So weak a reflection makes no maximum on the direct wave's slope.
      const auto ground = reduce({{"max_height", crest}, {"min_height", trough}, {"swr", swr}});
      magnitude.add(ground.at("reflection_magnitude"), std::abs(gamma));
      lag.add(ground.at("phase_lag"), phi / kRadiansPerDegree);
      if (q == 0) lossless.add(ground.at("apparent_permittivity"), permittivity);
      EXPECT_EQ(ground.status[0], kGood);
    }
  });
}

TEST(StandingWave, GivesBackThePermittivityFromAProbedField) {
  on_every_target([] {
    for (const double permittivity : {4, 15, 80}) {
      const Reading found = probe(permittivity, 0);
      const auto ground = reduce(
          {{"max_height", found.max_height}, {"min_height", found.min_height}, {"swr", found.swr}});
      // The direct wave's slope moves the extremes off the heights that eq. 21 takes them to be at.
      EXPECT_NEAR(ground.real("apparent_permittivity") / permittivity, 1, 0.02);
      EXPECT_NEAR(ground.real("phase_lag"), 180, 4);
    }
  });
}

TEST(StandingWave, AnImpossibleReadingHasNoAnswer) {
  on_every_target([] {
    // A ratio under 1; ρ over 1; ρ under 0; heights at and over the source; one height for both.
    const auto results = reduce({{"max_height", {0.75, 0.75, 2.25, 9.27, 0.75, 1.5}},
                                 {"min_height", {1.5, 1.5, 1.5, 1.5, 10, 1.5}},
                                 {"swr", {0.9, 8, 1.05, 2, 2, 2}}});
    for (const auto& [name, values] : results.outputs) {
      for (const Number value : values) EXPECT_TRUE(std::isnan(value.real())) << name;
    }
    // Half a wavelength apart, both heights are of one kind.
    EXPECT_EQ(reduce({{"max_height", 0.75}, {"min_height", 2.25}, {"swr", 2}}).status[0],
              kOutsideValidity);
  });
}

}  // namespace
}  // namespace groundsweep::kernels::standard_field
