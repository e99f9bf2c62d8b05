#include "kernels/sommerfeld/sweep.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "kernels/constants.h"
#include "kernels/interpolation/lattice.h"

namespace groundsweep::kernels::sommerfeld {
namespace {

/// Relative to the least ground part in a box. The rest of the way to 1e-7 is for the many terms
/// left out, and for points where the rays cancel.
constexpr double kFitTolerance = 1e-9;

/// Radians. Polynomials follow the lateral wave this far across a box at little cost.
constexpr double kSlowLateralWave = 4;

double norm_of(const Estimates& estimates) {
  double squared = 0;
  for (const Estimate& estimate : estimates) squared += std::norm(estimate.value);
  return std::sqrt(squared);
}

/// Two channels for each integrand: its smooth part, then its lateral wave.
class SweptIntegrals : public Channels {
 public:
  SweptIntegrals(const Links& links, Integrands integrands, std::span<const GroundParts> parts,
                 double* errors)
      : links_(links), integrands_(integrands), parts_(parts), errors_(errors) {
    sample_at_.assign(links.size, -1);
  }

  bool has_value(std::size_t link) const override {
    return !std::isnan(links_.medium.permittivity[link] + links_.medium.conductivity[link]);
  }

  double begin_box(std::span<const std::size_t> corners, std::span<double> weights) override {
    double least = kInfinity;
    for (const std::size_t corner : corners)
      least = std::min(least, norm_of(integrated(corner).whole));
    const double tolerance = kFitTolerance * least;
    lateral_weight_ = lateral_weight(corners, tolerance);
    for (std::size_t i = 0; i < weights.size(); ++i) weights[i] = i % 2 == 0 ? 1 : lateral_weight_;
    return tolerance;
  }

  bool sample(std::size_t link, std::span<Number> values) override {
    const Estimates whole = integrated(link).whole;
    Estimates lateral{};
    Number delay = 0;
    if (lateral_weight_ > 0) {
      if (!has_own_lateral_wave(link)) return false;
      delay = std::exp(-point_.lateral_exponent);
      lateral = lateral_wave(link);
    }
    for (std::size_t i = 0; i < integrands_.size(); ++i) {
      values[2 * i] = whole[i].value - lateral[i].value * delay;
      values[2 * i + 1] = lateral[i].value;
      if (!std::isfinite(std::norm(values[2 * i]))) return false;
    }
    return true;
  }

  /// A link that was integrated keeps that value, so none is integrated twice.
  void end_slice() override {
    for (const auto& [link, whole, lateral] : samples_) {
      errors_[link] = 0;
      for (std::size_t i = 0; i < integrands_.size(); ++i) {
        parts_[i].smooth.re[link] = whole[i].value.real();
        parts_[i].smooth.im[link] = whole[i].value.imag();
        parts_[i].lateral.re[link] = parts_[i].lateral.im[link] = 0;
        errors_[link] += whole[i].error;
      }
    }
    samples_.clear();
  }

 private:
  struct Sample {
    std::size_t link;
    Estimates whole;
    std::optional<Estimates> lateral;
  };

  const Point& point_at(std::size_t link) {
    return std::exchange(placed_, link) == link ? point_ : point_.move_to(links_, link);
  }

  Sample& integrated(std::size_t link) {
    if (sample_at_[link] < 0) {
      sample_at_[link] = static_cast<int>(samples_.size());
      samples_.push_back({link, ground_parts(point_at(link), integrands_), std::nullopt});
    }
    return samples_[sample_at_[link]];
  }

  bool has_own_lateral_wave(std::size_t link) {
    return !point_at(link).perfect && has_lateral_wave(point_);
  }

  const Estimates& lateral_wave(std::size_t link) {
    std::optional<Estimates>& lateral = integrated(link).lateral;
    if (!lateral) {
      const Point& point = point_at(link);
      lateral = integrate(point, integrands_, lateral_contour(point));
    }
    return *lateral;
  }

  /// The largest exp(-lateral_exponent) in the box, if that wave is large enough and fast enough to
  /// be interpolated apart, and is distinct throughout. Otherwise zero.
  double lateral_weight(std::span<const std::size_t> corners, double tolerance) {
    const Number first = point_at(corners.front()).lateral_exponent;
    double least_decay = kInfinity, spread = 0;
    for (const std::size_t corner : corners) {
      if (!has_own_lateral_wave(corner)) return 0;
      least_decay = std::min(least_decay, point_.lateral_exponent.real());
      spread = std::max(spread, std::abs(point_.lateral_exponent - first));
    }
    constexpr double kDead = 40;
    if (spread < kSlowLateralWave || least_decay > kDead) return 0;
    const double weight = std::exp(-least_decay);
    const bool matters = std::ranges::any_of(corners, [&](std::size_t corner) {
      return weight * norm_of(lateral_wave(corner)) > 0.1 * tolerance;
    });
    return matters ? weight : 0;
  }

  const Links& links_;
  Integrands integrands_;
  std::span<const GroundParts> parts_;
  double* errors_;
  Point point_;
  std::size_t placed_ = -1;  ///< The link that point_ is at.
  double lateral_weight_ = 0;
  std::vector<Sample> samples_;
  /// By link; -1 for none. It outlives a batch, to save allocating it again.
  static inline thread_local std::vector<int> sample_at_;
};

}  // namespace

bool interpolate_ground_parts(const Links& links, Integrands integrands,
                              std::span<const GroundParts> parts, double* errors) {
  const auto& [frequency, permittivity, conductivity] = links.medium;
  const auto& [distance, tx_height, rx_height] = links.geometry;
  const LatticeAxes axes = sort_axes(links.axes, std::array{frequency, permittivity, conductivity,
                                                            distance, tx_height, rx_height});
  if (axes.even.empty()) return false;
  std::vector<Sink> columns;
  for (const auto& [smooth, lateral] : parts) {
    columns.insert(columns.end(), {smooth, lateral});
    for (double* column : {lateral.re, lateral.im}) std::fill_n(column, links.size, 0.0);
  }
  SweptIntegrals integrals(links, integrands, parts, errors);
  interpolate(axes, integrals, columns, errors);
  return true;
}

}  // namespace groundsweep::kernels::sommerfeld
