// The dipole's current, and the short doublet's resistance.
#include "kernels/dipole/dipole_current.h"
#include "kernels/dipole/radiation_resistance.h"
#include "kernels/special/gauss.h"
#include "tests/kernels/antennas/checks.h"

namespace groundsweep::kernels::dipole_current {
namespace {

using namespace testing;

KernelResults cylinder(const Values& terms, const Values& radius, const Values& k0,
                       const Values& position) {
  return KernelCall{evaluate_dipole_current, {terms, {1e8}, radius, k0, position}}.run(
      {kCurrent, kEffectiveLength, kLengthIncrease, kShortening, kResonantEffectiveLength});
}

TEST(DipoleCurrent, MatchesThePrintedFormulas) {
  const Table table("dipole-current.csv");
  ErrorBound current("current", 1e-9), increase("increase", 1e-9);
  on_every_target([&] {
    const auto results = cylinder(table["terms"], {}, table["k0"], table["position"]);
    for (std::size_t row = 0; row < table.rows(); ++row) {
      current.add(results.at(kCurrent, row), table.complex("current", row));
      increase.add(results.at(kLengthIncrease, row), table["increase"][row]);
    }
  });
}

TEST(DipoleCurrent, GivesThePapersDipole) {
  on_every_target([] {
    const auto results = cylinder({2, 2, 2, 60, kMaxTerms}, {}, {400, 650, 1200, 650, 650}, {1});
    const double increases[] = {10.98, 6.23, 3.18, 5.76};
    for (std::size_t i = 0; i < 4; ++i)
      EXPECT_NEAR(results.real(kLengthIncrease, i), increases[i], 0.005);
    EXPECT_LT(std::abs(results.at(kCurrent, 3)), 0.005);
    EXPECT_LT(std::abs(results.at(kCurrent, 4)), 0.005);
    EXPECT_NEAR(results.real(kShortening, 1), 2708.0 / 650, 0.001);
    EXPECT_NEAR(results.real(kEffectiveLength, 1), kSpeedOfLight / 1e8 / kPi * 1.0623, 1e-4);
    EXPECT_NEAR(results.real(kResonantEffectiveLength, 1), 0.97, 0.005);
  });
}

TEST(DipoleCurrent, TakesARadiusAndTendsToACosine) {
  on_every_target([] {
    const double length = kSpeedOfLight / 2e8;
    const auto results = cylinder({2}, {length / 600, 0, length / 20, length}, {}, {0.5});
    EXPECT_LT(relative_error(results.at(kCurrent),
                             cylinder({2}, {}, {120 * (std::log(600) - 1)}, {0.5}).at(kCurrent)),
              1e-14);
    EXPECT_LT(relative_error(results.at(kCurrent, 1), std::sqrt(0.5)), 1e-15);
    EXPECT_EQ(results.real(kLengthIncrease, 1), 0);
    EXPECT_EQ(results.status,
              (std::vector<std::uint8_t>{kGood, kGood, kOutsideValidity, kOutsideValidity}));
    EXPECT_TRUE(std::isnan(results.real(kEffectiveLength, 3)));
    EXPECT_LT(relative_error(cylinder({2}, {}, {650}, {0}).at(kCurrent), 1), 1e-15);
  });
}

/// The power that a doublet and its image radiate into the upper half-space, over that of the
/// doublet alone. No term is negative, so nothing cancels.
double radiated_power(Polarization polarization, double height) {
  const int panels = 1 + static_cast<int>(height);
  double sum = 0;
  for (const auto& [position, weight] : gauss_legendre(12)) {
    for (int panel = 0; panel < panels; ++panel) {
      const double sine = (panel + position) / panels;
      sum += weight / panels *
             (polarization == Polarization::kVertical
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
    for (const Polarization polarization : kBothPolarizations) {
      const auto results =
          KernelCall{evaluate_radiation_resistance, {{kRadianFrequency}, heights}, 0, polarization}
              .run({radiation_resistance::kResistanceRatio});
      for (std::size_t i = 0; i < heights.size(); ++i) {
        bound.add(results.at(radiation_resistance::kResistanceRatio, i),
                  radiated_power(polarization, heights[i]));
      }
    }
  });
}

}  // namespace
}  // namespace groundsweep::kernels::dipole_current
