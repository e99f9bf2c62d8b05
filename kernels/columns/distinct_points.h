// The points of a batch that differ in some of its inputs. Costly work that depends on those alone
// is done once for each.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "kernels/batch.h"

namespace groundsweep::kernels {

class DistinctPoints {
 public:
  /// With axes, it drops those along which no column changes. Without, it joins equal neighbours.
  void find(std::size_t size, std::span<const Axis> axes, std::span<const Column> columns);

  /// If not, the rest is meaningless, and each point stands for itself.
  bool any_repeat() const { return any_repeat_; }
  std::span<const std::size_t> picks() const { return picks_; }
  /// Of the grid that the picks make, if there was one.
  std::span<const Axis> axes() const { return axes_; }
  /// For each point, its place among the picks. A whole vector may be read from any point on.
  const std::int64_t* places() const { return places_.data(); }

 private:
  void drop_idle_axes(std::size_t size, std::span<const Axis> axes,
                      std::span<const Column> columns);
  void join_neighbours(std::size_t size, std::span<const Column> columns);

  bool any_repeat_ = false;
  std::vector<std::size_t> picks_;
  std::vector<Axis> axes_;
  std::vector<std::int64_t> places_;
};

}  // namespace groundsweep::kernels
