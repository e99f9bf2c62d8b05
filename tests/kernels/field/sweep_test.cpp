// A sweep interpolates the exact field. Each is checked against the same points taken one by one.
#include <gtest/gtest.h>

#include <algorithm>

#include "tests/kernels/field/points.h"
#include "tests/support/accuracy.h"
#include "tests/support/simd_targets.h"

namespace groundsweep::testing {
namespace {

/// The errors at up to `count` of a grid's points.
Values interpolation_errors(const KernelCall& grid, std::size_t count, Sampler& sampler) {
  const auto swept = grid.run({"factor"});
  KernelCall single = grid;
  single.axes.clear();
  KernelResults picked;
  for (auto& [name, input] : single.inputs) input.resize(input.size() > 1 ? 0 : input.size());
  const auto size = static_cast<double>(swept.status.size());
  for (std::size_t i = 0; i < count; ++i) {
    const auto point = static_cast<std::size_t>(sampler.uniform(0, size));
    picked.outputs["factor"].push_back(swept.at("factor", point));
    for (const auto& [name, input] : grid.inputs) {
      if (input.size() > 1) single.inputs[name].push_back(input[point]);
    }
  }
  EXPECT_EQ(std::ranges::count(swept.status, kernels::kGood), swept.status.size());
  return factor_errors(picked, single.run({"factor"}));
}

TEST(ExactSweep, HeightAndDistanceOverSeaToIce) {
  on_every_target([] {
    Sampler sampler(1);
    Values errors;
    for (const auto& [permittivity, conductivity] : {std::pair{70.0, 5.0}, {3, 1e-5}}) {
      for (const Polarization polarization : kPolarizations) {
        const Inputs held{
            {"permittivity", permittivity}, {"conductivity", conductivity}, {"tx_height", 7}};
        const KernelCall grid = KernelCall(field::kKernel, held, field::kExact, polarization)
                                    .over({{"frequency", {1e6, 1e8}},
                                           {"rx_height", linear_range(0, 40, 32)},
                                           {"distance", log_range(5, 8000, 128)}});
        std::ranges::copy(interpolation_errors(grid, 300, sampler), std::back_inserter(errors));
      }
    }
    expect_errors_under("sweeps over sea and ice", errors, 1e-8);
  });
}

/// Up to four axes in any order and spacing, from a corner anywhere in the domain.
KernelCall random_grid(Sampler& sampler, const FieldPoint& corner) {
  KernelCall call = field_call(field::kExact, kPolarizations[sampler.chance(0.5)], {&corner, 1});
  Inputs axes;
  for (const char* name :
       {"frequency", "permittivity", "conductivity", "tx_height", "rx_height", "distance"}) {
    if (call.inputs[name][0] == 0 || axes.size() == 4 || sampler.chance(0.5)) continue;
    const auto place = static_cast<int>(sampler.uniform(0, static_cast<double>(axes.size() + 1)));
    axes.insert(axes.begin() + place, {name, Values()});
  }
  if (axes.empty()) axes.push_back({"frequency", Values()});
  const double mean_length = std::pow(6000, 1.0 / static_cast<double>(axes.size()));
  for (auto& [name, values] : axes) {
    const double to = call.inputs[name][0], part = sampler.log_uniform(1e-3, 0.9);
    const double from = name == "permittivity" ? 1 + (to - 1) * part : to * part;
    const auto points = static_cast<std::size_t>(mean_length * sampler.uniform(0.7, 1.4));
    values = sampler.chance(0.5) ? log_range(from, to, points) : linear_range(from, to, points);
    if (sampler.chance(0.1)) std::swap(values[1], values[2]);
  }
  return call.over(axes);
}

TEST(ExactSweep, RandomGridsAcrossTheDomain) {
  Sampler sampler(2);
  Values errors;
  for (const FieldPoint& corner : random_field_points(8, 150)) {
    if (corner.distance == 0) continue;  // Two axes of heights would meet.
    SCOPED_TRACE(::testing::Message() << corner);
    std::ranges::copy(interpolation_errors(random_grid(sampler, corner), 200, sampler),
                      std::back_inserter(errors));
  }
  expect_errors_under("random sweeps", errors, 1e-7);
}

TEST(ExactSweep, CoincidentAntennasAndPerfectGroundDoNotSpoilTheirNeighbours) {
  const Inputs held{{"frequency", 3e7}, {"permittivity", 15}, {"tx_height", 0}};
  const KernelCall grid = KernelCall(field::kKernel, held, field::kExact)
                              .over({{"conductivity", {5e-3, kernels::kInfinity}},
                                     {"rx_height", linear_range(0, 4, 41)},
                                     {"distance", linear_range(0, 10, 41)}});
  KernelCall single = grid;
  single.axes.clear();
  Values errors = factor_errors(grid.run({"factor"}), single.run({"factor"}));
  EXPECT_EQ(std::erase_if(errors, [](double error) { return std::isnan(error); }), 2);
  expect_errors_under("a sweep from the source", errors, 1e-8);
}

}  // namespace
}  // namespace groundsweep::testing
