// A sweep interpolates the exact field. Each is checked against the same points taken one by one.
#include <gtest/gtest.h>

#include <algorithm>

#include "tests/kernels/field/points.h"
#include "tests/support/accuracy.h"
#include "tests/support/simd_targets.h"

namespace groundsweep::testing {
namespace {

/// What each sweep asks for, and is held to.
constexpr double kAsked = 1e-8;

/// The errors at up to `count` of a grid's points.
Values interpolation_errors(const KernelCall& grid, std::size_t count, Sampler& sampler) {
  const auto swept = grid.with({{"tolerance", kAsked}}).run({"factor"});
  KernelCall single = grid;
  single.axes.clear();
  single.inputs["tolerance"] = {1e-10};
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
  // Rounding may flag a long path at kAsked, but none at the default.
  EXPECT_EQ(std::ranges::count(grid.run({"factor"}).status, kernels::kGood), swept.status.size());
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
    expect_errors_under("sweeps over sea and ice", errors, kAsked);
  });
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
  expect_errors_under("random sweeps", errors, kAsked);
}

TEST(ExactSweep, CoincidentAntennasAndPerfectGroundDoNotSpoilTheirNeighbours) {
  const Inputs held{
      {"frequency", 3e7}, {"permittivity", 15}, {"tx_height", 0}, {"tolerance", kAsked}};
  const KernelCall grid = KernelCall(field::kKernel, held, field::kExact)
                              .over({{"conductivity", {5e-3, kernels::kInfinity}},
                                     {"rx_height", linear_range(0, 4, 41)},
                                     {"distance", linear_range(0, 10, 41)}});
  KernelCall single = grid;
  single.axes.clear();
  Values errors = factor_errors(grid.run({"factor"}), single.run({"factor"}));
  EXPECT_EQ(std::erase_if(errors, [](double error) { return std::isnan(error); }), 2);
  expect_errors_under("a sweep from the source", errors, kAsked);
}

}  // namespace
}  // namespace groundsweep::testing
