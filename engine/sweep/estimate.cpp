#include "engine/sweep/estimate.h"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <numbers>

#include "engine/atlas/work_file.h"
#include "engine/error.h"
#include "engine/output/amounts.h"
#include "engine/sweep/tile_computer.h"
#include "engine/sweep/tile_shape.h"

namespace groundsweep {
namespace {

/// The axes and the chunk index. An index entry is a size, a mask, a corner and an address, in
/// nodes that may be half empty.
double metadata_bytes(const Plan& plan, std::uint64_t tiles) {
  constexpr std::size_t kBytesPerDataset = 4096;
  const Extents& shape = plan.tiling().shape;
  std::size_t fixed = kBytesPerDataset * (plan.chunks_per_tile() + shape.size());
  for (const std::size_t length : shape) fixed += length * sizeof(double);
  const std::size_t per_tile = plan.chunks_per_tile() * 2 * (24 + 8 * shape.size());
  return static_cast<double>(fixed) + static_cast<double>(per_tile) * static_cast<double>(tiles);
}

double uncompressed_bytes(const Plan& plan, std::uint64_t tiles) {
  return static_cast<double>(plan.record_size()) * static_cast<double>(tiles) +
         metadata_bytes(plan, tiles);
}

}  // namespace

Estimate estimate_cost(const Plan& plan, std::uint64_t tiles, const Monitor& outer) {
  using Clock = std::chrono::steady_clock;
  constexpr double kSampleSeconds = 0.5, kDeadlineSeconds = 1.2;
  constexpr std::uint64_t kMostSamples = 64;
  const auto seconds_since = [](Clock::time_point start) {
    return std::chrono::duration<double>(Clock::now() - start).count();
  };

  const std::uint64_t grid_tiles = plan.tiling().tile_count();
  Estimate sum;
  double seconds_by_rule = 0;
  std::uint64_t samples = 0;
  const auto sample_tiles = [&](const Monitor& monitor) {
    TileComputer computer(plan, monitor);
    TileBuffer buffer(plan);
    for (; samples < std::min(grid_tiles, kMostSamples) && sum.thread_seconds < kSampleSeconds;
         ++samples) {
      // Steps of the golden ratio are evenly spread wherever they stop.
      const double place = std::fmod(0.5 + static_cast<double>(samples) * std::numbers::phi, 1);
      const auto tile = static_cast<std::uint64_t>(place * static_cast<double>(grid_tiles));
      const Clock::time_point start = Clock::now();
      computer.compute(tile, buffer);
      buffer.encode(tile);
      sum.thread_seconds += seconds_since(start);
      sum.bytes += static_cast<double>(buffer.record().size());
      const Box box = plan.tiling().box(tile);
      seconds_by_rule += plan.costs_in(box).mean * static_cast<double>(volume(box.count));
    }
  };
  const Clock::time_point start = Clock::now();
  const auto has_time = [&](const Progress&) {
    outer.throw_if_stopped();
    return seconds_since(start) < kDeadlineSeconds;
  };
  supervise(has_time, sample_tiles);
  outer.throw_if_stopped();

  // The rule says how the sampled tiles compare with the rest, and the clock how true the rule is.
  const double by_rule =
      plan.costs_in(plan.whole_grid()).mean * static_cast<double>(plan.points_in(tiles));
  if (samples == 0) {
    return {uncompressed_bytes(plan, tiles),
            std::max(by_rule / static_cast<double>(cheap_repeats(plan.config())),
                     kDeadlineSeconds * static_cast<double>(tiles))};
  }
  const double scale = static_cast<double>(tiles) / static_cast<double>(samples);
  return {sum.bytes * scale + metadata_bytes(plan, tiles),
          by_rule * sum.thread_seconds / seconds_by_rule};
}

std::optional<std::string> lack_of_space(double bytes, const std::filesystem::path& atlas,
                                         std::uint64_t reusable) {
  const std::filesystem::path folder = std::filesystem::absolute(work_path(atlas)).parent_path();
  std::error_code error;
  const std::filesystem::space_info space = std::filesystem::space(folder, error);
  if (error) {
    throw InputError(fmt::format("{}: cannot use its folder: {}", atlas.string(), error.message()));
  }
  const auto room = static_cast<double>(space.available + reusable);
  // Some network file systems report no size at all.
  if (bytes <= room || space.capacity == 0) return std::nullopt;
  return fmt::format("need about {} of disk, but {} has {} free", format_bytes(bytes),
                     folder.string(), format_bytes(room));
}

void check_free_space(const Plan& plan, std::uint64_t tiles, const std::filesystem::path& atlas,
                      std::uint64_t reusable, const Monitor& monitor) {
  if (tiles == 0) return;
  auto lack = lack_of_space(uncompressed_bytes(plan, tiles), atlas, reusable);
  if (lack && plan.config().storage.deflate) {
    lack = lack_of_space(estimate_cost(plan, tiles, monitor).bytes, atlas, reusable);
  }
  if (!lack) return;
  throw InputError(fmt::format(
      "{}: {} points {}; use fewer points or outputs, smaller [storage] or another disk",
      plan.config().axes_place, format_count(plan.points_in(tiles)), *lack));
}

}  // namespace groundsweep
