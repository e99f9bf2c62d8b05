// Sweeps of `vector-field` that cross the surface and the faces of layers.
#include <gmock/gmock.h>

#include "tests/kernels/field/stacks.h"
#include "tests/support/accuracy.h"

namespace groundsweep::testing {
namespace {

/// A cave radio at 87 kHz, under 30 m of wet overburden.
KernelCall cave_radio(Source source) {
  return vector_call(source, {{"frequency", 87e3},
                              {"permittivity", 8},
                              {"conductivity", 1e-3},
                              {"layer_thickness", 30},
                              {"layer_permittivity", 15},
                              {"layer_conductivity", 0.01},
                              {"tx_height", -100},
                              {"rx_height", 1},
                              {"distance", 200}});
}

class SweptPoints {
 public:
  /// Compares every seventh point. Returns the share of them that a fit gave, which are those that
  /// differ from the same point taken singly.
  double add(KernelCall grid) {
    constexpr std::size_t kStride = 7;
    const auto thin_out = [](auto& values) {
      for (std::size_t i = 0; i * kStride < values.size(); ++i) values[i] = values[i * kStride];
      values.resize((values.size() + kStride - 1) / kStride);
    };
    KernelResults swept = vector_results(grid);
    thin_out(swept.status);
    for (auto& [name, values] : swept.outputs) thin_out(values);
    for (auto& [name, values] : grid.inputs) thin_out(values);
    grid.axes.clear();
    const KernelResults alone = vector_results(grid);
    const KernelResults closer = vector_results(grid.with({{"tolerance", 1e-10}}));
    const Values own = vector_errors(swept, closer), changes = vector_errors(swept, alone);
    for (std::size_t i = 0; i < own.size(); ++i) {
      EXPECT_LE(swept.status[i], alone.status[i]) << i;
      if (swept.status[i] != kernels::kGood) continue;
      errors_.push_back(own[i]);
      bounded_.push_back({own[i], swept.real("error_bound", i), closer.real("error_bound", i)});
    }
    return 1 -
           static_cast<double>(std::ranges::count(changes, 0)) / static_cast<double>(own.size());
  }

  void expect_accurate(const std::string& name) const {
    expect_errors_under(name, errors_, 1e-7);
    expect_honest_bounds(name, 1e-7, bounded_, kSlackOverLayers);
  }

 private:
  Values errors_;
  std::vector<BoundedError> bounded_;
};

TEST(BuriedSweeps, ShareWorkAlongEveryAxisAndAcrossEveryFace) {
  const NamedValues rx{"rx_height", linear_range(-200, 100, 301)};
  const Inputs grids[] = {
      {{"distance", log_range(10, 1000, 1000)}},
      {{"rx_height", linear_range(-200, 100, 3001)}},
      {{"tx_height", linear_range(100, -200, 3001)}},
      {{"frequency", log_range(1e3, 1e6, 1000)}},
      {{"conductivity", log_range(1e-4, 1e-2, 1000)}},
      {{"layer_thickness", linear_range(0, 200, 2001)}},
      {rx, {"distance", linear_range(100, 300, 60)}},
      {{"tx_height", linear_range(-60, 20, 81)}, rx},
      {{"layer_thickness", linear_range(10, 50, 60)}, rx},
      {{"rx_height", Values{1, -5, 2, -150}}, {"distance", log_range(50, 500, 400)}},
  };
  SweptPoints points;
  for (std::size_t i = 0; i < std::size(grids); ++i)
    EXPECT_GT(points.add(cave_radio(kSources[i % 4]).over(grids[i])), 0.75) << "grid " << i;
  points.expect_accurate("buried sweeps along each axis");
}

// Overhead, a source along z has one field that vanishes.
TEST(BuriedSweeps, PassThroughTheSourceAndStraightOverIt) {
  SweptPoints points;
  for (const Source source : kSources) {
    const KernelCall borehole = cave_radio(source).with({{"distance", 0}});
    EXPECT_GT(points.add(borehole.over({{"rx_height", linear_range(-200, 100, 3001)}})), 0.75);
    points.add(borehole.over(
        {{"rx_height", linear_range(-160, 20, 46)}, {"distance", linear_range(0, 100, 80)}}));
  }
  points.expect_accurate("buried sweeps through the source");
}

TEST(BuriedSweeps, AgreeWithSinglePointsInRandomStacks) {
  Sampler sampler(46);
  SweptPoints points;
  for (std::size_t trial = 0; trial < 96; ++trial) {
    const Stacks stacks(sampler, 1, trial / 4 % 4);
    KernelCall call = stacks.call(kSources[trial % 4]);
    for (kernels::Layer& layer : call.layers)
      layer.thickness.uniform = layer.constants.permittivity.uniform =
          layer.constants.conductivity.uniform = true;
    const double distance = call.inputs.at("distance")[0];
    const double depth = std::min(call.inputs.at("tx_height")[0], call.inputs.at("rx_height")[0]);
    const NamedValues axes[] = {
        {"distance", log_range(distance / 10, distance * 10, 700)},
        {"rx_height", linear_range(2 * depth, -depth, 700)},
        {"frequency", log_range(kRadianFrequency / 10, kRadianFrequency * 3, 700)}};
    points.add(call.over({axes[trial % 3]}));
  }
  points.expect_accurate("buried sweeps in stacks");
}

TEST(BuriedSweeps, LeaveThePointsInTheAirAsTheyWere) {
  const KernelCall call = cave_radio(Source::kHorizontalDipole).with({{"tx_height", 5}});
  const NamedValues distances{"distance", log_range(50, 500, 100)};
  const Values heights = linear_range(-4, 59, 64);
  const KernelResults crossing = vector_results(call.over({{"rx_height", heights}, distances}));
  const KernelResults above = vector_results(
      call.over({{"rx_height", Values(heights.begin() + 4, heights.end())}, distances}));
  for (const auto& [name, values] : above.outputs)
    EXPECT_TRUE(std::equal(values.begin(), values.end(), crossing.outputs.at(name).begin() + 400))
        << name;
}

}  // namespace
}  // namespace groundsweep::testing
