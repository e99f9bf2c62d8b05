#include "kernels/interpolation/lattice.h"

#include <algorithm>
#include <vector>

#include "kernels/constants.h"
#include "kernels/interpolation/sparse_interpolant.h"

namespace groundsweep::kernels {
namespace {

using Index = SparseInterpolant::Index;
constexpr std::size_t kAxes = SparseInterpolant::kAxes;

/// A box with fewer points would need nearly all of them as nodes.
constexpr std::size_t kSmallestBox = 12;

struct Box {
  std::size_t origin;
  std::array<LatticeAxis, kAxes> axes;

  std::size_t size() const {
    std::size_t size = 1;
    for (const LatticeAxis& axis : axes) size *= axis.extent;
    return size;
  }

  std::size_t point(const Index& index) const {
    std::size_t point = origin;
    for (std::size_t axis = 0; axis < kAxes; ++axis) point += index[axis] * axes[axis].stride;
    return point;
  }

  /// Bit j of a corner's index says which end it is at, of the j-th axis that has two.
  std::vector<std::size_t> corners() const {
    std::vector<std::size_t> corners{origin};
    for (const auto& [extent, stride] : axes) {
      const std::size_t count = extent > 1 ? corners.size() : 0;
      for (std::size_t i = 0; i < count; ++i) corners.push_back(corners[i] + (extent - 1) * stride);
    }
    return corners;
  }

  /// Sets column[point] to value(i) for the box's i-th point.
  template <class Source>
  void scatter(double* column, const Source& value) const {
    const auto [extent, stride] = axes.back();
    std::size_t i = 0;
    for (Index row{}; row[0] < axes[0].extent; ++row[0]) {
      for (row[1] = 0; row[1] < axes[1].extent; ++row[1]) {
        for (row[2] = 0; row[2] < axes[2].extent; ++row[2]) {
          double* out = column + point(row);
          for (std::size_t j = 0; j < extent; ++j) out[j * stride] = value(i++);
        }
      }
    }
  }
};

/// Halves boxes until each is interpolated, or too small to be worth it.
class Lattice {
 public:
  Lattice(Channels& channels, std::span<const Sink> columns, double* errors)
      : channels_(channels),
        columns_(columns),
        errors_(errors),
        weights_(columns.size()),
        values_(columns.size()) {
    bases_.trim();
  }

  void cover(const Box& box) {
    if (box.size() < kSmallestBox) return write_nothing(box);
    const std::vector<std::size_t> corners = box.corners();
    const auto with_value = std::ranges::count_if(
        corners, [&](std::size_t point) { return channels_.has_value(point); });
    if (with_value == 0) return write_nothing(box);
    if (with_value < std::ssize(corners)) return halve(box, axis_across_edge(box, corners));
    if (!fit(box, corners)) halve(box, interpolant_.hardest_axis());
  }

 private:
  void halve(const Box& box, std::size_t axis) {
    Box first = box, second = box;
    first.axes[axis].extent /= 2;
    second.axes[axis].extent -= first.axes[axis].extent;
    second.origin += first.axes[axis].extent * box.axes[axis].stride;
    cover(first);
    cover(second);
  }

  /// The longest axis that leads from a corner with a value to one without.
  std::size_t axis_across_edge(const Box& box, const std::vector<std::size_t>& corners) const {
    std::size_t best = 0, longest = 0, bit = 1;
    for (std::size_t axis = 0; axis < kAxes; ++axis) {
      const std::size_t extent = box.axes[axis].extent;
      if (extent == 1) continue;
      for (std::size_t i = 0; i < corners.size() && extent > longest; ++i) {
        if (channels_.has_value(corners[i]) == channels_.has_value(corners[i ^ bit])) continue;
        best = axis;
        longest = extent;
      }
      bit *= 2;
    }
    return best;
  }

  /// Writes the box's values if it succeeds.
  bool fit(const Box& box, const std::vector<std::size_t>& corners) {
    const double tolerance = channels_.begin_box(corners, weights_);
    fitted_.clear();
    for (std::size_t i = 0; i < weights_.size(); ++i) {
      if (weights_[i] > 0) fitted_.push_back(i);
    }
    SparseInterpolant::Bases bases{};
    for (std::size_t axis = 0; axis < kAxes; ++axis) bases[axis] = &bases_[box.axes[axis].extent];
    const auto function = [&](const Index& index, std::span<std::complex<double>> weighted) {
      if (!channels_.sample(box.point(index), values_)) return false;
      for (std::size_t i = 0; i < fitted_.size(); ++i)
        weighted[i] = weights_[fitted_[i]] * values_[fitted_[i]];
      return true;
    };
    if (!interpolant_.fit(bases, fitted_.size(), function, tolerance)) return false;

    for (std::size_t i = 0; i < fitted_.size(); ++i) {
      const Sink& column = columns_[fitted_[i]];
      const double scale = 1 / weights_[fitted_[i]];
      for (const bool imaginary : {false, true}) {
        const std::span<const double> values = interpolant_.evaluate(i, imaginary);
        box.scatter(imaginary ? column.im : column.re,
                    [=](std::size_t j) { return scale * values[j]; });
      }
    }
    box.scatter(errors_, [error = interpolant_.error()](std::size_t) { return error; });
    return true;
  }

  void write_nothing(const Box& box) const {
    for (const auto& [re, im] : columns_) {
      for (double* column : {re, im}) box.scatter(column, [](std::size_t) { return 0.0; });
    }
    box.scatter(errors_, [](std::size_t) { return kInfinity; });
  }

  Channels& channels_;
  std::span<const Sink> columns_;
  double* errors_;
  std::vector<double> weights_;
  std::vector<std::complex<double>> values_;
  std::vector<std::size_t> fitted_;  ///< The channels that have a weight.
  // These outlive a batch, to save allocating them again. No result depends on what they held.
  static inline thread_local LejaCache bases_;
  static inline thread_local SparseInterpolant interpolant_;
};

}  // namespace

void interpolate(const LatticeAxes& axes, Channels& channels, std::span<const Sink> columns,
                 double* errors) {
  Box box{};
  std::ranges::copy_backward(axes.even, box.axes.end());
  std::size_t slices = 1;
  for (const LatticeAxis& axis : axes.other) slices *= axis.extent;
  Lattice lattice(channels, columns, errors);
  for (std::size_t slice = 0; slice < slices; ++slice) {
    box.origin = 0;
    std::size_t rest = slice;
    for (const auto& [extent, stride] : axes.other) {
      box.origin += rest % extent * stride;
      rest /= extent;
    }
    lattice.cover(box);
    channels.end_slice();
  }
}

}  // namespace groundsweep::kernels
