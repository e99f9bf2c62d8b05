#include "kernels/models/monopole.h"

#include <gmock/gmock.h>

#include "kernels/models/antenna_gain.h"
#include "kernels/models/wire_models.h"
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
                                                    {"line_impedance", 50},
                                                    {"power", 1e3},
                                                    {"elevation", 20}});

/// The errors of an output of the mast against a table, in decibels if it is the gain.
Values mast_errors(const KernelResults& found, const Table& table, const std::string& output) {
  Values errors;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const Number expected =
        table.columns().contains(output) ? table[output][row] : table.complex(output, row);
    errors.push_back(output == "gain" ? std::abs(found.at(output, row) - expected)
                                      : relative_error(found.at(output, row), expected));
  }
  return errors;
}

Values resistance_errors(const KernelResults& found, const Table& table) {
  Values errors;
  for (std::size_t row = 0; row < table.rows(); ++row)
    errors.push_back(relative_error(found.real("impedance", row), table["impedance_re"][row]));
  return errors;
}

TEST(Monopole, MatchesItsOracle) {
  const Table table("monopole.csv");
  on_every_target([&] {
    const KernelResults found = kMast.with_columns(table).run_all();
    expect_errors_under("monopole, gain", mast_errors(found, table, "gain"), 0.005);
    for (const std::string output : {"efficiency", "impedance_change"})
      expect_errors_under("monopole, " + output, mast_errors(found, table, output), 1e-3);
  });
}

// The oracle integrates the current for its pattern, and takes the field as a limit of the gain.
TEST(Monopole, SolvedAsAWireMatchesItsOracle) {
  const Table table("monopole.wire.csv");
  on_every_target([&] {
    const KernelResults found = kMast.with_columns(table).run_all();
    EXPECT_GT(std::ranges::count(found.status, kernels::kGood), 90);
    expect_errors_under("solved mast, gain", mast_errors(found, table, "gain"), 0.005);
    for (const std::string output : {"impedance", "impedance_change", "efficiency", "field_at_1km"})
      expect_errors_under("solved mast, " + output, mast_errors(found, table, output), 1e-3);
    expect_errors_under("solved mast, resistance", resistance_errors(found, table), 1e-3);
  });
}

TEST(Monopole, SolvedAsAWireAgreesWithNec2) {
  const Table table("monopole.nec2.csv");
  const KernelResults found =
      kMast.with_columns(table).with({{"conductivity", kernels::kInfinity}}).run_all();
  expect_errors_under("mast and NEC-2, impedance", mast_errors(found, table, "impedance"), 0.02);
  expect_errors_under("mast and NEC-2, gain", mast_errors(found, table, "gain"), 0.15);
}

// NEC-2 cannot lay a wire on the ground. Its radials are just above it, where they still resonate,
// and their height moves its gain by some tenths of a decibel and its resistance by over a tenth.
TEST(Monopole, IsNearNec2OnRadialsJustAboveTheGround) {
  const Table table("monopole.radials.nec2.csv");
  const KernelResults found = kMast.with_columns(table).run_all();
  expect_errors_under("radials and NEC-2, gain", mast_errors(found, table, "gain"), 0.5);
  expect_errors_under("radials and NEC-2, resistance", resistance_errors(found, table), 0.15);
}

TEST(Monopole, SolvedOnMetalIsHalfOfTheWireDipole) {
  const Values heights = linear_range(0.05, 15, 40);
  Values lengths;
  for (const double height : heights) lengths.push_back(2 * height);
  const Inputs wire{{"radius", 1e-3}, {"wire_conductivity", 1e6}, {"elevation", 0}};
  const KernelResults mast =
      kMast.with(wire).with({{"height", heights}, {"conductivity", kernels::kInfinity}}).run_all();
  const KernelResults dipole = KernelCall(kernels::wire_dipole::kKernel, {{"length", lengths},
                                                                          {"height", 50},
                                                                          {"permittivity", 1},
                                                                          {"conductivity", 0},
                                                                          {"line_impedance", 100},
                                                                          {"azimuth", 90}})
                                   .with(wire)
                                   .run_all();
  for (std::size_t i = 0; i < heights.size(); ++i) {
    EXPECT_LT(relative_error(2.0 * mast.at("impedance", i), dipole.at("impedance", i)), 1e-4);
    EXPECT_LT(relative_error(mast.at("swr", i), dipole.at("swr", i)), 1e-4);
    EXPECT_NEAR(mast.real("efficiency", i), 2 * dipole.real("efficiency", i), 1e-4);
    EXPECT_NEAR(mast.real("gain", i) - dipole.real("gain", i), 10 * std::log10(2), 0.005);
  }
}

