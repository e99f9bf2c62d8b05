// `ground-wave` over any passive surface impedance, and over layers.
#include <gtest/gtest.h>

#include "kernels/models/field.h"
#include "tests/kernels/sphere/calls.h"
#include "tests/support/accuracy.h"
#include "tests/support/sampling.h"
#include "tests/support/simd_targets.h"

namespace groundsweep::testing {
namespace {

Inputs impedance_of(Number delta) {
  return {{"surface_impedance_re", delta.real()}, {"surface_impedance_im", delta.imag()}};
}

Number inductive(Sampler& random) {
  return std::polar(random.log_uniform(3e-3, 0.3),
                    random.uniform(45, 90) * kernels::kRadiansPerDegree);
}

const Inputs kSeaIce{{"frequency", 1e7},        {"permittivity", 70},
                     {"conductivity", 5},       {"layer_thickness", 0.5},
                     {"layer_permittivity", 6}, {"layer_conductivity", 3e-4}};

TEST(Impedance, FockMatchesTheReference) {
  for (const char* name : {"ground-wave.impedance.csv", "ground-wave.layers.csv"}) {
    const Table table(name);
    on_every_target([&] {
      const KernelResults found =
          over_sphere({}, kFock).with_columns(table).run({"factor", "error_bound"});
      Values errors;
      for (std::size_t row = 0; row < table.rows(); ++row) {
        errors.push_back(relative_error(found.at("factor", row), table.complex("fock", row)));
        EXPECT_LT(errors.back(), found.real("error_bound", row) + 2e-9) << name << " " << row;
      }
      expect_errors_under(name, errors, 1e-8);
    });
  }
}

// The sea under horizontal polarization is an impedance to a part in |n²|.
TEST(Impedance, OfAGoodConductorGivesItsField) {
  const Number n2(70, -5 * kernels::kVacuumImpedance / (kernels::kWavenumberPerHertz * 1e5));
  for (const Polarization polarization : kPolarizations) {
    const KernelCall sea = over_sphere({{"frequency", 1e5},
                                        {"permittivity", 70},
                                        {"conductivity", 5},
                                        {"tx_height", 30},
                                        {"rx_height", 2},
                                        {"distance", log_range(100, 2e6, 50)}},
                                       kFull, polarization);
    const KernelResults expected = sea.run({"factor"}),
                        found = sea.with(impedance_of(1.0 / std::sqrt(n2))).run({"factor"});
    for (std::size_t i = 0; i < 50; ++i)
      EXPECT_LT(relative_error(found.at("factor", i), expected.at("factor", i)), 1e-4) << i;
  }
}

// The flat field and the sphere's share nothing but the ground.
TEST(Impedance, FullMeetsFockWhereBothHold) {
  Sampler random(241);
  Values errors;
  for (int trial = 0; trial < 2000; ++trial) {
    const KernelCall full = over_sphere({{"frequency", random.log_uniform(1e6, 3e7)},
                                         {"distance", random.log_uniform(2e4, 1e6)},
                                         {"rx_height", trial % 2 * 30.0}})
                                .with(impedance_of(0.1 * inductive(random)));
    KernelCall fock = full;
    fock.method = kFock;
    const KernelResults joined = full.run({"factor"}), alone = fock.run({"factor"});
    if (joined.status[0] == 0 && alone.status[0] == 0)
      errors.push_back(relative_error(joined.at("factor"), alone.at("factor")));
  }
  EXPECT_GT(errors.size(), 1900);
  expect_errors_under("full against fock over an impedance", errors, 0.05);
}

// With the nulls that a trapped wave makes, where V/V₀ is 0/0.
TEST(Impedance, FullOnAFlatEarthIsTheExactField) {
  const Inputs line{{"distance", log_range(1, 1e5, 4000)}, {"tx_height", 0}, {"rx_height", 0}};
  const KernelResults flat =
      over_sphere(kSeaIce).with(line).with({{"earth_radius", kInfinity}}).run({"factor"});
  const KernelResults exact =
      KernelCall(kernels::field::kKernel, kSeaIce).with(line).run({"factor"});
  Values errors;
  for (std::size_t i = 0; i < 4000; ++i)
    errors.push_back(relative_error(flat.at("factor", i), exact.at("factor", i)));
  expect_errors_under("sea ice on a flat earth, against field", errors, 1e-7);
}

TEST(Impedance, TheDelayCountsEveryTurnOfATrappedWave) {
  Sampler random(242);
  double most_turns = 0;
  for (int trial = 0; trial < 60; ++trial) {
    const double frequency = random.log_uniform(1e5, 3e7),
                 height = trial % 3 == 0 ? random.log_uniform(1, 100) : 0;
    const double nearest = std::max(0.01 / (kernels::kWavenumberPerHertz * frequency), 10 * height);
    const KernelCall call = over_sphere({{"frequency", frequency},
                                         {"rx_height", height},
                                         {"distance", log_range(nearest, 1e6, 20000)}},
                                        trial % 2 == 0 ? kFock : kFull)
                                .with(impedance_of(inductive(random)));
    const KernelResults found = call.run({"delay"});
    for (std::size_t i = 1; i < 20000; ++i) {
      if (call.method == kFull && found.status[i] != 0) continue;
      ASSERT_LT(std::abs(found.real("delay", i) - found.real("delay", i - 1)) * frequency, 0.5)
          << i << " " << described(call);
    }
    // A point on its own has no neighbour to count from.
    EXPECT_NEAR(call.with({{"distance", 1e6}}).run({"delay"}).real("delay"),
                found.real("delay", 19999), 1e-6 / frequency);
    most_turns = std::max(most_turns, found.real("delay", 19999) * frequency);
  }
  EXPECT_GT(most_turns, 20);
}

// On a flat earth the exact field shows the error of taking the layers as an impedance.
TEST(Impedance, FockIsFlaggedWhereLayersAreNone) {
  Sampler random(243);
  const auto spread = [&](double from, double to) {
    Values values(10000);
    for (double& value : values) value = random.log_uniform(from, to);
    return values;
  };
  const Inputs link{{"frequency", 1e7},
                    {"permittivity", spread(5, 80)},
                    {"conductivity", spread(1e-3, 5)},
                    {"layer_thickness", spread(0.01, 30)},
                    {"layer_permittivity", spread(1.1, 10)},
                    {"layer_conductivity", spread(1e-6, 1e-2)},
                    {"distance", spread(1e3, 3e4)},
                    {"tx_height", 0},
                    {"rx_height", 0}};
  const KernelResults fock =
      over_sphere(link, kFock).with({{"earth_radius", kInfinity}}).run({"factor"});
  const KernelResults exact = KernelCall(kernels::field::kKernel, link).run({"factor"});
  int good = 0, far_out = 0, far_out_and_good = 0;
  for (std::size_t i = 0; i < 10000; ++i) {
    const bool wrong = relative_error(fock.at("factor", i), exact.at("factor", i)) > 0.2;
    good += fock.status[i] == 0 ? 1 : 0;
    far_out += wrong ? 1 : 0;
    far_out_and_good += wrong && fock.status[i] == 0 ? 1 : 0;
  }
  std::printf("accuracy: fock over layers: %d good, %d wrong, %d both\n", good, far_out,
              far_out_and_good);
  EXPECT_GT(good, 6000);
  EXPECT_GT(far_out, 100);
  // Those lie in nulls, where a small error of phase is a large one of level.
  EXPECT_LE(far_out_and_good, 5);
}

}  // namespace
}  // namespace groundsweep::testing
