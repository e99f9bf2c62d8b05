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

Estimate estimate_cost(const Plan& plan, std::uint64_t tiles) {
  using Clock = std::chrono::steady_clock;
  constexpr double kSampleSeconds = 0.5;
  constexpr std::uint64_t kMostSamples = 64;
  const Monitor never_stopped;
  TileComputer computer(plan, never_stopped);
  TileBuffer buffer(plan);
  const std::uint64_t grid_tiles = plan.tiling().tile_count();

  Estimate sum;
  std::uint64_t samples = 0;
  for (; samples < std::min(grid_tiles, kMostSamples) && sum.thread_seconds < kSampleSeconds;
       ++samples) {
    // Steps of the golden ratio are evenly spread wherever they stop.
    const double place = std::fmod(0.5 + static_cast<double>(samples) * std::numbers::phi, 1);
    const auto tile = static_cast<std::uint64_t>(place * static_cast<double>(grid_tiles));
    const Clock::time_point start = Clock::now();
    computer.compute(tile, buffer);
    buffer.encode(tile);
    sum.thread_seconds += std::chrono::duration<double>(Clock::now() - start).count();
    sum.bytes += static_cast<double>(buffer.record().size());
  }
  const double scale = static_cast<double>(tiles) / static_cast<double>(samples);
  return {sum.bytes * scale + metadata_bytes(plan, tiles), sum.thread_seconds * scale};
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
                      std::uint64_t reusable) {
  if (tiles == 0) return;
  auto lack = lack_of_space(uncompressed_bytes(plan, tiles), atlas, reusable);
  if (lack && plan.config().storage.deflate) {
    lack = lack_of_space(estimate_cost(plan, tiles).bytes, atlas, reusable);
  }
  if (!lack) return;
  throw InputError(fmt::format(
      "{}: {} points {}; use fewer points or outputs, smaller [storage] or another disk",
      plan.config().axes_place, format_count(plan.points_in(tiles)), *lack));
}

}  // namespace groundsweep
