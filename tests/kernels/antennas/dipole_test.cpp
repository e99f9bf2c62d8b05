// The dipole's current, and the short doublet's resistance.
#include "kernels/core/special/gauss.h"
#include "kernels/models/dipole_current.h"
#include "kernels/models/radiation_resistance.h"
#include "tests/kernels/antennas/checks.h"

namespace groundsweep::kernels::dipole_current {
namespace {

using namespace testing;

KernelResults cylinder(const Inputs& inputs) {
  return KernelCall(kKernel, {{"frequency", 1e8}, {"terms", 2}, {"position", 0.5}})
      .with(inputs)
      .run_all();
}

TEST(DipoleCurrent, MatchesThePrintedFormulas) {
  const Table table("dipole-current.csv");
  ErrorBound current("current", 1e-9), increase("increase", 1e-9);
  on_every_target([&] {
    const auto results = cylinder({{"terms", table["terms"]},
                                   {"characteristic_impedance", table["k0"]},
                                   {"position", table["position"]}});
    for (std::size_t row = 0; row < table.rows(); ++row) {
      current.add(results.at("current", row), table.complex("current", row));
      increase.add(results.at("length_increase", row), table["increase"][row]);
    }
  });
}

TEST(DipoleCurrent, GivesThePapersDipole) {
  on_every_target([] {
    const auto results = cylinder({{"terms", {2, 2, 2, 60, kMaxTerms}},
                                   {"characteristic_impedance", {400, 650, 1200, 650, 650}},
                                   {"position", 1}});
    const double increases[] = {10.98, 6.23, 3.18, 5.76};
    for (std::size_t i = 0; i < 4; ++i)
      EXPECT_NEAR(results.real("length_increase", i), increases[i], 0.005);
    EXPECT_LT(std::abs(results.at("current", 3)), 0.005);
    EXPECT_LT(std::abs(results.at("current", 4)), 0.005);
    EXPECT_NEAR(results.real("shortening", 1), 2708.0 / 650, 0.001);
    EXPECT_NEAR(results.real("effective_length", 1), kSpeedOfLight / 1e8 / kPi * 1.0623, 1e-4);
    EXPECT_NEAR(results.real("resonant_effective_length", 1), 0.97, 0.005);
  });
}

TEST(DipoleCurrent, TakesARadiusAndTendsToACosine) {
  on_every_target([] {
    const double length = kSpeedOfLight / 2e8;
    const auto results = cylinder({{"radius", {length / 600, 0, length / 20, length}}});
    const auto by_k0 = cylinder({{"characteristic_impedance", 120 * (std::log(600) - 1)}});
    EXPECT_LT(relative_error(results.at("current"), by_k0.at("current")), 1e-14);
    EXPECT_LT(relative_error(results.at("current", 1), std::sqrt(0.5)), 1e-15);
    EXPECT_EQ(results.real("length_increase", 1), 0);
    EXPECT_EQ(results.status,
              (std::vector<std::uint8_t>{kGood, kGood, kOutsideValidity, kOutsideValidity}));
    EXPECT_TRUE(std::isnan(results.real("effective_length", 3)));
    const auto feed = cylinder({{"characteristic_impedance", 650}, {"position", 0}});
    EXPECT_LT(relative_error(feed.at("current"), 1), 1e-15);
  });
}

/// The power that a doublet and its image radiate into the upper half-space, divided by that of the
/// doublet alone. No term is negative, so nothing cancels.
double radiated_power(Polarization polarization, double height) {
  const int panels = 1 + static_cast<int>(height);
  double sum = 0;
  for (const auto& [position, weight] : gauss_legendre(12)) {
    for (int panel = 0; panel < panels; ++panel) {
      const double sine = (panel + position) / panels;
      sum += weight / panels *
             (polarization == kVertical
                  ? 3 * (1 - sine * sine) * std::pow(std::cos(height * sine), 2)
                  : 1.5 * (1 + sine * sine) * std::pow(std::sin(height * sine), 2));
    }
  }
  return sum;
}

TEST(RadiationResistance, EqualsTheRadiatedPowerDownToZeroHeight) {
  const Values heights{0, 1e-100, 1e-8, 1e-3, 0.1, 0.4999, 0.5, 0.7, 2, 9, 300, 1e4};
  ErrorBound bound("ratio", 1e-12);
  on_every_target([&] {
    for (const Polarization polarization : kPolarizations) {
      const auto results =
          KernelCall(radiation_resistance::kKernel, {{"height", heights}}, 0, polarization)
              .run_all();
      for (std::size_t i = 0; i < heights.size(); ++i) {
        bound.add(results.at("resistance_ratio", i), radiated_power(polarization, heights[i]));
      }
    }
  });
}

}  // namespace
}  // namespace groundsweep::kernels::dipole_current
