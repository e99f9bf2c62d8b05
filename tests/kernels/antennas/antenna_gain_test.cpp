#include "kernels/models/antenna_gain.h"

#include "kernels/models/readings.h"
#include "tests/kernels/antennas/checks.h"

namespace groundsweep::kernels::antenna_gain {
namespace {

using namespace testing;

const KernelCall kMonopole(kKernel,
                           {{"free_space_gain", 5}, {"permittivity", 9}, {"conductivity", 0.01}});

TEST(AntennaGain, MatchesTheReferenceRows) {
  const Table table("antenna-gain.wait.csv");
  ErrorBound bound("factor", 1e-7);
  on_every_target([&] {
    const auto results = kMonopole.with_columns(table).run_all();
    for (std::size_t row = 0; row < table.rows(); ++row) {
      bound.add(results.at("screen_factor", row), table.complex("screen_factor", row));
    }
  });
}

TEST(AntennaGain, HoldsOverTheWholeDomain) {
  const Table table("antenna-gain.domain.csv");

  ErrorBound factor("factor", 1e-7), decibels("decibels", 1e-6);
  on_every_target([&] {
    for (std::size_t row = 0; row < table.rows(); ++row) {
      // One point at a time, so that no lane gains nodes from its neighbours.
      const auto result = kMonopole
                              .with({{"screen_radius", table["ka"][row]},
                                     {"permittivity", table["permittivity"][row]},
                                     {"q", table["q"][row]},
                                     {"elevation", table["elevation"][row]}})
                              .run_all();
      factor.add(result.at("screen_factor"), table.complex("factor", row));
      decibels.add(std::abs(result.real("gain") - table["gain"][row]));
      decibels.add(std::abs(result.real("earth_loss") - table["earth_loss"][row]));
      EXPECT_EQ(result.status[0], kGood);
    }
  });
}

TEST(AntennaGain, HasNoStepWhereTheRingsGiveWayToTheTail) {
  Values elevations{1e-12, 1e-6, 1e-4, 1e-2, 59.999, 60.001};
  for (int step = 1; step <= 360; ++step) elevations.push_back(step / 4.0);
  const KernelCall call =
      kMonopole.with({{"permittivity", 2}, {"q", 0}, {"elevation", elevations}});
  ErrorBound bound("step", 1e-8);
  on_every_target([&] {
    const auto rings = call.with({{"screen_radius", 48 - 1e-11}}).run_all();
    const auto tail = call.with({{"screen_radius", 48 + 1e-11}}).run_all();
    for (std::size_t i = 0; i < elevations.size(); ++i)
      bound.add(tail.at("screen_factor", i), rings.at("screen_factor", i));
  });
}

// The site is the paper's. The losses are ours, from theory, and not those that it measured.
TEST(AntennaGain, KeepsTheManualsOwnFiguresForEarthLoss) {
  on_every_target([] {
    const Inputs site{{"frequency", 8.6e9}, {"q", 0.5 * 9}, {"screen_radius", 0.305 / 2}};
    const auto results = kMonopole.with(site).with({{"elevation", {1, 2, 4, 8, 12, 15}}}).run_all();
    const double losses[] = {13.7, 8.6, 4.3, 1.3, 0.4, 0.2};
    for (std::size_t i = 0; i < 6; ++i) {
      EXPECT_NEAR(results.real("earth_loss", i), losses[i], 0.05);
      EXPECT_NEAR(results.real("gain_over_earth", i), 5 - losses[i], 0.05);
    }
  });
}

TEST(AntennaGain, TheHorizonAndTheZenithGiveTheirLimits) {
  on_every_target([] {
    for (const double ka : {0.0, 20.0, 500.0}) {
      const KernelCall call = kMonopole.with({{"screen_radius", ka}});
      const auto earth = call.with({{"elevation", {0, 90, 90 - 1e-7}}}).run_all();
      EXPECT_EQ(earth.at("screen_factor", 0), 0.0);
      EXPECT_EQ(earth.real("gain", 0), -kInfinity);
      EXPECT_EQ(earth.real("earth_loss", 0), kInfinity);
      EXPECT_LT(relative_error(earth.at("screen_factor", 1), earth.at("screen_factor", 2)), 1e-10);
      EXPECT_EQ(earth.real("gain", 1), -kInfinity);
      EXPECT_NEAR(earth.real("earth_loss", 1), earth.real("earth_loss", 2), 1e-9);

      const auto horizon =
          call.with({{"permittivity", 1}, {"q", {0, kInfinity}}, {"elevation", 0}}).run_all();
      EXPECT_EQ(horizon.at("screen_factor", 0), 0.5);
      EXPECT_EQ(horizon.real("earth_loss", 0), 0);
      EXPECT_NEAR(horizon.real("gain", 1), 10 * std::log10(3.28), 1e-13);
    }
  });
}

TEST(AntennaGain, AnEndlessDiscIsPerfectGround) {
  on_every_target([] {
    // What the rim diffracts falls as 1/√ka.
    const auto results =
        kMonopole.with({{"screen_radius", {1e7, 1e7, 2e7}}, {"elevation", {20, 70, 20}}}).run_all();
    for (std::size_t i = 0; i < 2; ++i)
      EXPECT_LT(relative_error(results.at("screen_factor", i), 1), 1e-3);
    EXPECT_EQ(results.status, (std::vector<std::uint8_t>{kGood, kGood, kOutsideValidity}));
  });
}

TEST(MeasuredGain, GivesThePapersCalibration) {
  // Eq. 6 at a reading D of 1 and of 10: a coupler of 19.8 dB, and |S21| = 0.737.
  const double ratio = -19.8 - 20 * std::log10(0.737);
  on_every_target([&] {
    const Inputs readings{{"frequency", 8.6e9},
                          {"distance", {5.67, 5.67, 0.01, 0}},
                          {"receiver_gain", 19.05},
                          {"power_ratio", {ratio, ratio - 20, 0, 0}}};
    const auto results = KernelCall(measured_gain::kKernel, readings).run_all();
    EXPECT_NEAR(results.real("gain", 0), 30.0, 0.05);
    EXPECT_NEAR(results.real("gain", 1), 10.0, 0.05);
    EXPECT_EQ(results.status[1], kGood);
    EXPECT_EQ(results.status[2], kOutsideValidity);
    EXPECT_TRUE(std::isnan(results.real("gain", 3)));
  });
}

}  // namespace
}  // namespace groundsweep::kernels::antenna_gain
