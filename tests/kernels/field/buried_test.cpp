// `vector-field` with one end or both under the surface, at single points.
#include <gmock/gmock.h>

#include "kernels/waves/sommerfeld/buried.h"
#include "tests/kernels/field/stacks.h"
#include "tests/support/accuracy.h"

namespace groundsweep::testing {
namespace {

using ::testing::Each;
using ::testing::ElementsAre;

/// Near the source each panel is sized for poles both under it and over it, and few have either.
constexpr double kSlackInStacks = 2e5;

const std::string kElectric[] = {"ex", "ey", "ez"}, kMagnetic[] = {"hx", "hy", "hz"};

double norm_of(const KernelResults& found, std::span<const std::string> names, std::size_t point) {
  double sum = 0;
  for (const std::string& name : names) sum += std::norm(found.at(name, point));
  return std::sqrt(sum);
}

bool both_good(const KernelResults& one, const KernelResults& other, std::size_t point) {
  return one.status[point] == kernels::kGood && other.status[point] == kernels::kGood;
}

/// Beside a far better conductor, a field can change by 1e-6 within the few roundings that it takes
/// to leave the face. So it is extrapolated from two depths.
KernelResults limit_from_below(const KernelCall& call, Values heights) {
  std::vector<KernelResults> steps;
  for (int step = 0; step < 2; ++step) {
    for (double& height : heights)
      height -= 64 * std::max(height - std::nextafter(height, -1e9), 1e-30);
    steps.push_back(vector_results(call.with({{"rx_height", heights}})));
  }
  for (auto& [name, values] : steps[0].outputs) {
    for (std::size_t i = 0; i < values.size(); ++i) values[i] += values[i] - steps[1].at(name, i);
  }
  for (std::size_t i = 0; i < heights.size(); ++i) steps[0].status[i] |= steps[1].status[i];
  return steps[0];
}

/// 10 kHz in sea water, whose skin depth is 2.5 m.
KernelCall in_the_sea(Source source) {
  return vector_call(source, {{"frequency", 1e4}, {"permittivity", 80}, {"conductivity", 4}});
}

TEST(BuriedEnds, MatchTheReference) {
  EXPECT_EQ(expect_vector_table("vector-field.buried.csv"), 0);
}

TEST(BuriedEnds, MatchTheReferenceInStacks) {
  EXPECT_EQ(expect_vector_table("vector-field.buried.stacks.csv", kSlackInStacks), 0);
}

// Tangential E, n² Ez and all of H. On the surface the two sides take different integrals.
TEST(BuriedEnds, FieldsAreContinuousAcrossEveryFace) {
  constexpr std::size_t kCount = 150;
  Sampler sampler(41);
  Values errors;
  for (const Source source : kSources) {
    for (std::size_t layers = 0; layers <= 4; ++layers) {
      const Stacks stacks(sampler, kCount, layers);
      const KernelCall call = stacks.call(source).with({{"tolerance", 1e-9}});
      for (std::size_t face = 0; face <= layers; ++face) {
        const KernelResults above = vector_results(call.with({{"rx_height", stacks.faces(face)}}));
        const KernelResults below = limit_from_below(call, stacks.faces(face));
        for (std::size_t i = 0; i < kCount; ++i) {
          if (!both_good(above, below, i)) continue;
          const auto jump = [&](const std::string& name) {
            return std::abs(above.at(name, i) - below.at(name, i));
          };
          const double e_above = norm_of(above, kElectric, i),
                       e_below = norm_of(below, kElectric, i);
          const Number n2_above = stacks.n2(face, i), n2_below = stacks.n2(face + 1, i);
          errors.push_back(std::hypot(jump("ex"), jump("ey")) / std::max(e_above, e_below));
          errors.push_back(std::abs(n2_above * above.at("ez", i) - n2_below * below.at("ez", i)) /
                           std::max(std::abs(n2_above) * e_above, std::abs(n2_below) * e_below));
          errors.push_back(std::hypot(jump("hx"), jump("hy"), jump("hz")) /
                           norm_of(above, kMagnetic, i));
        }
      }
    }
  }
  EXPECT_GT(errors.size(), 0.9 * 3 * 4 * 15 * kCount);
  expect_errors_under("continuity", errors, 2e-9);
}

// The reaction of a dipole on a field is p·E, and that of a loop is -iωμ m·H. With the ends
// exchanged, each sees the other at the opposite azimuth.
TEST(BuriedEnds, EveryPairOfSourcesIsReciprocal) {
  constexpr std::size_t kCount = 200;
  Sampler sampler(42);
  Values errors;
  const std::string pickups[] = {"ez", "ex", "hz", "hx"};
  const auto coupling = [](Source source) {
    return is_loop(source) ? Number(0, -kernels::kVacuumImpedance) : 1.0;
  };
  for (std::size_t layers = 0; layers <= 4; ++layers) {
    const Stacks stacks(sampler, kCount, layers);
    std::vector<KernelResults> there, back;
    for (const Source source : kSources) {
      const KernelCall call = stacks.call(source).with({{"tolerance", 1e-9}});
      there.push_back(vector_results(call));
      back.push_back(vector_results(call.with({{"tx_height", call.inputs.at("rx_height")},
                                               {"rx_height", call.inputs.at("tx_height")},
                                               {"azimuth", 210}})));
    }
    for (std::size_t pair = 0; pair < 16; ++pair) {
      const std::size_t tx = pair / 4, rx = pair % 4;
      const auto strength = [&](const KernelResults& found, std::size_t end, std::size_t i) {
        return std::abs(coupling(kSources[end])) *
               norm_of(found, is_loop(kSources[end]) ? kMagnetic : kElectric, i);
      };
      for (std::size_t i = 0; i < kCount; ++i) {
        if (!both_good(there[tx], back[rx], i)) continue;
        const Number miss = coupling(kSources[rx]) * there[tx].at(pickups[rx], i) -
                            coupling(kSources[tx]) * back[rx].at(pickups[tx], i);
        errors.push_back(std::abs(miss) /
                         std::max(strength(there[tx], rx, i), strength(back[rx], tx, i)));
      }
    }
  }
  EXPECT_GT(errors.size(), 0.9 * 16 * 5 * kCount);
  expect_errors_under("reciprocity", errors, 2e-9);
}

// The second call of each pair has both ends in the air, and takes the series.
TEST(BuriedEnds, AnEndInALayerOfAirIsAboveTheGround) {
  Sampler sampler(43);
  Values errors;
  for (const Source source : kSources) {
    for (const bool metal : {false, true}) {
      KernelCall bare =
          vector_call(source, random_links(sampler, 200, 300)).with(random_media(sampler, 200, ""));
      if (metal) bare.inputs["conductivity"] = {kernels::kInfinity};
      KernelCall buried =
          bare.with({{"layer_thickness", 2}, {"layer_permittivity", 1}, {"layer_conductivity", 0}});
      for (const char* end : {"tx_height", "rx_height"}) {
        // These are the heights that the lower ones stand for, to the bit.
        for (double& height : buried.inputs[end]) height -= 2;
        bare.inputs[end] = buried.inputs[end];
        for (double& height : bare.inputs[end]) height += 2;
      }
      const KernelResults found = vector_results(buried);
      const Values own = vector_errors(found, vector_results(bare.with({{"tolerance", 1e-10}})));
      for (std::size_t i = 0; i < own.size(); ++i) {
        if (found.status[i] == kernels::kGood) errors.push_back(own[i]);
      }
    }
  }
  EXPECT_GT(errors.size(), 0.95 * 8 * 200);
  expect_errors_under("ends in a layer of air", errors, 1e-7);
}

// Between equal media nothing is reflected, so the direct wave must show even at exp(-100).
TEST(BuriedEnds, FarFromTheSurfaceTheMediumIsBoundless) {
  const Values distances{0.1, 3, 30, 250};
  const KernelResults found = vector_results(in_the_sea(Source::kVerticalDipole)
                                                 .with({{"layer_thickness", 1000},
                                                        {"layer_permittivity", 80},
                                                        {"layer_conductivity", 4},
                                                        {"tx_height", -1000},
                                                        {"rx_height", -1000},
                                                        {"tolerance", 1e-10},
                                                        {"distance", distances}}));
  const double omega = 2 * kernels::kPi * 1e4;
  const Number admittivity(4, omega * 80 * kernels::kVacuumPermittivity);
  const Number gamma = std::sqrt(
      Number(0, omega * kernels::kVacuumImpedance / kernels::kSpeedOfLight) * admittivity);
  for (std::size_t i = 0; i < distances.size(); ++i) {
    const Number x = gamma * distances[i];
    const Number expected = -(1.0 + x + x * x) * std::exp(-x) /
                            (4 * kernels::kPi * admittivity * std::pow(distances[i], 3));
    EXPECT_LT(relative_error(found.at("ez", i), expected), 1e-10) << distances[i];
  }
  EXPECT_THAT(found.status, Each(kernels::kGood));
}

// Far from the source, the field in the sea is a plane wave that goes straight down.
TEST(BuriedEnds, DepthCostsNoDigitsUntilTheFieldUnderflows) {
  const Values heights{-1, -126, -1000, -1600, -1900, -1e5};
  for (const Source source : kSources) {
    const KernelCall call =
        in_the_sea(source).with({{"tx_height", 0}, {"rx_height", heights}, {"distance", 3e5}});
    const KernelResults found = call.run({"h_total", "error_bound"});
    const double k = 1e4 * kernels::kWavenumberPerHertz;
    const double loss = -k * std::sqrt(Number(79, -4 * kernels::kVacuumImpedance / k)).imag();
    for (std::size_t i = 1; i < 4; ++i) {
      const double fall = found.real("h_total", i) / found.real("h_total", 0);
      // The wave's κ² differs from 1 by about 1/kd, beside an n² of 7e6.
      EXPECT_NEAR(fall / std::exp(loss * (heights[i] - heights[0])), 1, 1e-4) << heights[i];
      EXPECT_GT(found.real("error_bound", i), 1e-12) << heights[i];
    }
    EXPECT_THAT(found.status, ElementsAre(0, 0, 0, 0, 1, 1));
  }
}

TEST(BuriedEnds, TheWaveTiltOfAFaintFieldIsTheSurfaceImpedance) {
  const KernelResults found = in_the_sea(Source::kHorizontalDipole)
                                  .with({{"tx_height", -1200}, {"rx_height", 0}, {"distance", 1e7}})
                                  .run({"wave_tilt"});
  const Number n2(80, -4 / (2 * kernels::kPi * 1e4 * kernels::kVacuumPermittivity));
  // It is approached as 1/kd.
  EXPECT_LT(relative_error(found.at("wave_tilt"), std::sqrt(n2 - 1.0) / n2), 2e-3);
}

// On a deep sea floor, every wave fades along the way while the integral's terms do not.
TEST(BuriedEnds, APointThatCancelsIsFlaggedAndKeepsWithinItsBound) {
  const KernelCall call = in_the_sea(Source::kHorizontalDipole)
                              .with({{"layer_thickness", 1000},
                                     {"layer_permittivity", 80},
                                     {"layer_conductivity", 4},
                                     {"conductivity", 4 * (1 + 1e-14)},
                                     {"tx_height", -999},
                                     {"rx_height", -1001},
                                     {"distance", linear_range(5, 150, 59)}});
  const KernelResults found = vector_results(call);
  const Values errors = vector_errors(found, vector_results(call.with({{"conductivity", 4}})));
  for (std::size_t i = 0; i < errors.size(); ++i) {
    EXPECT_LE(errors[i], found.real("error_bound", i)) << i;
    EXPECT_EQ(found.status[i], found.real("error_bound", i) > 1e-7 ? 1 : 0) << i;
  }
  EXPECT_EQ(found.status.front(), kernels::kGood);
  EXPECT_GT(errors.back(), 1);
}

TEST(BuriedEnds, BoundsHoldAtEveryTolerance) {
  Sampler sampler(44);
  for (const double tolerance : {1e-3, 1e-5, 1e-7}) {
    std::vector<BoundedError> bounded;
    for (std::size_t trial = 0; trial < 16; ++trial) {
      const Stacks stacks(sampler, 250, trial / 4);
      const KernelCall call = stacks.call(kSources[trial % 4]);
      const KernelResults found = vector_results(call.with({{"tolerance", tolerance}}));
      const KernelResults closer = vector_results(call.with({{"tolerance", 1e-11}}));
      const Values errors = vector_errors(found, closer);
      for (std::size_t i = 0; i < errors.size(); ++i)
        bounded.push_back({errors[i], found.real("error_bound", i), closer.real("error_bound", i)});
    }
    expect_honest_bounds("buried ends", tolerance, bounded, kSlackInStacks);
  }
}

// The panels pass over every pole, and so leave out no wave.
TEST(BuriedEnds, TheDescentAgreesWithThePanelsWhereverItServes) {
  using kernels::sommerfeld::Omitted;
  constexpr std::size_t kCount = 300;
  Sampler sampler(45);
  int served = 0;
  for (std::size_t trial = 0; trial < 16; ++trial) {
    const Stacks stacks(sampler, kCount, trial / 4);
    Values distances(kCount);
    for (double& distance : distances) distance = sampler.log_uniform(0.03, 300);
    const KernelCall call = stacks.call(kSources[trial % 4]).with({{"distance", distances}});
    const kernels::Links links = links_of(kernels::vector_field::Call(call.batch()), kVertical);
    for (std::size_t i = 0; i < kCount; ++i) {
      kernels::sommerfeld::BuriedLink link(links, i, call.source);
      const auto found = link.integrate(Omitted::kInnerWaves, 1e-7);
      if (std::isinf(found[0].error())) continue;
      ++served;
      const auto expected = link.integrate(Omitted::kNothing, 1e-10);
      for (std::size_t part = 0; part < found.size(); ++part) {
        ASSERT_LE(std::abs(found[part].value - expected[part].value),
                  found[part].error() + expected[part].error())
            << "trial " << trial << ", link " << i << ", part " << part;
      }
    }
  }
  EXPECT_GT(served, 300);
}

// So far out the panels would take too long. The wave by the air falls as the square of the
// distance.
TEST(BuriedEnds, ASoilSensorIsHeardAtAnyDistance) {
  const KernelResults found =
      vector_call(Source::kHorizontalDipole, {{"frequency", 868e6},
                                              {"permittivity", 15},
                                              {"conductivity", 0.03},
                                              {"tx_height", -0.3},
                                              {"rx_height", 2},
                                              {"distance", Values{5e4, 5e5}}})
          .run({"e_total"});
  EXPECT_NEAR(found.real("e_total", 0) / found.real("e_total", 1), 100, 0.1);
  EXPECT_THAT(found.status, Each(kernels::kGood));
}

TEST(BuriedEnds, AnEndThatRoundingPutsUnderAFaceIsOnIt) {
  static constexpr double kThickness = 0.7, kPermittivity = 20, kConductivity = 0.01;
  static_assert(0.1 + kThickness < 0.8);
  KernelCall call = vector_call(Source::kVerticalDipole, {{"permittivity", 3},
                                                          {"conductivity", 0},
                                                          {"layer_thickness", 0.1},
                                                          {"layer_permittivity", 5},
                                                          {"layer_conductivity", 0},
                                                          {"tx_height", 1},
                                                          {"rx_height", Values{-0.8, -0.8 + 1e-10}},
                                                          {"distance", 1}});
  call.layers = {{{&kThickness, true}, {{&kPermittivity, true}, {&kConductivity, true}}}};
  const KernelResults found = vector_results(call);
  EXPECT_LT(relative_error(found.at("ez", 0), found.at("ez", 1)), 1e-7);
}

TEST(BuriedEnds, APerfectConductorShieldsAndHoldsNoEnd) {
  const KernelResults found =
      vector_call(Source::kVerticalLoop, {{"permittivity", 9},
                                          {"conductivity", 0.01},
                                          {"layer_thickness", 0.5},
                                          {"layer_permittivity", 1},
                                          {"layer_conductivity", kernels::kInfinity},
                                          {"tx_height", -1},
                                          {"rx_height", Values{1, -0.2, -2}},
                                          {"distance", 1}})
          .run({"h_total"});
  EXPECT_EQ(found.real("h_total", 0), 0);
  EXPECT_TRUE(std::isnan(found.real("h_total", 1)));
  EXPECT_GT(found.real("h_total", 2), 0);
  EXPECT_THAT(found.status, ElementsAre(0, 1, 0));
}

TEST(BuriedEnds, TheSourceItselfHasNoValue) {
  const KernelResults found =
      vector_results(in_the_sea(Source::kHorizontalLoop)
                         .with({{"tx_height", -3}, {"rx_height", -3}, {"distance", 0}}));
  for (const auto& [name, values] : found.outputs)
    EXPECT_TRUE(std::isnan(values[0].real())) << name;
}

}  // namespace
}  // namespace groundsweep::testing