// Near the horizon the gain is that along the ground times |1 + R|²/4.
TEST(Monopole, HasTheFieldThatItsGainImplies) {
  constexpr double kSine = 1e-7, kWatts = 5e4;
  const Number n2(15, -30), impedance = std::sqrt(n2 - 1.0) / n2;
  const KernelCall thin = kMast.with({{"height", linear_range(0.1, 4, 12)},
                                      {"power", kWatts},
                                      {"elevation", kSine * 180 / kernels::kPi}});
  for (const KernelCall& call : {thin, thin.with({{"radius", 1e-3}})}) {
    const KernelResults found = call.run_all();
    for (std::size_t i = 0; i < 12; ++i) {
      const double gain =
          std::pow(10, found.real("gain", i) / 10) * std::norm((kSine + impedance) / kSine);
      const double field =
          std::sqrt(kernels::kVacuumImpedance / (4 * kernels::kPi) * kWatts * gain) / 1e3;
      EXPECT_LT(relative_error(found.real("field_at_1km", i), field), 1e-5);
    }
  }
}

TEST(Monopole, WithoutRadialsStandsOnItsOwnFoot) {
  KernelCall bare = kMast;
  for (const char* input : {"radials", "radial_length", "radial_radius"}) bare.inputs.erase(input);
  EXPECT_TRUE(std::isnan(bare.run_all().real("gain")));

  const KernelResults foot = bare.with({{"radius", 0.01}}).run_all();
  const KernelResults disc =
      kMast.with({{"radius", 0.01}, {"radials", 1e6}, {"radial_length", 0.01}}).run_all();
  EXPECT_LT(relative_error(foot.at("impedance"), disc.at("impedance")), 1e-9);
  EXPECT_EQ(foot.status[0], kernels::kOutsideValidity);

  const KernelResults on_metal = bare.with({{"conductivity", kernels::kInfinity}}).run_all();
  EXPECT_NEAR(on_metal.real("field_at_1km"), 0.31367, 1e-5);  // From a gain of 3.2818.
  EXPECT_EQ(on_metal.status[0], kernels::kGood);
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
  EXPECT_THAT(status({{"height", kernels::kPi}, {"radius", 1e-3}}, "impedance_change"),
              ElementsAre(0));
  EXPECT_THAT(status({{"radius", Values{0.06, 0.07}}}, "impedance"), ElementsAre(0, 1));
  EXPECT_THAT(status({{"height", Values{0.03, 0.04, 15, 16}}, {"radius", 1e-4}}, "impedance"),
              ElementsAre(1, 0, 0, 1));
  // 1/|n| is 0.17.
  EXPECT_THAT(status({{"radial_length", Values{0.16, 0.18}}}, "field_at_1km"), ElementsAre(1, 0));
  for (const Inputs& no_wire :
       {Inputs{{"gap", 2}}, Inputs{{"radius", 2}}, Inputs{{"radius", 1e300}},
        Inputs{{"height", 9e-4}}, Inputs{{"height", 100}}})
    EXPECT_TRUE(std::isnan(kMast.with({{"radius", 1e-4}}).with(no_wire).run_all().real("gain")));
  EXPECT_TRUE(std::isnan(kMast.with({{"radial_length", 1e9}}).run_all().real("gain")));
}

}  // namespace
}  // namespace groundsweep::testing
