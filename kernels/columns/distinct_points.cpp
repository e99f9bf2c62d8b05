#include "kernels/columns/distinct_points.h"

#include <algorithm>

#include "kernels/constants.h"
#include "kernels/interpolation/lattice_axes.h"

namespace groundsweep::kernels {

void DistinctPoints::find(std::size_t size, std::span<const Axis> axes,
                          std::span<const Column> columns) {
  picks_.clear();
  axes_.clear();
  places_.clear();
  axes.empty() ? join_neighbours(size, columns) : drop_idle_axes(size, axes, columns);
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

void DistinctPoints::join_neighbours(std::size_t size, std::span<const Column> columns) {
  for (std::size_t point = 0; point < size; ++point) {
    const auto differs = [&](const Column& column) {
      return !column.uniform && column[point] != column[point - 1];
    };
    if (point == 0 || std::ranges::any_of(columns, differs)) picks_.push_back(point);
    places_.push_back(std::ssize(picks_) - 1);
  }
  any_repeat_ = picks_.size() < size;
}

}  // namespace groundsweep::kernels
