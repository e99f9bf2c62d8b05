// The input `tolerance` and the output `error_bound` of the exact field.
#include <gtest/gtest.h>

#include <algorithm>

#include "tests/kernels/field/points.h"
#include "tests/support/accuracy.h"
#include "tests/support/simd_targets.h"

namespace groundsweep::testing {
namespace {

constexpr double kTolerances[] = {1e-3, 1e-5, 1e-7, 1e-9, 1e-10};

std::vector<BoundedError> against_table(const char* file, double tolerance) {
  std::vector<BoundedError> points;
  for (const Polarization polarization : kPolarizations) {
    const Table table = Table(file).only(polarization);
    const KernelCall call(field::kKernel, {{"tolerance", tolerance}}, field::kExact, polarization);
    const KernelResults results = call.with_columns(table).run({"factor", "error_bound"});
    for (std::size_t row = 0; row < table.rows(); ++row) {
      const double bound = results.real("error_bound", row);
      // The column is the difference of two evaluations, and each may err by more than that.
      points.push_back({relative_error(results.at("factor", row), table.complex("factor", row)),
                        bound, 2 * table["uncertainty"][row]});
      EXPECT_EQ(results.status[row],
                bound <= tolerance ? kernels::kGood : kernels::kOutsideValidity)
          << row;
    }
  }
  return points;
}

TEST(Tolerance, IsMetAndBoundedAgainstLongDoubleIntegrals) {
  on_every_target([] {
    for (const double tolerance : kTolerances) {
      const std::vector<BoundedError> points = against_table("field.exact.precise.csv", tolerance);
      EXPECT_LE(std::ranges::max(points, {}, &BoundedError::error).error, tolerance);
      EXPECT_LE(std::ranges::max(points, {}, &BoundedError::bound).bound, tolerance);
      expect_honest_bounds("field", tolerance, points);
    }
  });
}

TEST(Tolerance, IsBoundedOnLongHighPaths) {
  for (const double tolerance : kTolerances)
    expect_honest_bounds("long, high paths", tolerance,
                         against_table("field.exact.high.csv", tolerance));
}

TEST(Tolerance, IsBoundedInSweeps) {
  for (const double tolerance : {1e-3, 1e-5, 1e-7, 1e-9}) {
    Sampler sampler(4);
    std::vector<BoundedError> points;
    for (const FieldPoint& corner : random_field_points(9, 40)) {
      if (corner.distance == 0) continue;  // Two axes of heights would meet.
      KernelCall grid = random_grid(sampler, corner);
      grid.inputs["tolerance"] = {tolerance};
      const KernelResults swept = grid.run({"factor", "error_bound"});
      grid.axes.clear();
      grid.inputs["tolerance"] = {1e-11};
      const KernelResults single = grid.run({"factor", "error_bound"});
      for (std::size_t i = 0; i < swept.status.size(); ++i) {
        points.push_back({relative_error(swept.at("factor", i), single.at("factor", i)),
                          swept.real("error_bound", i), single.real("error_bound", i)});
      }
    }
    expect_honest_bounds("sweeps", tolerance, points);
  }
}

TEST(Tolerance, TheLeastIsMetOverTheDomainButForRounding) {
  std::vector<FieldPoint> points = random_field_points(14, 40000);
  // Larger phases, of the wave through the ground or of the reflected ray, are rounded too far.
  std::erase_if(points, [](const FieldPoint& point) {
    return std::sqrt(point.permittivity) * point.distance +
               std::min(point.tx_height, point.rx_height) >
           1e3;
  });
  for (const Polarization polarization : kPolarizations) {
    const KernelResults results = field_call(field::kExact, polarization, points)
                                      .with({{"tolerance", 1e-10}})
                                      .run({"error_bound"});
    // A null magnifies the rounding of the terms, by up to 1,000.
    EXPECT_LT(std::ranges::count(results.status, kernels::kOutsideValidity), points.size() / 1000);
    for (std::size_t i = 0; i < points.size(); ++i)
      ASSERT_LT(results.real("error_bound", i), 3e-9) << points[i];
  }
}

TEST(Tolerance, MicrowaveLinksAreInTheDomain) {
  Sampler sampler(15);
  for (int link = 0; link < 2000; ++link) {
    const Inputs given{{"frequency", sampler.log_uniform(1e9, 4e10)},
                       {"distance", sampler.log_uniform(100, 1e4)},
                       {"tx_height", sampler.uniform(5, 100)},
                       {"rx_height", sampler.uniform(5, 100)},
                       {"permittivity", sampler.uniform(3, 30)},
                       {"conductivity", sampler.log_uniform(1e-3, 1)}};
    const KernelCall call(field::kKernel, given, field::kExact, kPolarizations[link % 2]);
    EXPECT_EQ(call.run({"factor"}).status[0], kernels::kGood) << link;
  }
}

TEST(Tolerance, TheBoundSaysWhereRoundingExceedsIt) {
  // The reflected ray lags by 1e7 radians, of which a double keeps nine decimals.
  const FieldPoint point{
      .permittivity = 15, .q = 1, .tx_height = 9e6, .rx_height = 8e6, .distance = 9e6};
  for (const field::Method method : {field::kExact, field::kNorton}) {
    const KernelCall call = field_call(method, kHorizontal, {&point, 1});
    EXPECT_EQ(call.run({"factor"}).status[0], kernels::kGood);
    const KernelResults strict = call.with({{"tolerance", 1e-10}}).run({"error_bound"});
    EXPECT_EQ(strict.status[0], kernels::kOutsideValidity);
    EXPECT_GT(strict.real("error_bound"), 1e-9);
  }
}

}  // namespace
}  // namespace groundsweep::testing
