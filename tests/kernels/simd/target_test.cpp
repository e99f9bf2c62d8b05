// The target that is reported is the one that runs, with any release of Highway and in any host.
#include "kernels/core/simd/target.h"

#include <gtest/gtest.h>

#include <map>

#include "tests/kernels/simd/functions.h"
#include "tests/support/simd_targets.h"

// This file stands in for a host program, which sees Highway's own choice of target.
#undef GetChosenTarget
#undef SupportedTargets
#include <hwy/targets.h>
#include <algorithm>

namespace groundsweep::kernels {
namespace {

void expect_reported_target_to_run() {
  const std::map<std::string_view, std::string_view> names_in_highway{{"avx512", "AVX3"},
                                                                      {"avx2", "AVX2"},
                                                                      {"sse4", "SSE4"},
                                                                      {"neon", "NEON"},
                                                                      {"scalar", "SCALAR"}};
  EXPECT_EQ(dispatched_target(), names_in_highway.at(simd_target()));
}

TEST(SimdTarget, EveryCapRunsTheTargetThatItReports) {
  expect_reported_target_to_run();
  const std::string_view before = simd_target();
  for (const std::string_view cap : simd_target_names()) {
    ASSERT_TRUE(cap_simd_target(cap));
    expect_reported_target_to_run();
  }
  cap_simd_target(before);
}

TEST(SimdTarget, ThoseAvailableAreTheOnesThatHighwayFinds) {
  const std::map<std::string_view, std::int64_t> bits{
      {"avx512", HWY_AVX3}, {"avx2", HWY_AVX2}, {"sse4", HWY_SSE4}, {"neon", HWY_NEON}};
  const std::vector<std::string_view> ours = available_simd_targets();
  for (const auto& [name, bit] : bits)
    EXPECT_EQ(std::ranges::count(ours, name) > 0,
              (hwy::SupportedTargets() & HWY_TARGETS & bit) != 0)
        << name;
}

TEST(SimdTarget, ACapLeavesTheHostsChoiceAlone) {
  const std::int64_t supported = hwy::SupportedTargets();
  hwy::GetChosenTarget().Update(supported);
  const std::size_t chosen = hwy::GetChosenTarget().GetIndex();
  testing::on_every_target([&] {
    EXPECT_EQ(hwy::GetChosenTarget().GetIndex(), chosen);
    EXPECT_EQ(hwy::SupportedTargets(), supported);
  });
}

TEST(SimdTarget, TheHostsChoiceLeavesOursAlone) {
  testing::on_every_target([] {
    hwy::GetChosenTarget().Update(HWY_SCALAR);
    expect_reported_target_to_run();
    hwy::GetChosenTarget().DeInit();
    expect_reported_target_to_run();
  });
}

}  // namespace
}  // namespace groundsweep::kernels
