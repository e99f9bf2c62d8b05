// The shape of tiles, and what is computed into them.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

#include "engine/sweep/tile_computer.h"
#include "engine/sweep/tile_shape.h"
#include "engine/sweep/transpose.h"

namespace groundsweep {
namespace {

std::string log_axis(std::string_view name, double from, double to, std::size_t points) {
  return fmt::format("{} = {{ from = {}, to = {}, points = {}, spacing = \"log\" }}", name, from,
                     to, points);
}

Config field_config(const std::vector<std::string>& axes, std::string_view method) {
  return parse_config(fmt::format("model = \"field\"\noutputs = [\"factor_re\"]\n"
                                  "fixed = {{ tx_height = 7, method = \"{}\" }}\n[axes]\n{}",
                                  method, fmt::join(axes, "\n")),
                      "test");
}

Config benchmark_grid(std::size_t frequencies, std::string_view method) {
  return field_config({R"(ground = ["sea", "wet-ground", "dry-ground", "cold-ice"])",
                       log_axis("frequency", 3e5, 2e8, frequencies),
                       log_axis("rx_height", 1, 40, 64), log_axis("distance", 5, 8000, 1024)},
                      method);
}

TEST(TileShape, IsLongWhereTheExactFieldInterpolates) {
  const Config config = benchmark_grid(256, "exact");
  const Extents tile = Plan(config).tiling().tile;
  EXPECT_EQ(tile[0], 1);
  EXPECT_EQ(volume(tile), 65536);
  // A fit takes about 30 steps of an axis, and gains nothing on fewer.
  EXPECT_TRUE(
      std::ranges::all_of(tile, [](std::size_t extent) { return extent == 1 || extent >= 64; }));
}

TEST(TileShape, LetsAnyPlaneOfALargeAtlasBeReadInPart) {
  for (const char* method : {"norton", "exact"}) {
    const Config config = benchmark_grid(10000, method);
    const Plan plan(config);
    EXPECT_LT(costliest_plane(plan.tiling()), static_cast<double>(plan.points()) / 10);
    // What is left for the kernel: long rows, or for a fit a long stretch of frequencies too.
    const Extents& tile = plan.tiling().tile;
    EXPECT_GE(tile[2] * tile[3] * (std::string_view(method) == "exact" ? tile[1] / 64 : 1), 256);
  }
}

TEST(TileShape, IsSmallForACostlyMethod) {
  EXPECT_LE(volume(choose_tiling(benchmark_grid(256, "norton"), {.cost = 1e-3}).tile), 1024);
}

TEST(TileShape, PadsLittleAndStaysBounded) {
  std::mt19937 random(3);
  const auto length = [&] { return 2 + random() % (std::size_t{2} << random() % 13); };
  for (int trial = 0; trial < 100; ++trial) {
    const Config config = field_config(
        {log_axis("frequency", 1e6, 1e8, length()), log_axis("distance", 1, 1e4, length()),
         log_axis("rx_height", 1, 9, length()), R"(ground = ["sea", "cold-ice"])"},
        trial % 2 == 0 ? "norton" : "exact");
    const Plan plan(config);
    const std::size_t points = volume(plan.tiling().tile);
    EXPECT_LE(points, 65536);
    EXPECT_LE(static_cast<double>(points * plan.tiling().tile_count()),
              1.5 * static_cast<double>(plan.points()))
        << config.toml;
  }
}

/// The index of each point of a box, in the order of a dense array.
std::vector<Extents> indices_of(const Extents& count) {
  std::vector<Extents> indices;
  Extents index(count.size());
  do {
    indices.push_back(index);
  } while (next_index(index, count));
  return indices;
}

TEST(Transpose, MovesEachElementInEveryOrder) {
  const Extents extents{3, 17, 1, 33};
  std::mt19937 random(5);
  for (const std::size_t size : {1, 4, 8}) {
    Bytes from(volume(extents) * size);
    std::ranges::generate(from, [&] { return static_cast<std::byte>(random()); });
    Extents order{0, 1, 2, 3};
    do {
      Extents strides(4);
      std::size_t room = 1;
      for (const std::size_t axis : order)
        strides[axis] = std::exchange(room, room * (extents[axis] + axis % 2));
      Bytes expected(room * size);
      const std::byte* element = from.data();
      for (const Extents& index : indices_of(extents)) {
        const auto offset =
            std::inner_product(index.begin(), index.end(), strides.begin(), std::size_t{0});
        std::copy_n(std::exchange(element, element + size), size, &expected[offset * size]);
      }
      Bytes to(expected.size());
      transpose(from.data(), extents, to.data(), strides, size);
      ASSERT_TRUE(to == expected) << fmt::format("{} bytes, order {}", size, fmt::join(order, ""));
    } while (std::ranges::next_permutation(order).found);
  }
}

double evaluate_alone(const Plan& plan, Evaluator& evaluator, const Box& point) {
  std::vector<kernels::Column> inputs;
  for (const Source& source : plan.inputs()) inputs.push_back({source.from(point), true});
  double value = 0;
  std::uint8_t status = 0;
  evaluator.evaluate({.size = 1, .inputs = inputs}, std::array{&value}, &status);
  return value;
}

TEST(TileComputer, PutsEachPointInItsPlaceWhateverTheAxes) {
  std::mt19937 random(11);
  const auto length = [&] { return 2 + random() % (std::size_t{2} << random() % 12); };
  const Monitor monitor;
  for (int trial = 0; trial < 60; ++trial) {
    std::vector<std::string> axes{
        log_axis("frequency", 1e6, 1e8, length()), log_axis("distance", 1, 1e4, length()),
        log_axis("rx_height", 1, 9, length()), R"(ground = ["sea", "cold-ice"])",
        R"(polarization = ["horizontal", "vertical"])"};
    std::ranges::shuffle(axes, random);
    const Config config = field_config(axes, "norton");
    const Plan plan(config);
    const Tiling& tiling = plan.tiling();
    Evaluator evaluator = plan.evaluator();
    TileComputer computer(plan, monitor);
    TileBuffer buffer(plan);
    for (const std::uint64_t tile : {random() % tiling.tile_count(), tiling.tile_count() - 1}) {
      computer.compute(tile, buffer);
      const Box box = tiling.box(tile);
      for (int sample = 0; sample < 100; ++sample) {
        Box point = box;
        std::size_t offset = 0;
        for (std::size_t axis = 0; axis < axes.size(); ++axis) {
          const std::size_t step = sample == 0 ? box.count[axis] - 1 : random() % box.count[axis];
          point.start[axis] += step;
          offset = offset * tiling.tile[axis] + step;
        }
        ASSERT_NEAR(reinterpret_cast<const double*>(buffer.chunk(0))[offset],
                    evaluate_alone(plan, evaluator, point), 1e-9)
            << config.toml;
      }
    }
  }
}

}  // namespace
}  // namespace groundsweep
