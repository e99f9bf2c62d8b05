// `vector-field` and `reflection` over layers.
#include <gmock/gmock.h>

#include "kernels/models/reflection.h"
#include "tests/kernels/field/integrals.h"
#include "tests/kernels/field/vectors.h"
#include "tests/support/accuracy.h"

namespace groundsweep::testing {
namespace {

Inputs random_layer(Sampler& sampler, std::size_t count) {
  Inputs layer = random_media(sampler, count, "layer_");
  Values& thickness = layer.emplace_back("layer_thickness", Values(count)).values;
  for (double& radians : thickness) radians = sampler.log_uniform(1e-4, 60);
  return layer;
}

KernelCall random_bare_call(Source source, Sampler& sampler, std::size_t count) {
  const Inputs links = random_links(sampler, count, 1000);
  return vector_call(source, links).with(random_media(sampler, count, ""));
}

/// The second call of each pair has no layer, and so takes other contours altogether.
template <class MakePair>
void expect_same_field(const std::string& name, const MakePair& make_pair) {
  Sampler sampler(21);
  Values errors;
  for (const Source source : kSources) {
    const auto [layered, bare] = make_pair(random_bare_call(source, sampler, 300));
    const Values own =
        vector_errors(vector_results(layered), vector_results(bare.with({{"tolerance", 1e-10}})));
    errors.insert(errors.end(), own.begin(), own.end());
  }
  expect_errors_under(name, errors, 1e-7);
}

TEST(LayeredGround, MatchesTheReference) {
  EXPECT_EQ(expect_vector_table("vector-field.layered.csv"), 0);
  EXPECT_EQ(expect_vector_table("vector-field.stacks.csv"), 0);
}

TEST(LayeredGround, HoldsWhereTheTermsCancelMost) {
  EXPECT_EQ(expect_vector_table("vector-field.far.csv"), 0);
}

TEST(LayeredGround, HoldsOverThinDenseLayers) {
  EXPECT_EQ(expect_vector_table("vector-field.guides.csv"), 0);
}

TEST(LayeredGround, HoldsOverAThinGapUnderAConductingSheet) {
  EXPECT_EQ(expect_vector_table("vector-field.gaps.csv"), 0);
}

TEST(LayeredGround, PanelsKeepWithinTheirBounds) {
  Sampler sampler(22);
  const KernelCall bare = random_bare_call(Source::kVerticalDipole, sampler, 1000);
  const KernelCall call = bare.with(random_layer(sampler, 1000));
  const kernels::Links links = links_of(kernels::vector_field::Call(call.batch()), kVertical);
  for (const auto integrand : kEveryIntegrand) {
    // The slack is greatest at the loosest tolerance, which even the coarsest panels beat.
    expect_bounds_hold("layers", links, integrand, 20 * kSlackOverLayers);
  }
}

// A film of air under the layer changes nothing, but makes the path go 100 radians further out, as
// for a stack. The waves that come nearest to the path are those of thin, lossy layers on
// conductors.
TEST(LayeredGround, PathClearsEveryPole) {
  constexpr std::size_t kCount = 6000;
  Sampler sampler(23);
  const auto spread = [&](double from, double to) {
    Values values(kCount);
    for (double& value : values) value = sampler.log_uniform(from, to);
    return values;
  };
  const double per_loss = 1 / kernels::kVacuumImpedance;
  const KernelCall single = vector_call(
      Source::kHorizontalDipole, {{"tx_height", 0},
                                  {"rx_height", 0},
                                  {"distance", spread(10, 500)},
                                  {"permittivity", spread(1, 100)},
                                  {"conductivity", spread(0.1 * per_loss, 1e4 * per_loss)},
                                  {"layer_permittivity", spread(1, 30)},
                                  {"layer_conductivity", spread(0.03 * per_loss, 300 * per_loss)},
                                  {"layer_thickness", spread(0.01, 10)}});
  KernelCall stack = single;
  static constexpr double kFilm = 1e-30, kOne = 1, kZero = 0;
  stack.layers = {{{&kFilm, true}, {{&kOne, true}, {&kZero, true}}}};
  expect_errors_under("a longer path", vector_errors(vector_results(single), vector_results(stack)),
                      1e-7);
}

TEST(LayeredGround, ALayerOfTheGroundItselfChangesNothing) {
  expect_same_field("a layer of the ground", [](const KernelCall& bare) {
    return std::pair(bare.with({{"layer_thickness", 0.4},
                                {"layer_permittivity", bare.inputs.at("permittivity")},
                                {"layer_conductivity", bare.inputs.at("conductivity")}}),
                     bare);
  });
}

TEST(LayeredGround, ALayerOfNoThicknessChangesNothing) {
  for (const double thickness : {0.0, 1e-20}) {
    expect_same_field("a layer of no thickness", [&](const KernelCall& bare) {
      return std::pair(bare.with({{"layer_thickness", thickness},
                                  {"layer_permittivity", 9},
                                  {"layer_conductivity", 0.1}}),
                       bare);
    });
  }
}

TEST(LayeredGround, ALayerOfAirRaisesTheAntennas) {
  for (const bool metal : {false, true}) {
    expect_same_field("a layer of air", [&](KernelCall bare) {
      if (metal) bare.inputs["conductivity"] = {kernels::kInfinity};
      const KernelCall layered = bare.with(
          {{"layer_thickness", 0.5}, {"layer_permittivity", 1}, {"layer_conductivity", 0}});
      for (const char* end : {"tx_height", "rx_height"}) {
        for (double& height : bare.inputs[end]) height += 0.5;
      }
      return std::pair(layered, bare);
    });
  }
}

TEST(LayeredGround, SweepsAgreeWithSinglePoints) {
  Sampler sampler(24);
  Values errors;
  for (int trial = 0; trial < 16; ++trial) {
    const KernelCall bare = random_bare_call(kSources[trial % 4], sampler, 1);
    const KernelCall point = bare.with(random_layer(sampler, 1));
    KernelCall grid = trial < 8 ? point.over({{"distance", log_range(0.1, 100, 1000)}})
                                : point.over({{"layer_thickness", linear_range(0, 0.3, 40)},
                                              {"distance", linear_range(5, 10, 50)}});
    const KernelResults swept = vector_results(grid);
    grid.axes.clear();
    const Values own = vector_errors(swept, vector_results(grid.with({{"tolerance", 1e-10}})));
    errors.insert(errors.end(), own.begin(), own.end());
    EXPECT_THAT(swept.status, ::testing::Each(kernels::kGood));
  }
  expect_errors_under("layers in sweeps", errors, 1e-7);
}

// A guide's modes beat against the wave in the air, and die the sooner the greater its loss. So the
// fits are long, and their coefficients linger at every level on the way to the tolerance.
TEST(LayeredGround, SweepsAlongAGuideKeepWithinTheirBounds) {
  Sampler sampler(26);
  Values errors;
  std::vector<BoundedError> bounded;
  for (int trial = 0; trial < 12; ++trial) {
    const double loss = trial < 4 ? 0 : sampler.log_uniform(1e-3, 3);
    KernelCall grid =
        vector_call(kSources[trial % 4], {{"permittivity", 2},
                                          {"conductivity", loss / kernels::kVacuumImpedance},
                                          {"layer_permittivity", sampler.uniform(3, 9)},
                                          {"layer_conductivity", loss / kernels::kVacuumImpedance},
                                          {"layer_thickness", sampler.log_uniform(0.2, 3)},
                                          {"tx_height", sampler.log_uniform(0.1, 10)},
                                          {"rx_height", 0.2}})
            .over({{"distance", log_range(0.1, 100, 1000)}});
    const KernelResults swept = vector_results(grid);
    EXPECT_THAT(swept.status, ::testing::Each(kernels::kGood));
    grid.axes.clear();
    const Values own = vector_errors(swept, vector_results(grid.with({{"tolerance", 1e-10}})));
    errors.insert(errors.end(), own.begin(), own.end());
    for (std::size_t i = 0; i < own.size(); ++i)
      bounded.push_back({own[i], swept.real("error_bound", i)});
  }
  expect_errors_under("sweeps along a guide", errors, 1e-7);
  expect_honest_bounds("sweeps along a guide", 1e-7, bounded, kSlackOverLayers);
}

TEST(LayeredGround, APathTooLongToWalkHasNoValue) {
  const KernelResults found =
      vector_results(vector_call(Source::kVerticalDipole, {{"permittivity", 2},
                                                           {"conductivity", 0},
                                                           {"layer_permittivity", 9},
                                                           {"layer_conductivity", 0},
                                                           {"layer_thickness", 1},
                                                           {"distance", 1e7},
                                                           {"tx_height", 0},
                                                           {"rx_height", 0}}));
  EXPECT_TRUE(std::isnan(found.real("ez")));
  EXPECT_NE(found.status[0], kernels::kGood);
}

const KernelCall kCoated(kernels::reflection::kKernel, {{"permittivity", 16},
                                                        {"conductivity", 0},
                                                        {"layer_permittivity", 4},
                                                        {"layer_conductivity", 0},
                                                        {"elevation", 90}});

// Airy's sum of the echoes within the layer, from the coefficients of its two faces.
TEST(LayeredReflection, IsTheSumOfItsEchoes) {
  Sampler sampler(25);
  Values errors;
  for (int trial = 0; trial < 400; ++trial) {
    KernelCall call = kCoated.with(random_media(sampler, 1, ""))
                          .with(random_layer(sampler, 1))
                          .with({{"elevation", sampler.uniform(0.1, 90)}});
    call.polarization = kPolarizations[trial % 2];
    const auto input = [&](const std::string& name) { return call.inputs.at(name)[0]; };
    const double sine = std::sin(input("elevation") * kernels::kRadiansPerDegree);
    const auto n2 = [&](const std::string& of) {
      return Number(input(of + "permittivity"),
                    -input(of + "conductivity") * kernels::kVacuumImpedance);
    };
    const auto root = [&](Number of) { return std::sqrt(of - 1.0 + sine * sine); };
    const auto face = [&](Number above, Number below) {
      const Number first = root(above) / (trial % 2 == 0 ? above : 1),
                   second = root(below) / (trial % 2 == 0 ? below : 1);
      return (first - second) / (first + second);
    };
    const Number top = face(1, n2("layer_"));
    const Number echo = face(n2("layer_"), n2("")) *
                        std::exp(Number(0, -2) * root(n2("layer_")) * input("layer_thickness"));
    errors.push_back(
        std::abs(call.run({"coefficient"}).at("coefficient") - (top + echo) / (1.0 + top * echo)));
  }
  expect_errors_under("reflection from a layer", errors, 1e-9);
}

TEST(LayeredReflection, AQuarterWaveCoatingReflectsNothing) {
  EXPECT_LT(std::abs(kCoated.with({{"layer_thickness", kernels::kPi / 4}})
                         .run({"coefficient"})
                         .at("coefficient")),
            1e-15);
}

TEST(LayeredReflection, ALayerOfTheGroundItselfChangesNoOutput) {
  for (const Polarization polarization : kPolarizations) {
    const KernelCall bare(kernels::reflection::kKernel,
                          {{"permittivity", 15}, {"conductivity", 0.02}, {"elevation", 20}}, 0,
                          polarization);
    const KernelResults layered = bare.with({{"layer_permittivity", 15},
                                             {"layer_conductivity", 0.02},
                                             {"layer_thickness", 0.3}})
                                      .run_all();
    for (const auto& [name, values] : bare.run_all().outputs)
      EXPECT_LT(relative_error(layered.at(name), values[0]), 1e-7) << name;
  }
}

TEST(LayeredReflection, TheLimitingRowsAreFlagged) {
  KernelCall call = kCoated.with({{"layer_thickness", Values{0, 1}}});
  call.method = kernels::reflection::kDielectric;
  EXPECT_THAT(call.run({"coefficient"}).status, ::testing::ElementsAre(0, 1));
}

}  // namespace
}  // namespace groundsweep::testing
