#include "engine/sweep/plan.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/atlas/precision.h"
#include "engine/catalogue/catalogue.h"
#include "engine/sweep/tile_shape.h"
#include "kernels/core/simd/target.h"

namespace groundsweep {

Plan::Plan(const Config& config) : config_(config), given_(config.inputs()) {
  std::size_t most_labels = 1;
  for (const Setting& axis : config.axes) most_labels = std::max(most_labels, axis.labels.size());
  label_indices_.resize(most_labels);
  std::iota(label_indices_.begin(), label_indices_.end(), 0);
  for (std::size_t axis = 0; axis < config.axes.size(); ++axis)
    add_setting(config.axes[axis], axis);
  for (const Setting& fixed : config.fixed) add_setting(fixed, std::nullopt);

  // A solver takes each point on its own.
  const bool interpolated = !config.search && std::ranges::count(wants_whole_tiles_, true) > 0;
  tiling_ = choose_tiling(config, {interpolated, costs_in(whole_grid()).most});
}

Box Plan::whole_grid() const {
  Box grid{Extents(config_.axes.size()), {}};
  for (const Setting& axis : config_.axes) grid.count.push_back(axis.size());
  return grid;
}

Plan::Costs Plan::costs_in(const Box& box) const {
  constexpr int kSamples = 64;
  Evaluator rule = evaluator();
  std::vector<kernels::Column> point(inputs_.size());
  Costs costs{0, 0};
  for (int sample = 0; sample < kSamples; ++sample) {
    for (std::size_t i = 0; i < point.size(); ++i) {
      const Source& source = inputs_[i];
      // Each input steps by a root of its own, so that no two keep time, whatever the axes' order.
      const auto rank = std::ranges::count_if(given_, [&](const GivenInput& other) {
        return other.parameter->name < given_[i].parameter->name;
      });
      const double place =
          std::fmod(0.5 + sample * std::sqrt(4.0 * static_cast<double>(rank) + 2), 1);
      const double steps = source.axis ? static_cast<double>(box.count[*source.axis]) : 0;
      point[i] = {source.from(box) + static_cast<std::size_t>(place * steps), true};
    }
    const double seconds = rule.cost(point);
    costs = {costs.mean + seconds / kSamples, std::max(costs.most, seconds)};
  }
  return costs;
}

void Plan::add_setting(const Setting& setting, std::optional<std::size_t> axis) {
  const std::vector<double>& values = setting.labels.empty() ? setting.numbers : label_indices_;
  inputs_.push_back({std::span(values).first(setting.size()), axis});
  if (!setting.parameter->is_method()) return;
  method_ = inputs_.back();
  const bool compares = std::ranges::count(config_.outputs, Part::kError, &OutputColumn::part) > 0;
  for (const std::string& label : setting.labels) {
    wants_whole_tiles_.push_back(find_method(*config_.model, label)->wants_whole_tiles ||
                                 (compares && exact_method(*config_.model)->wants_whole_tiles));
  }
}

bool Plan::wants_whole_tile(const Box& tile) const {
  return !wants_whole_tiles_.empty() &&
         wants_whole_tiles_[static_cast<std::size_t>(*method_.from(tile))];
}

std::size_t Plan::element_size(std::size_t chunk) const {
  return chunk < config_.outputs.size() ? value_size(config_.storage) : sizeof(kernels::Status);
}

std::size_t Plan::chunk_size(std::size_t chunk) const {
  return volume(tiling_.tile) * element_size(chunk);
}

std::size_t Plan::record_size() const {
  std::size_t size = record_header_size(chunks_per_tile());
  for (std::size_t i = 0; i < chunks_per_tile(); ++i) size += stored_chunk_size(chunk_size(i));
  return size;
}

JournalHeader Plan::journal_header(const std::optional<Shard>& shard) const {
  return {{GROUNDSWEEP_VERSION, std::string(kernels::simd_target()), config_.toml},
          shard,
          static_cast<std::uint32_t>(chunks_per_tile()),
          tiling_.tile_count(),
          tiling_.tile,
          tiling_.order};
}

std::uint64_t Plan::points_in(std::uint64_t tiles) const {
  return std::llround(static_cast<long double>(tiles) / tiling_.tile_count() * points());
}

}  // namespace groundsweep
