#include "kernels/field/lattice.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <vector>

#include "kernels/constants.h"
#include "kernels/field/point_integrals.h"
#include "kernels/interpolation/lattice_axes.h"
#include "kernels/interpolation/sparse_interpolant.h"

namespace groundsweep::kernels {
namespace {

using sommerfeld::Number;
using Index = SparseInterpolant::Index;
constexpr std::size_t kAxes = SparseInterpolant::kAxes;

/// Relative to the least ground part in a box. The rest of the way to 1e-7 is for the many terms
/// left out, and for points where the rays cancel.
constexpr double kFitTolerance = 1e-9;

/// A box with fewer points would need nearly all of them as nodes.
constexpr std::size_t kSmallestBox = 12;

/// Radians. Polynomials follow the wave through the ground this far across a box at little cost.
constexpr double kSlowLateralWave = 4;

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

  std::vector<std::size_t> corners() const {
    std::vector<std::size_t> corners{origin};
    for (const auto& [extent, stride] : axes) {
      for (std::size_t i = extent > 1 ? corners.size() : 0; i-- > 0;)
        corners.push_back(corners[i] + (extent - 1) * stride);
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
  Lattice(const Links& links, const GroundParts& parts) : integrals_(links), parts_(parts) {
    sample_at_.assign(links.size, -1);
    bases_.trim();
  }

  void cover(const Box& box) {
    if (box.size() < kSmallestBox) return write_nothing(box);
    const std::optional<std::size_t> hardest = interpolate(box);
    if (!hardest) return;
    Box first = box, second = box;
    first.axes[*hardest].extent /= 2;
    second.axes[*hardest].extent -= first.axes[*hardest].extent;
    second.origin += first.axes[*hardest].extent * box.axes[*hardest].stride;
    cover(first);
    cover(second);
  }

  /// A point that was integrated keeps that value, so none is integrated twice.
  void write_samples() {
    for (const auto& [point, whole, lateral] : samples_) {
      parts_.smooth.re[point] = whole.value.real();
      parts_.smooth.im[point] = whole.value.imag();
      parts_.lateral.re[point] = parts_.lateral.im[point] = 0;
      parts_.error[point] = whole.error;
    }
    samples_.clear();
  }

 private:
  struct Sample {
    std::size_t point;
    sommerfeld::Estimate whole;
    std::optional<Number> lateral;
  };

  Sample& sample(std::size_t point) {
    if (sample_at_[point] < 0) {
      sample_at_[point] = static_cast<int>(samples_.size());
      samples_.push_back({point, integrals_.ground_part(point), std::nullopt});
    }
    return samples_[sample_at_[point]];
  }

  Number lateral_wave(std::size_t point) {
    std::optional<Number>& lateral = sample(point).lateral;
    if (!lateral) lateral = integrals_.lateral_wave(point);
    return *lateral;
  }

  /// The largest exp(-lateral_exponent) in the box, if that wave is large enough and fast enough to
  /// be interpolated apart, and is distinct throughout. Otherwise zero.
  double lateral_weight(const std::vector<std::size_t>& corners, double tolerance) {
    double least_decay = kInfinity, spread = 0;
    std::optional<Number> first;
    for (const std::size_t corner : corners) {
      const std::optional<Number> exponent = integrals_.lateral_exponent(corner);
      if (!exponent) return 0;
      if (!first) first = exponent;
      least_decay = std::min(least_decay, exponent->real());
      spread = std::max(spread, std::abs(*exponent - *first));
    }
    constexpr double kDead = 40;
    if (spread < kSlowLateralWave || least_decay > kDead) return 0;
    const double weight = std::exp(-least_decay);
    const bool matters = std::ranges::any_of(corners, [&](std::size_t corner) {
      return weight * std::abs(lateral_wave(corner)) > 0.1 * tolerance;
    });
    return matters ? weight : 0;
  }

  /// The smooth part, and the lateral wave times `weight`.
  std::optional<SparseInterpolant::Value> channels(std::size_t point, double weight) {
    Number smooth = sample(point).whole.value, lateral = 0;
    if (weight > 0) {
      const std::optional<Number> exponent = integrals_.lateral_exponent(point);
      if (!exponent) return std::nullopt;
      lateral = lateral_wave(point);
      smooth -= lateral * std::exp(-*exponent);
    }
    if (!std::isfinite(std::norm(smooth))) return std::nullopt;
    return {{smooth.real(), smooth.imag(), weight * lateral.real(), weight * lateral.imag()}};
  }

  /// Writes the box's values, or else returns the axis to halve.
  std::optional<std::size_t> interpolate(const Box& box) {
    const std::vector<std::size_t> corners = box.corners();
    double least = kInfinity;
    for (const std::size_t corner : corners)
      least = std::min(least, std::abs(sample(corner).whole.value));
    const double tolerance = kFitTolerance * least;
    const double weight = lateral_weight(corners, tolerance);

    SparseInterpolant::Bases bases{};
    for (std::size_t axis = 0; axis < kAxes; ++axis) bases[axis] = &bases_[box.axes[axis].extent];
    const auto function = [&](const Index& index) { return channels(box.point(index), weight); };
    if (!interpolant_.fit(bases, function, tolerance)) return interpolant_.hardest_axis();

    const auto write = [&](double* column, std::size_t channel, double scale) {
      box.scatter(column, [values = interpolant_.evaluate(channel), scale](std::size_t i) {
        return scale * values[i];
      });
    };
    write(parts_.smooth.re, 0, 1);
    write(parts_.smooth.im, 1, 1);
    if (weight > 0) {
      write(parts_.lateral.re, 2, 1 / weight);
      write(parts_.lateral.im, 3, 1 / weight);
    }
    box.scatter(parts_.error, [error = interpolant_.error()](std::size_t) { return error; });
    return std::nullopt;
  }

  void write_nothing(const Box& box) const {
    for (double* column : {parts_.smooth.re, parts_.smooth.im})
      box.scatter(column, [](std::size_t) { return 0.0; });
    box.scatter(parts_.error, [](std::size_t) { return kInfinity; });
  }

  PointIntegrals integrals_;
  GroundParts parts_;
  std::vector<Sample> samples_;
  // These outlive a links, to save allocating them again. No result depends on what they held.
  static inline thread_local std::vector<int> sample_at_;  ///< By point; -1 for none.
  static inline thread_local LejaCache bases_;
  static inline thread_local SparseInterpolant interpolant_;
};

}  // namespace

bool interpolate_ground_parts(const Links& links, const GroundParts& parts) {
  const auto& [medium, geometry] = std::tie(links.medium, links.geometry);
  const Column inputs[] = {medium.frequency,  medium.permittivity, medium.conductivity,
                           geometry.distance, geometry.tx_height,  geometry.rx_height};
  const LatticeAxes axes = sort_axes(links.axes, inputs, kAxes);
  if (axes.even.empty()) return false;
  std::fill_n(parts.lateral.re, links.size, 0.0);
  std::fill_n(parts.lateral.im, links.size, 0.0);

  Box box{};
  std::ranges::copy_backward(axes.even, box.axes.end());
  Lattice lattice(links, parts);
  for (std::size_t slice = 0; slice < links.size / box.size(); ++slice) {
    box.origin = 0;
    std::size_t rest = slice;
    for (const auto& [extent, stride] : axes.other) {
      box.origin += rest % extent * stride;
      rest /= extent;
    }
    lattice.cover(box);
    lattice.write_samples();
  }
  return true;
}

}  // namespace groundsweep::kernels
