#include "kernels/screen/antenna_gain.h"

#include "kernels/site/readings.h"
#include "tests/kernels/antennas/checks.h"

namespace groundsweep::kernels::antenna_gain {
namespace {

using namespace testing;

KernelResults monopole(const Values& frequency, const Values& radius, const Values& permittivity,
                       const Values& conductivity, const Values& elevation) {
  return KernelCall{evaluate_antenna_gain,
                    {frequency, radius, permittivity, conductivity, {5}, elevation}}
      .run({kScreenFactor, kGain, kEarthLoss, kGainOverEarth});
}

TEST(AntennaGain, MatchesTheReferenceRows) {
  const Table table("antenna-gain.wait.csv");
  ErrorBound bound("factor", 1e-7);
  on_every_target([&] {
    const auto results = monopole(table["frequency"], table["screen_radius"], table["permittivity"],
                                  table["conductivity"], table["elevation"]);
    for (std::size_t row = 0; row < table.rows(); ++row) {
      bound.add(results.at(kScreenFactor, row), table.complex("screen_factor", row));
    }
  });
}

TEST(AntennaGain, HoldsOverTheWholeDomain) {
  const Table table("antenna-gain.domain.csv");
  const Values conductivity = conductivities(table["q"]);
  ErrorBound factor("factor", 1e-7), decibels("decibels", 1e-6);
  on_every_target([&] {
    for (std::size_t row = 0; row < table.rows(); ++row) {
      // One point at a time, so that no lane gains nodes from its neighbours.
      const auto result =
          monopole({kRadianFrequency}, {table["ka"][row]}, {table["permittivity"][row]},
                   {conductivity[row]}, {table["elevation"][row]});
      factor.add(result.at(kScreenFactor), table.complex("factor", row));
      decibels.add(std::abs(result.real(kGain) - table["gain"][row]));
      decibels.add(std::abs(result.real(kEarthLoss) - table["earth_loss"][row]));
      EXPECT_EQ(result.status[0], kGood);
    }
  });
}

TEST(AntennaGain, HasNoStepWhereTheRingsGiveWayToTheTail) {
  Values elevations{1e-12, 1e-6, 1e-4, 1e-2, 59.999, 60.001};
  for (int step = 1; step <= 360; ++step) elevations.push_back(step / 4.0);
  ErrorBound bound("step", 1e-8);
  on_every_target([&] {
    const auto rings = monopole({kRadianFrequency}, {48 - 1e-11}, {2}, {0}, elevations);
    const auto tail = monopole({kRadianFrequency}, {48 + 1e-11}, {2}, {0}, elevations);
    for (std::size_t i = 0; i < elevations.size(); ++i)
      bound.add(tail.at(kScreenFactor, i), rings.at(kScreenFactor, i));
  });
}

TEST(AntennaGain, EarthLossAtCoeAndCurtissSite) {
  on_every_target([] {
    const double frequency = 8.6e9,
                 conductivity = 0.5 * 9 * 2 * kPi * frequency * kVacuumPermittivity;
    const auto results =
        monopole({frequency}, {0.305 / 2}, {9}, {conductivity}, {1, 2, 4, 8, 12, 15});
    const double losses[] = {13.7, 8.6, 4.3, 1.3, 0.4, 0.2};
    for (std::size_t i = 0; i < 6; ++i) {
      EXPECT_NEAR(results.real(kEarthLoss, i), losses[i], 0.05);
      EXPECT_NEAR(results.real(kGainOverEarth, i), 5 - losses[i], 0.05);
    }
  });
}

TEST(AntennaGain, TheHorizonAndTheZenithGiveTheirLimits) {
  on_every_target([] {
    for (const double ka : {0.0, 20.0, 500.0}) {
      const auto earth = monopole({kRadianFrequency}, {ka}, {9}, {0.01}, {0, 90, 90 - 1e-7});
      EXPECT_EQ(earth.at(kScreenFactor, 0), 0.0);
      EXPECT_EQ(earth.real(kGain, 0), -kInfinity);
      EXPECT_EQ(earth.real(kEarthLoss, 0), kInfinity);
      EXPECT_LT(relative_error(earth.at(kScreenFactor, 1), earth.at(kScreenFactor, 2)), 1e-10);
      EXPECT_EQ(earth.real(kGain, 1), -kInfinity);
      EXPECT_NEAR(earth.real(kEarthLoss, 1), earth.real(kEarthLoss, 2), 1e-9);

      const auto horizon = monopole({kRadianFrequency}, {ka}, {1}, {0, kInfinity}, {0});
      EXPECT_EQ(horizon.at(kScreenFactor, 0), 0.5);
      EXPECT_EQ(horizon.real(kEarthLoss, 0), 0);
      EXPECT_NEAR(horizon.real(kGain, 1), 10 * std::log10(3.28), 1e-13);
    }
  });
}

TEST(AntennaGain, AnEndlessDiscIsPerfectGround) {
  on_every_target([] {
    // What the rim diffracts falls as 1/√ka.
    const auto results = monopole({kRadianFrequency}, {1e7, 1e7, 2e7}, {9}, {0.01}, {20, 70, 20});
    for (std::size_t i = 0; i < 2; ++i)
      EXPECT_LT(relative_error(results.at(kScreenFactor, i), 1), 1e-3);
    EXPECT_EQ(results.status, (std::vector<std::uint8_t>{kGood, kGood, kOutsideValidity}));
  });
}

TEST(MeasuredGain, GivesThePapersCalibration) {
  // Eq. 6 at a reading D of 1 and of 10: a coupler of 19.8 dB, and |S21| = 0.737.
  const double ratio = -19.8 - 20 * std::log10(0.737);
  on_every_target([&] {
    const auto results =
        KernelCall{evaluate_measured_gain,
                   {{8.6e9}, {5.67, 5.67, 0.01, 0}, {19.05}, {ratio, ratio - 20, 0, 0}}}
            .run({measured_gain::kGain});
    EXPECT_NEAR(results.real(measured_gain::kGain, 0), 30.0, 0.05);
    EXPECT_NEAR(results.real(measured_gain::kGain, 1), 10.0, 0.05);
    EXPECT_EQ(results.status[1], kGood);
    EXPECT_EQ(results.status[2], kOutsideValidity);
    EXPECT_TRUE(std::isnan(results.real(measured_gain::kGain, 3)));
  });
}

}  // namespace
}  // namespace groundsweep::kernels::antenna_gain
