#include "engine/sweep/plan.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/atlas/precision.h"
#include "engine/catalogue/catalogue.h"
#include "engine/sweep/tile_shape.h"
#include "kernels/simd/target.h"

namespace groundsweep {

Plan::Plan(const Config& config) : config_(config) {
  std::size_t most_labels = 1;
  for (const Setting& axis : config.axes) most_labels = std::max(most_labels, axis.labels.size());
  label_indices_.resize(most_labels);
  std::iota(label_indices_.begin(), label_indices_.end(), 0);
  for (std::size_t axis = 0; axis < config.axes.size(); ++axis)
    add_setting(config.axes[axis], axis);
  for (const Setting& fixed : config.fixed) add_setting(fixed, std::nullopt);

  const auto any_method = [&](bool Method::*trait) {
    return std::ranges::any_of(methods_run_,
                               [&](const auto& run) { return std::ranges::any_of(run, trait); });
  };
  // A solver takes each point on its own, and many times.
  const bool solves = config.search.has_value();
  tiling_ = choose_tiling(
      config, {.interpolated = !solves && any_method(&Method::wants_whole_tiles),
               .costly = solves || config_.model->costly || any_method(&Method::costly)});
}

void Plan::add_setting(const Setting& setting, std::optional<std::size_t> axis) {
  given_.push_back({setting.parameter, setting.in_wavelengths(), setting.meanings, nullptr,
                    setting.written_unit});
  if (config_.search && setting.parameter->kind == Parameter::Kind::kTarget)
    given_.back().search = &*config_.search;
  const std::vector<double>& values = setting.labels.empty() ? setting.numbers : label_indices_;
  inputs_.push_back({std::span(values).first(setting.size()), axis});
  if (setting.name != "method") return;
  method_ = inputs_.back();
  const bool compares = std::ranges::count(config_.outputs, Part::kError, &OutputColumn::part) > 0;
  for (const std::string& label : setting.labels) {
    methods_run_.push_back({find_method(*config_.model, label)});
    if (compares) methods_run_.back().push_back(exact_method(*config_.model));
  }
}

bool Plan::runs_method_that(bool Method::*trait, const Box& tile) const {
  return !methods_run_.empty() &&
         std::ranges::any_of(methods_run_[static_cast<std::size_t>(*method_.from(tile))], trait);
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
          tiling_.tile_count()};
}

std::uint64_t Plan::points_in(std::uint64_t tiles) const {
  return std::llround(static_cast<long double>(tiles) / tiling_.tile_count() * points());
}

}  // namespace groundsweep
