#include "kernels/core/columns/distinct_points.h"

#include <algorithm>
#include <bit>

#include "kernels/core/constants.h"
#include "kernels/core/interpolation/lattice_axes.h"

namespace groundsweep::kernels {

void DistinctPoints::find(std::size_t size, std::span<const Axis> axes,
                          std::span<const Column> columns) {
  picks_.clear();
  axes_.clear();
  places_.clear();
  axes.empty() ? join_equals(size, columns) : drop_idle_axes(size, axes, columns);
  if (any_repeat_) places_.insert(places_.end(), kMostLanes, places_.back());
}

void DistinctPoints::drop_idle_axes(std::size_t size, std::span<const Axis> axes,
                                    std::span<const Column> columns) {
  const std::vector<LatticeAxis> strided = lattice_axes(axes);
  std::vector<bool> matters;
  for (std::size_t i = 0; i < axes.size(); ++i) {
    const auto changes = [&](const Column& column) { return strided[i].changes(column, size); };
    matters.push_back(std::ranges::any_of(columns, changes));
    if (matters[i]) axes_.push_back(axes[i]);
  }
  any_repeat_ = axes_.size() < axes.size();
  if (!any_repeat_) return;

  // Each axis, from the fastest, repeats the pattern of those within it.
  picks_ = {0};
  places_ = {0};
  places_.reserve(size);
  for (std::size_t i = axes.size(); i-- > 0;) {
    const std::size_t inner_picks = picks_.size(), stride = strided[i].stride;
    for (std::size_t step = 1; step < axes[i].size; ++step) {
      const auto shift = static_cast<std::int64_t>(matters[i] ? step * inner_picks : 0);
      for (std::size_t j = 0; j < stride; ++j) places_.push_back(places_[j] + shift);
      for (std::size_t j = 0; matters[i] && j < inner_picks; ++j)
        picks_.push_back(picks_[j] + step * stride);
    }
  }
}

void DistinctPoints::join_equals(std::size_t size, std::span<const Column> columns) {
  std::vector<const double*> varying;
  for (const Column& column : columns) {
    if (!column.uniform && column.values != nullptr) varying.push_back(column.values);
  }
  const auto bits = [](double value) { return std::bit_cast<std::uint64_t>(value); };
  // An open table of places, which is never over a quarter full.
  std::vector<std::int32_t> table(std::bit_ceil(4 * size), -1);
  for (std::size_t point = 0; point < size; ++point) {
    std::uint64_t hash = 0;
    for (const double* values : varying) hash = hashed(hash, values[point]);
    const auto differs = [&](std::size_t other) {
      return std::ranges::any_of(
          varying, [&](auto values) { return bits(values[point]) != bits(values[other]); });
    };
    std::size_t entry = (hash >> 32) & (table.size() - 1);
    while (table[entry] >= 0 && differs(picks_[table[entry]]))
      entry = (entry + 1) & (table.size() - 1);
    if (table[entry] < 0) {
      table[entry] = static_cast<std::int32_t>(picks_.size());
      picks_.push_back(point);
    }
    places_.push_back(table[entry]);
  }
  any_repeat_ = picks_.size() < size;
}

}  // namespace groundsweep::kernels
