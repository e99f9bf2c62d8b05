#include "kernels/models/monopole.h"

#include <gmock/gmock.h>

#include "kernels/models/antenna_gain.h"
#include "tests/support/accuracy.h"
#include "tests/support/sampling.h"
#include "tests/support/simd_targets.h"

namespace groundsweep::testing {
namespace {

const KernelCall kMast(kernels::monopole::kKernel, {{"height", kernels::kPi / 2},
                                                    {"radials", 60},
                                                    {"radial_length", 2.5},
                                                    {"radial_radius", 1e-4},
                                                    {"permittivity", 15},
                                                    {"q", 30},
                                                    {"elevation", 20}});

TEST(Monopole, MatchesItsOracle) {
  const Table table("monopole.csv");
  on_every_target([&] {
    const KernelResults found = kMast.with_columns(table).run_all();
    Values gains, efficiencies, changes;
    for (std::size_t row = 0; row < table.rows(); ++row) {
      gains.push_back(std::abs(found.real("gain", row) - table["gain"][row]));
      efficiencies.push_back(
          relative_error(found.real("efficiency", row), table["efficiency"][row]));
      changes.push_back(relative_error(found.at("impedance_change", row),
                                       table.complex("impedance_change", row)));
    }
    expect_errors_under("monopole, gain", gains, 0.005);
    expect_errors_under("monopole, efficiency", efficiencies, 1e-3);
    expect_errors_under("monopole, impedance_change", changes, 1e-3);
  });
}

TEST(Monopole, OnMetalIsHalfADipole) {
  const KernelResults found =
      kMast.with({{"conductivity", kernels::kInfinity}, {"elevation", 0}}).run_all();
  EXPECT_NEAR(found.real("gain"), 5.161, 1e-3);
  EXPECT_NEAR(found.real("efficiency"), 1, 1e-6);
  EXPECT_EQ(found.at("impedance_change"), 0.0);
  EXPECT_EQ(found.status[0], kernels::kGood);
}

// The gains differ by one factor, since `antenna-gain` leaves out the change of resistance.
TEST(Monopole, OnOverlappingRadialsHasThePatternOfADisc) {
  const NamedValues elevations{"elevation", linear_range(1, 85, 20)};
  const KernelResults mast = kMast.with({{"radials", 1e6}, elevations}).run_all();
  const KernelResults disc =
      KernelCall(kernels::antenna_gain::kKernel,
                 {{"screen_radius", 2.5}, {"permittivity", 15}, {"q", 30}, elevations})
          .run({"gain"});
  const double offset =
      10 * std::log10(3.28 / 3.2818 * (1 + mast.real("impedance_change") / 36.5395));
  for (std::size_t i = 0; i < 20; ++i)
    EXPECT_NEAR(disc.real("gain", i) - mast.real("gain", i), offset, 1e-3);
}

TEST(Monopole, FlagsWhatNothingConfirms) {
  const auto status = [](const Inputs& inputs, const char* output) {
    return kMast.with(inputs).run({output}).status;
  };
  using ::testing::ElementsAre;
  EXPECT_THAT(status({{"radials", Values{14, 15}}}, "gain"), ElementsAre(1, 0));
  EXPECT_THAT(status({{"permittivity", Values{4, 13}}, {"q", 1}}, "gain"), ElementsAre(1, 0));
  EXPECT_THAT(status({{"height", kernels::kPi}}, "gain"), ElementsAre(0));
  EXPECT_THAT(status({{"height", kernels::kPi}}, "impedance_change"), ElementsAre(1));
  EXPECT_TRUE(std::isnan(kMast.with({{"radial_length", 1e9}}).run_all().real("gain")));
}

}  // namespace
}  // namespace groundsweep::testing
