#include "engine/sweep/tile_computer.h"

#include <algorithm>

#include "engine/atlas/precision.h"
#include "engine/sweep/transpose.h"
#include "kernels/core/packing/packing.h"

namespace groundsweep {
namespace {

// A block takes in another axis only while it has fewer points than this. Longer blocks hide the
// cost of a call, but an input that varies in a block can no longer be hoisted, and the frequency
// and the ground cost most.
constexpr std::size_t kShortBlock = 512;
constexpr std::size_t kShortBlockForMedium = 96;

/// Writes each value `repeats` times, and that pattern again and again until there are `size`.
void spread(std::span<const double> values, std::size_t repeats, std::size_t size,
            std::vector<double>& column) {
  if (column.size() < size) column.resize(size);
  for (double* out = column.data(); out < column.data() + size;) {
    if (repeats == 1) {
      out = std::copy(values.begin(), values.end(), out);
    } else {
      for (const double value : values) out = std::fill_n(out, repeats, value);
    }
  }
}

}  // namespace

std::vector<kernels::Axis> axes_of(const Config& config, const Box& box,
                                   std::span<const std::size_t> chosen) {
  std::vector<kernels::Axis> axes;
  for (const std::size_t axis : chosen) {
    const Setting& setting = config.axes[axis];
    const double* values = setting.numbers.empty() ? nullptr : &setting.numbers[box.start[axis]];
    axes.push_back({box.count[axis], values});
  }
  return axes;
}

std::size_t TileComputer::Walk::level_of(const Source& source) const {
  const auto found = std::find(axes.begin(), axes.end(), source.axis);
  return found == axes.end() ? 0 : found - axes.begin() + 1;
}

TileComputer::TileComputer(const Plan& plan, const Monitor& monitor)
    : plan_(plan),
      monitor_(monitor),
      evaluator_(plan.evaluator(plan.config().search ? plan.config().notes.get() : nullptr)),
      inputs_(plan.inputs().size()),
      spread_inputs_(plan.inputs().size()),
      outputs_(plan.config().outputs.size()),
      results_(plan.chunks_per_tile()),
      staging_(plan.chunks_per_tile()) {}

TileComputer::Walk TileComputer::plan_walk(const Box& box, bool whole) const {
  Walk walk;
  walk.extents.push_back(1);
  for (const std::size_t axis : plan_.tiling().order) {
    if (box.count[axis] == 1) continue;
    walk.axes.push_back(axis);
    walk.extents.push_back(box.count[axis]);
  }
  for (walk.cut = walk.axes.size(); walk.cut > 0; --walk.cut) {
    const std::size_t extent = walk.extents[walk.cut];
    if (!whole) {
      const bool medium = plan_.changes_medium(walk.axes[walk.cut - 1]);
      if (walk.step_points >= (medium ? kShortBlockForMedium : kShortBlock)) break;
      if (walk.step_points * extent > kBlockPoints) {
        walk.steps = kBlockPoints / walk.step_points;
        break;
      }
    }
    walk.step_points *= extent;
  }
  return walk;
}

/// Points the input columns at the block that starts at `index`, which covers the levels down to
/// the cut. The columns of the levels below it are the same in every block.
void TileComputer::bind_inputs(const Box& box, const Walk& walk, const Extents& index,
                               std::size_t steps) {
  const bool first_block = std::ranges::all_of(index, [](std::size_t i) { return i == 0; });
  const std::size_t size = steps * walk.step_points;
  for (std::size_t i = 0; i < inputs_.size(); ++i) {
    const Source& source = plan_.inputs()[i];
    const std::size_t level = walk.level_of(source);
    const double* values = source.from(box);
    if (level > walk.cut) {
      if (!first_block) continue;
      const std::size_t repeats = volume(std::span(walk.extents).subspan(level + 1));
      spread({values, walk.extents[level]}, repeats, size, spread_inputs_[i]);
      inputs_[i] = {spread_inputs_[i].data()};
    } else if (level < walk.cut || steps == 1) {
      inputs_[i] = {values + index[level], true};
    } else if (walk.step_points == 1) {
      inputs_[i] = {values + index[level]};
    } else {
      spread({values + index[level], steps}, walk.step_points, size, spread_inputs_[i]);
      inputs_[i] = {spread_inputs_[i].data()};
    }
  }
}

/// `offset` counts the tile's points before this block.
void TileComputer::evaluate_block(const Block& block, std::size_t offset) {
  const Storage& storage = plan_.config().storage;
  if (storage.float32 && wide_results_.size() < outputs_.size() * block.size) {
    wide_results_.resize(outputs_.size() * block.size);
  }
  for (std::size_t i = 0; i < outputs_.size(); ++i) {
    outputs_[i] = storage.float32 ? &wide_results_[i * block.size]
                                  : reinterpret_cast<double*>(results_[i]) + offset;
  }
  evaluator_.evaluate(block, outputs_, reinterpret_cast<std::uint8_t*>(results_.back()) + offset);
  for (std::size_t i = 0; i < outputs_.size(); ++i) {
    const std::span values(outputs_[i], block.size);
    round_values(values, storage);
    if (storage.float32)
      kernels::narrow_to_floats(values, reinterpret_cast<float*>(results_[i]) + offset);
  }
}

void TileComputer::move_into_chunks(const Walk& walk, TileBuffer& buffer) {
  const std::span<const std::size_t> tile = plan_.tiling().tile;
  Extents strides{0};
  for (const std::size_t axis : walk.axes) strides.push_back(volume(tile.subspan(axis + 1)));
  const bool padded = volume(walk.extents) < volume(tile);
  for (std::size_t i = 0; i < results_.size(); ++i) {
    if (padded) std::fill_n(buffer.chunk(i), plan_.chunk_size(i), std::byte{0});
    transpose(results_[i], walk.extents, buffer.chunk(i), strides, plan_.element_size(i));
  }
}

void TileComputer::compute(std::uint64_t tile, TileBuffer& buffer) {
  const kernels::StopScope stoppable = monitor_.stop_scope();
  const Box box = plan_.tiling().box(tile);
  Block block{.inputs = inputs_};
  const bool whole = plan_.wants_whole_tile(box);
  const Walk walk = plan_walk(box, whole);
  const std::vector<kernels::Axis> axes =
      whole ? axes_of(plan_.config(), box, walk.axes) : std::vector<kernels::Axis>();
  block.axes = axes;

  const bool in_place = box.count == plan_.tiling().tile && std::ranges::is_sorted(walk.axes);
  for (std::size_t i = 0; i < results_.size(); ++i) {
    if (!in_place) staging_[i].resize(plan_.chunk_size(i));
    results_[i] = in_place ? buffer.chunk(i) : staging_[i].data();
  }

  Extents index(walk.cut + 1);
  std::size_t offset = 0;
  do {
    std::size_t& step = index.back();
    for (step = 0; step < walk.extents[walk.cut]; step += walk.steps) {
      const std::size_t steps = std::min(walk.steps, walk.extents[walk.cut] - step);
      block.size = steps * walk.step_points;
      bind_inputs(box, walk, index, steps);
      evaluate_block(block, offset);
      offset += block.size;
    }
  } while (next_index(std::span(index).first(walk.cut), walk.extents));
  if (!in_place) move_into_chunks(walk, buffer);
}

}  // namespace groundsweep
