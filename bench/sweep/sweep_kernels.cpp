// sweep_kernels CONFIG THREADS: prints the seconds that a sweep's kernels take alone. They are
// called on each plane of the last two axes, and their results go nowhere: there are no tiles, no
// narrowing, no checksums and no file.
#include <fmt/format.h>

#include <array>
#include <atomic>
#include <chrono>
#include <thread>

#include "engine/sweep/tile_computer.h"

namespace groundsweep {
namespace {

void compute_planes(const Plan& plan, std::atomic<std::uint64_t>& next_plane) {
  const Extents& shape = plan.tiling().shape;
  const std::size_t last = shape.size() - 1;
  Tiling planes{shape, Extents(shape.size(), 1), {}};
  for (std::size_t axis = 0; axis <= last; ++axis) planes.order.push_back(axis);
  for (const std::size_t axis : {last - 1, last}) planes.tile.at(axis) = shape.at(axis);

  Evaluator evaluator = plan.evaluator();
  std::vector<kernels::Column> inputs(plan.inputs().size());
  Block block{.inputs = inputs};
  // A kernel that shares work gets the plane at once, and any other a row at a time.
  const bool whole = plan.wants_whole_tile(planes.box(0));
  block.size = whole ? volume(planes.tile) : shape[last];
  const auto axes = axes_of(plan.config(), planes.box(0), std::array{last - 1, last});
  if (whole) block.axes = axes;

  std::vector<std::vector<double>> spread(inputs.size());
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const auto& [values, axis] = plan.inputs()[i];
    if (axis != last && !(whole && axis == last - 1)) continue;
    for (std::size_t point = 0; point < block.size; ++point) {
      spread[i].push_back(values[axis == last ? point % shape[last] : point / shape[last]]);
    }
  }
  std::vector<double> results(plan.config().outputs.size() * block.size);
  std::vector<double*> outputs;
  for (std::size_t at = 0; at < results.size(); at += block.size) outputs.push_back(&results[at]);
  std::vector<std::uint8_t> status(block.size);

  for (std::uint64_t plane = next_plane++; plane < planes.tile_count(); plane = next_plane++) {
    Box box = planes.box(plane);
    for (std::size_t& row = box.start[last - 1]; row < (whole ? 1 : shape[last - 1]); ++row) {
      for (std::size_t i = 0; i < inputs.size(); ++i) {
        const bool uniform = spread[i].empty();
        inputs[i] = {uniform ? plan.inputs()[i].from(box) : spread[i].data(), uniform};
      }
      evaluator.evaluate(block, outputs, status.data());
    }
  }
}

double seconds_for(const Config& config, int thread_count) {
  const Plan plan(config);
  std::atomic<std::uint64_t> next_plane = 0;
  const auto start = std::chrono::steady_clock::now();
  std::vector<std::thread> threads(thread_count);
  for (std::thread& thread : threads)
    thread = std::thread([&] { compute_planes(plan, next_plane); });
  for (std::thread& thread : threads) thread.join();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace
}  // namespace groundsweep

int main(int argc, char** argv) {
  try {
    if (argc != 3) throw std::invalid_argument("usage: sweep_kernels CONFIG THREADS");
    fmt::print("{}\n",
               groundsweep::seconds_for(groundsweep::load_config(argv[1]), std::stoi(argv[2])));
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
