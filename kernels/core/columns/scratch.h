// Columns that last for one block of points.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "kernels/core/batch.h"

namespace groundsweep::kernels {

class Scratch {
 public:
  /// Takes back every column, and starts a block of that many points.
  void start_block(std::size_t points) {
    points_ = points;
    in_use_ = 0;
  }

  /// Room for each point's value, or for one that holds for all.
  std::span<double> column(bool uniform = false) {
    if (in_use_ == columns_.size()) columns_.emplace_back();
    std::vector<double>& values = columns_[in_use_++];
    const std::size_t size = uniform ? 1 : points_;
    // Large blocks all start at the same place in a page, and would compete for one set of the
    // cache.
    const std::size_t offset = in_use_ % 32 * 16;
    if (values.size() < offset + size) values.resize(offset + size);
    return {values.data() + offset, size};
  }

  Sink complex_column() { return {column().data(), column().data()}; }

  /// The values at some points of a longer block, one for each point of this one.
  Column pick(const Column& from, std::span<const std::size_t> picks) {
    if (from.uniform || from.values == nullptr) return from;
    const std::span<double> values = column();
    for (std::size_t i = 0; i < picks.size(); ++i) values[i] = from.values[picks[i]];
    return {values.data()};
  }

  /// A column computed from others. It is uniform if they all are, so kernels still hoist its work.
  template <class Formula, class... Columns>
  Column derive(Formula formula, Columns... from) {
    const bool uniform = (from.uniform && ...);
    const std::span<double> values = column(uniform);
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = formula(from[i]...);
    return {values.data(), uniform};
  }

 private:
  std::vector<std::vector<double>> columns_;
  std::size_t in_use_ = 0;
  std::size_t points_ = 0;
};

}  // namespace groundsweep::kernels
