// The `ground-wave` kernel over one ground. tests/e2e/test_ground_wave.py has the mixed paths.
#include "kernels/models/ground_wave.h"

#include <gtest/gtest.h>

#include "kernels/models/field.h"
#include "tests/kernels/sphere/calls.h"
#include "tests/kernels/sphere/smoothness.h"
#include "tests/support/accuracy.h"
#include "tests/support/sampling.h"
#include "tests/support/simd_targets.h"

namespace groundsweep::testing {
namespace {

/// Anywhere in the domain. The ground is lossy unless `any_ground`.
Inputs random_link(Sampler& random, bool any_ground) {
  const auto height = [&] { return random.chance(0.3) ? 0 : random.log_uniform(0.01, 1000); };
  double conductivity = random.log_uniform(1e-5, 10);
  if (any_ground && random.chance(0.3)) conductivity = random.chance(0.5) ? 0 : kInfinity;
  return {{"frequency", random.log_uniform(1e4, 3e9)},
          {"permittivity", random.log_uniform(any_ground ? 1.01 : 3, 100)},
          {"conductivity", conductivity},
          {"tx_height", height()},
          {"rx_height", height()}};
}

void expect_reference(int method, const std::string& column, double tolerance) {
  const Table whole("ground-wave.csv");
  on_every_target([&] {
    std::vector<double> errors;
    for (const Polarization polarization : kPolarizations) {
      const Table table = whole.only(polarization);
      const KernelResults results =
          over_sphere({}, method, polarization).with_columns(table).run({"factor"});
      for (std::size_t row = 0; row < table.rows(); ++row) {
        const Number expected = table.complex(column, row);
        if (!std::isnan(expected.real()))
          errors.push_back(relative_error(results.at("factor", row), expected));
      }
    }
    EXPECT_GE(errors.size(), 390U);
    expect_errors_under("ground-wave, " + column, errors, tolerance);
  });
}

TEST(GroundWave, FockMatchesTheContourIntegral) { expect_reference(kFock, "fock", 1e-7); }

TEST(GroundWave, FullMatchesTheJoinedOracle) { expect_reference(kFull, "factor", 1e-6); }

TEST(GroundWave, BoundsItsErrorAtEveryTolerance) {
  // The table has 13 digits, but its flat field keeps only nine over some grounds. The tests of
  // `field` hold that part to a better reference.
  constexpr double kOfFock = 1e-12, kOfFull = 3e-9;
  const Table whole("ground-wave.csv");
  for (const auto& [method, column] : {std::pair{kFock, "fock"}, {kFull, "factor"}}) {
    for (const double tolerance : {1e-3, 1e-7, 1e-10}) {
      std::vector<BoundedError> points;
      for (const Polarization polarization : kPolarizations) {
        const Table table = whole.only(polarization);
        const KernelResults results = over_sphere({{"tolerance", tolerance}}, method, polarization)
                                          .with_columns(table)
                                          .run({"factor", "error_bound"});
        for (std::size_t row = 0; row < table.rows(); ++row) {
          const double bound = results.real("error_bound", row);
          EXPECT_LE(bound,
                    results.status[row] == kernels::kGood ? tolerance : std::max(tolerance, 1e-7))
              << row;
          const Number expected = table.complex(column, row);
          if (!std::isnan(expected.real()))
            points.push_back({relative_error(results.at("factor", row), expected), bound,
                              method == kFock ? kOfFock : kOfFull});
        }
      }
      expect_honest_bounds(std::string("ground-wave, ") + column, tolerance, points);
    }
  }
}

TEST(GroundWave, AnInfiniteRadiusGivesTheFlatField) {
  Sampler random(13);
  std::vector<double> errors;
  for (int point = 0; point < 400; ++point) {
    const Polarization polarization = kPolarizations[point % 2];
    const Inputs link = random_link(random, true);
    const Inputs distance{{"distance", random.log_uniform(1, 1e5)}};
    const KernelCall call =
        over_sphere(link, kFull, polarization).with(distance).with({{"earth_radius", kInfinity}});
    const KernelCall flat(kernels::field::kKernel, link, kernels::field::kExact, polarization);
    const KernelResults ours = call.run({"factor", "curvature_loss"});
    errors.push_back(
        relative_error(ours.at("factor"), flat.with(distance).run({"factor"}).at("factor")));
    EXPECT_LT(errors.back(), 1e-7) << described(call);
    EXPECT_EQ(ours.status[0], kernels::kGood) << described(call);
  }
  expect_errors_under("ground-wave on a flat earth, against field", errors, 1e-7);
}

TEST(GroundWave, ALargeRadiusApproachesTheFlatField) {
  const KernelCall call = over_sphere({{"distance", 3e4}, {"rx_height", 20}});
  const auto loss = [&](double radius) {
    return call.with({{"earth_radius", radius}}).run({"curvature_loss"}).real("curvature_loss");
  };
  // The first correction goes as x^1.5, and so as 1/a.
  EXPECT_GT(loss(1e8), 0);
  EXPECT_NEAR(loss(1e8) / loss(1e9), 10, 0.01);
}

TEST(GroundWave, HasAValueThroughoutTheDomain) {
  Sampler random(1000);
  for (int link = 0; link < 600; ++link) {
    Values distances(6);
    for (double& distance : distances)
      distance = random.log_uniform(link % 8 < 4 ? 1e-2 : 1e4, 1e7);
    const KernelCall call =
        over_sphere(random_link(random, true), link % 2, kPolarizations[link / 2 % 2])
            .with({{"distance", distances}});
    const bool shorted = call.polarization == kHorizontal &&
                         input_of(call, "conductivity") == kInfinity &&
                         input_of(call, "tx_height") * input_of(call, "rx_height") == 0;
    const KernelResults results = call.run({"field_strength", "delay"});
    for (std::size_t i = 0; i < distances.size(); ++i) {
      const double level = results.real("field_strength", i);
      ASSERT_TRUE(shorted ? level == -kInfinity : std::isfinite(level + results.real("delay", i)))
          << described(call) << " at " << distances[i];
    }
  }
}

TEST(GroundWave, OneAntennaMayStandAboveTheOther) {
  const KernelCall call =
      over_sphere({{"tx_height", 10}, {"rx_height", 300}, {"distance", Values{0, 1e-4}}});
  const KernelResults results = call.run({"factor"});
  EXPECT_LT(relative_error(results.at("factor", 0), results.at("factor", 1)), 1e-9);
  EXPECT_EQ(results.status[0], kernels::kGood);
  for (const KernelCall& undefined :
       {call.with({{"rx_height", 10}}), over_sphere({{"distance", 0}}),
        over_sphere({{"distance", 0}}, kFock)}) {
    EXPECT_TRUE(std::isnan(undefined.run({"factor"}).real("factor"))) << described(undefined);
  }
}

TEST(GroundWave, FullHasNoStepFromRaysThroughWavesIntoShadow) {
  std::vector<double> steps;
  for (const Polarization polarization : kPolarizations) {
    for (const auto& [frequency, tx, rx] : {std::array{1e5, 300.0, 1000.0},
                                            {3e6, 10.0, 200.0},
                                            {1e8, 0.0, 100.0},
                                            {1e8, 30.0, 100.0}}) {
      const KernelCall call = over_sphere(
          {{"frequency", frequency}, {"tx_height", tx}, {"rx_height", rx}}, kFull, polarization);
      const Values distances = log_range(tx + rx, 5e5, 40000);
      steps.push_back(largest_step(
          call.over({{"distance", distances}}).run({"factor"}).outputs.at("factor"), 0));
    }
  }
  expect_errors_under("full, steps along dense lines", steps, 1e-6);
}

TEST(GroundWave, ASweepHasTheValuesOfItsPoints) {
  std::vector<double> errors;
  for (const Polarization polarization : kPolarizations) {
    const KernelCall sweep =
        over_sphere({{"tx_height", 10}, {"rx_height", 150}}, kFull, polarization)
            .over({{"frequency", log_range(1e5, 1e8, 16)}, {"distance", log_range(100, 3e5, 200)}});
    KernelCall scattered = sweep;
    scattered.axes.clear();
    const KernelResults shared = sweep.run({"factor"}), single = scattered.run({"factor"});
    EXPECT_EQ(shared.status, single.status);
    for (std::size_t i = 0; i < shared.status.size(); ++i)
      errors.push_back(relative_error(shared.at("factor", i), single.at("factor", i)));
  }
  expect_errors_under("full in a sweep, against single points", errors, 1e-7);
}

/// A wrong count of turns would be a jump of 2π. A true lag moves by under π even through a null.
TEST(GroundWave, ACrowdOfDistancesKeepsWithinItsBounds) {
  Sampler random(23);
  on_every_target([&] {
    for (int trial = 0; trial < 60; ++trial) {
      const double tolerance = random.log_uniform(1e-9, 1e-3);
      const KernelCall link =
          over_sphere(random_link(random, false), kFock, kPolarizations[trial % 2]);
      const Values distances = log_range(100, 3e6, 1500);
      const KernelResults crowd = link.with({{"distance", distances}, {"tolerance", tolerance}})
                                      .run({"factor", "error_bound"});
      for (std::size_t i = trial; i < distances.size(); i += 61) {
        const KernelResults alone = link.with({{"distance", distances[i]}, {"tolerance", 1e-10}})
                                        .run({"factor", "error_bound"});
        if (alone.status[0] != kernels::kGood || std::abs(alone.at("factor")) < 1e-280) continue;
        ASSERT_EQ(crowd.status[i], kernels::kGood) << described(link) << " at " << distances[i];
        const double error = relative_error(crowd.at("factor", i), alone.at("factor"));
        ASSERT_LE(error, crowd.real("error_bound", i) + alone.real("error_bound"))
            << described(link) << " at " << distances[i];
      }
    }
  });
}

TEST(GroundWave, TheDelayIsContinuousInDistance) {
  Sampler random(100);
  for (int line = 0; line < 400; ++line) {
    KernelCall call =
        over_sphere(random_link(random, false), line % 2, kPolarizations[line / 2 % 2]);
    const double frequency = input_of(call, "frequency"),
                 k = kernels::kWavenumberPerHertz * frequency;
    const double heights = input_of(call, "tx_height") + input_of(call, "rx_height");
    const double m = std::cbrt(k * kRadius / 2), horizon = 2 * std::sqrt(kRadius * heights);
    double from = std::max({0.01 / k, k * heights * heights / 100, heights});
    if (call.method == kFull && call.polarization == kHorizontal) {
      // The wave through the ground starts |n²| times as strong as that through the air, and its
      // turns are not counted.
      const double q = input_of(call, "conductivity") * kernels::kVacuumImpedance / k;
      const Number n2(input_of(call, "permittivity"), -q);
      const double nepers = std::log(2 * std::abs(n2)) - k * heights * std::sqrt(n2 - 1.0).real();
      from = std::max(from, nepers / (k * std::abs(std::sqrt(n2).imag())));
    }
    const double to = std::min(1e7, horizon + 40 * kRadius / m);
    if (from > to / 2 || (from > horizon / 2 && k * heights > m)) continue;
    const Values distances = log_range(from, to, 4000);
    const KernelResults results = call.over({{"distance", distances}}).run({"delay", "factor"});
    for (std::size_t i = 1; i < distances.size(); ++i) {
      const double lag = 2 * kernels::kPi * frequency * results.real("delay", i);
      const double turn = lag - 2 * kernels::kPi * frequency * results.real("delay", i - 1);
      ASSERT_LT(std::abs(turn), kernels::kPi) << described(call) << " at " << distances[i];
      ASSERT_LT(std::abs(std::arg(results.at("factor", i) * std::polar(1.0, lag))), 1e-9);
    }
  }
}

// Scattered points take another sum than a run of distances does.
TEST(GroundWave, ScatteredPointsAgreeWithRunsOfDistances) {
  constexpr std::size_t kLinks = 1500, kRun = 32;
  Sampler random(17);
  std::map<std::string, Values> singly, in_runs;
  for (std::size_t link = 0; link < kLinks; ++link) {
    Inputs point = random_link(random, true);
    point.emplace_back("distance", random.log_uniform(10, 2e6));
    for (const auto& [name, values] : point) {
      singly[name].push_back(values[0]);
      in_runs[name].insert(in_runs[name].end(), kRun, values[0]);
    }
  }
  on_every_target([&] {
    for (const auto& [method, polarization] : {std::pair{kFock, kVertical},
                                               {kFock, kHorizontal},
                                               {kFull, kVertical},
                                               {kFull, kHorizontal}}) {
      const auto run = [call = over_sphere({}, method, polarization)](const auto& columns) {
        Inputs inputs;
        for (const auto& [name, values] : columns) inputs.emplace_back(name, values);
        return call.with(inputs).run({"factor", "error_bound"});
      };
      const KernelResults found = run(singly), expected = run(in_runs);
      for (std::size_t link = 0; link < kLinks; ++link) {
        ASSERT_EQ(found.status[link], expected.status[link * kRun]) << link;
        const Number value = expected.at("factor", link * kRun);
        if (!(std::abs(value) > 1e-300)) continue;
        const double bound =
            found.real("error_bound", link) + expected.real("error_bound", link * kRun);
        EXPECT_LE(relative_error(found.at("factor", link), value), bound)
            << "link " << link << ", method " << method << (polarization == kVertical ? "V" : "H");
      }
    }
  });
}

TEST(GroundWave, StatusIsOneJustPastEachLimitOfTheTheory) {
  const struct {
    const char* limit;
    KernelCall call;
    const char* input;
    double inside, outside;
  } cases[] = {
      // m = 9.62 at 10 kHz, so (1 + x)/m² is 0.05 at 3,205 km.
      {"Fock's expansion", over_sphere({{"frequency", 1e4}}), "distance", 3.15e6, 3.25e6},
      {"height", over_sphere({}), "rx_height", 999, 1001},
      {"height on a small earth", over_sphere({{"frequency", 1e8}, {"earth_radius", 5e5}}),
       "rx_height", 495, 505},
      {"distance", over_sphere({{"frequency", 1e8}}), "distance", 0.999e7, 1.001e7},
      {"antipode", over_sphere({{"frequency", 1e8}, {"earth_radius", 1e6}}), "distance", 2.49e6,
       2.51e6},
      {"lowest frequency", over_sphere({{"distance", 1e5}}), "frequency", 1e4, 9.9e3},
      {"highest frequency", over_sphere({}), "frequency", 3e9, 3.01e9},
      // m² = 1,994 at 1 MHz.
      {"impedance", over_sphere({{"conductivity", 0}, {"distance", 100}}), "permittivity", 1.051,
       1.049},
      // x is 0.01 at 1,904 m.
      {"lateral wave", over_sphere({{"conductivity", 0}}), "distance", 1880, 1930},
      // It decays by σ η0/(2√ε) for each metre, which makes 7 + 2x at 1.46e-5 S/m.
      {"damped lateral wave", over_sphere({}), "conductivity", 1.48e-5, 1.44e-5},
      {"near field", over_sphere({}, kFock), "distance", 2400, 2370},
      {"slope", over_sphere({{"frequency", 3e5}}, kFock), "rx_height", 990, 1010},
      // k h⁴/8d³ is 0.02 at 525.6 m.
      {"phase", over_sphere({{"frequency", 1e8}}, kFock), "rx_height", 520, 530},
  };
  for (const auto& [limit, call, input, inside, outside] : cases) {
    const KernelResults results = call.with({{input, Values{inside, outside}}}).run({"factor"});
    EXPECT_EQ(results.status, (std::vector<std::uint8_t>{0, 1})) << limit;
  }
  const Inputs steep_and_near{{"distance", 100}, {"rx_height", 100}};
  EXPECT_EQ(over_sphere(steep_and_near).run({"factor"}).status[0], kernels::kGood);
}

}  // namespace
}  // namespace groundsweep::testing
