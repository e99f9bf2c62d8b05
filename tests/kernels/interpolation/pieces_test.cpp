// Cutting a sweep along the edges of its regions.
#include "kernels/core/interpolation/pieces.h"

#include <gmock/gmock.h>

#include "tests/support/kernel_call.h"

namespace groundsweep::testing {
namespace {

constexpr std::size_t kRows = 200, kColumns = 300;

/// Checks that the pieces cover the grid once, each within one region and true to its axes.
template <class RegionOf>
std::vector<kernels::Piece> checked_pieces(const RegionOf& region_of) {
  static const Values steps = linear_range(0, 512, 513);
  std::vector<std::size_t> regions;
  for (std::size_t point = 0; point < kRows * kColumns; ++point)
    regions.push_back(region_of(point / kColumns, point % kColumns));
  const kernels::Axis axes[] = {{kRows, steps.data()}, {kColumns, steps.data()}};
  std::vector<kernels::Piece> pieces = kernels::cut_into_pieces(axes, regions);
  std::vector<int> times(regions.size());
  for (const auto& [points, own] : pieces) {
    for (std::size_t i = 0; i < points.size(); ++i) {
      ++times[points[i]];
      EXPECT_EQ(regions[points[i]], regions[points[0]]);
      if (own.empty()) continue;
      EXPECT_EQ(own[0].values[i / own[1].size] * kColumns + own[1].values[i % own[1].size],
                points[i]);
    }
    EXPECT_TRUE(own.empty() || own[0].size * own[1].size == points.size());
  }
  EXPECT_THAT(times, ::testing::Each(1));
  return pieces;
}

TEST(Pieces, StraightEdgesGiveOneBoxForEachRegion) {
  const auto pieces = checked_pieces([](std::size_t row, std::size_t column) {
    return (row < 37 ? 0 : row < 38 ? 1 : 2) + (column < 131 ? 0 : 3);
  });
  EXPECT_EQ(pieces.size(), 6);
}

TEST(Pieces, ASlantingEdgeLeavesMostPointsInLargeBoxes) {
  std::size_t in_large_boxes = 0;
  for (const auto& [points, axes] : checked_pieces(
           [](std::size_t row, std::size_t column) { return column > row + 20 ? 1 : 0; }))
    in_large_boxes += !axes.empty() && points.size() >= 900 ? points.size() : 0;
  EXPECT_GT(in_large_boxes, 0.75 * kRows * kColumns);
}

TEST(Pieces, ScatteredPointsGoTogetherByRegion) {
  const std::size_t regions[] = {4, 0, 4, 4, 0};
  const std::vector<kernels::Piece> pieces = kernels::cut_into_pieces({}, regions);
  ASSERT_EQ(pieces.size(), 2);
  EXPECT_THAT(pieces[0].points, ::testing::ElementsAre(1, 4));
  EXPECT_THAT(pieces[1].points, ::testing::ElementsAre(0, 2, 3));
}

}  // namespace
}  // namespace groundsweep::testing
