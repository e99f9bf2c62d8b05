#include "engine/atlas/tiling.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <numeric>

namespace groundsweep {
namespace {

TEST(Tiling, CoversEachPointOnce) {
  const Tiling tiling{.shape = {5, 1, 7}, .tile = {2, 1, 3}, .order = {2, 0, 1}};
  std::vector<int> visits(volume(tiling.shape));
  for (std::uint64_t tile = 0; tile < tiling.tile_count(); ++tile) {
    const Box box = tiling.box(tile);
    Extents index(3);
    do {
      ++visits.at((box.start[0] + index[0]) * 7 + box.start[2] + index[2]);
    } while (next_index(index, box.count));
  }
  EXPECT_THAT(visits, ::testing::Each(1));
  EXPECT_EQ(tiling.box(1).start, Extents({2, 0, 0}));
}

TEST(Shard, EachTileHasOneOwner) {
  for (const std::uint64_t count : {1, 2, 3, 7, 64}) {
    for (const std::uint64_t tiles : {0, 1, 6, 64, 1000}) {
      std::vector<int> deals(tiles);
      for (Shard shard{0, count}; shard.index < count; ++shard.index) {
        for (std::uint64_t round = 0; round < shard.share(tiles); ++round) {
          ++deals.at(shard.tile(round));
          EXPECT_EQ(Shard::owner(shard.tile(round), count), shard.index);
        }
      }
      EXPECT_THAT(deals, ::testing::Each(1));
    }
  }
}

TEST(Shard, IsBalancedWhenOneStepOfAnAxisCostsMost) {
  constexpr std::uint64_t kTiles = 8192;
  for (const std::uint64_t count : {2, 3, 4, 8}) {
    for (const std::uint64_t stride : {1, 2, 8, 1024}) {
      for (const std::uint64_t length : {2, 3, 4, 8}) {
        std::vector<double> costs(count);
        for (std::uint64_t tile = 0; tile < kTiles; ++tile) {
          costs[Shard::owner(tile, count)] += tile / stride % length == 0 ? 100 : 1;
        }
        const double mean = std::reduce(costs.begin(), costs.end()) / static_cast<double>(count);
        EXPECT_LT(std::ranges::max(costs), 1.1 * mean) << count << " " << stride << " " << length;
      }
    }
  }
}

}  // namespace
}  // namespace groundsweep
