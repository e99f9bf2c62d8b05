// Costly points come in small tiles and can be stopped, and the shards of 0.2.0 keep their tiles.
#include <gtest/gtest.h>

#include "engine/sweep/earlier_releases.h"
#include "engine/sweep/plan.h"

namespace groundsweep {
namespace {

constexpr const char* kOverIce = R"(model = "vector-field"
  outputs = ["e_total"]
  axes.distance = { from = 10, to = 2000, points = 64 }
  axes.frequency = { from = 1e8, to = 1e9, points = 64 }
  fixed = { tx_height = 2, rx_height = 2, ground = "sea", layer_ground = "ice", layer_thickness = 1 })";

TEST(CostlyWork, ComesInSmallTilesWhereALayerMakesItSo) {
  const Config config = parse_config(kOverIce, "test");
  EXPECT_LE(volume(Plan(config).tiling().tile), 256);
}

// Each is what `run --dry-run` of 0.2.0 printed.
TEST(CostlyWork, HadTheseTilesInTheSecondRelease) {
  const std::pair<const char*, Extents> cases[] = {
      {kOverIce, {64, 64}},
      {R"(model = "ground-wave"
          solve = "distance"
          axes.field = { from = 1e-4, to = 1e-2, points = 6 }
          axes.frequency = { from = 5e5, to = 2e6, points = 20 }
          fixed.ground = "land")",
       {6, 2}},
      {R"(model = "site-attenuation"
          outputs = ["nsa"]
          axes.distance = [3, 10, 30]
          axes.frequency = { from = 3e7, to = 1e9, points = 40 }
          fixed = { tx_height = 1, method = "exact" })",
       {3, 5}},
      {R"(model = "field"
          outputs = ["error"]
          axes.method = ["norton", "two-ray"]
          axes.distance = { from = 10, to = 2000, points = 500 }
          axes.rx_height = { from = 0, to = 30, points = 300 }
          fixed = { tx_height = 2, frequency = 1e7, ground = "sea" })",
       {1, 125, 150}},
      {R"(model = "ground-wave"
          axes.ground = ["sea", "land"]
          axes.distance = { from = 1e3, to = 1e6, points = 900 }
          axes.frequency = { from = 1e5, to = 1e7, points = 700 })",
       {1, 227, 235}},
      {R"(model = "reflection"
          axes.elevation = { from = 0, to = 90, points = 901 }
          axes.frequency = { from = 1e5, to = 1e7, points = 700 }
          fixed.ground = "sea")",
       {901, 10}},
      {R"(model = "wire-dipole"
          axes.elevation = { from = 1, to = 90, points = 90 }
          axes.length = { from = 10, to = 90, points = 200 }
          axes.height = { from = 5, to = 30, points = 50 }
          fixed = { frequency = 1.4e7, radius = 1e-3, ground = "land" })",
       {90, 3, 50}},
  };
  for (const auto& [toml, tile] : cases)
    EXPECT_EQ(tiling_of_0_2_0(parse_config(toml, "test")).tile, tile) << toml;
}

}  // namespace
}  // namespace groundsweep
