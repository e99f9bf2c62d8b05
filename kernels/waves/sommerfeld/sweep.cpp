#include "kernels/waves/sommerfeld/sweep.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <vector>

#include "kernels/core/columns/columns.h"
#include "kernels/core/columns/scratch.h"
#include "kernels/core/constants.h"
#include "kernels/core/interpolation/lattice.h"

namespace groundsweep::kernels::sommerfeld {
namespace {

using Number = std::complex<double>;

Number number_at(const Sink& column, std::size_t i) { return {column.re[i], column.im[i]}; }

void set_number(const Sink& column, std::size_t i, Number value) {
  column.re[i] = value.real();
  column.im[i] = value.imag();
}

/// The integrals at some of the links.
class Samples {
 public:
  enum class Wave : std::uint8_t { kWhole, kLateral };

  void take(Wave wave, const Links& links, Integrands integrands,
            std::span<const std::size_t> picks, std::span<const double> tolerances) {
    Links picked = links.subset(picks, scratch_);
    integrals_.resize(integrands.size());
    for (Integral& integral : integrals_)
      integral = {scratch_.complex_column(), scratch_.column().data()};
    exponents_ = scratch_.complex_column();
    picked.tolerance = {tolerances.data()};
    wave == Wave::kWhole ? ground_parts(picked, integrands, integrals_)
                         : lateral_waves(picked, integrands, integrals_, exponents_);
  }

  Number value(std::size_t integrand, std::size_t i) const {
    return number_at(integrals_[integrand].value, i);
  }
  double size(std::size_t integrand, std::size_t i) const {
    return std::sqrt(std::norm(value(integrand, i)));
  }
  double error(std::size_t integrand, std::size_t i) const {
    return integrals_[integrand].error[i];
  }
  Number exponent(std::size_t i) const { return number_at(exponents_, i); }
  /// Puts exp(-exponent) in the place of the first exponents.
  Sink delays(std::size_t count) {
    decay_by(exponents_, count);
    return exponents_;
  }

 private:
  Scratch scratch_;
  std::vector<Integral> integrals_;
  Sink exponents_;
};

/// Two channels for each integrand: its smooth part, then its lateral wave.
class SweptIntegrals : public Channels {
 public:
  SweptIntegrals(const Links& links, double tolerance, Integrands integrands, Integrals out,
                 std::span<const Sink> lateral_waves)
      : links_(links),
        tolerance_(tolerance),
        integrands_(integrands),
        out_(out),
        lateral_waves_(lateral_waves) {}

  bool has_value(std::size_t link) const override {
    const auto& [distance, tx_height, rx_height] = links_.geometry;
    return links_.wants(link) && links_.earth.has_value_at(link) &&
           distance[link] + tx_height[link] + rx_height[link] > 0;
  }

  std::vector<Survey> survey(std::span<const std::vector<std::size_t>> boxes) override {
    std::vector<std::size_t> corners;
    for (const auto& box : boxes) corners.insert(corners.end(), box.begin(), box.end());
    const std::vector<double> rough(corners.size(), kRough);
    whole_.take(Samples::Wave::kWhole, links_, integrands_, corners, rough);
    lateral_.take(Samples::Wave::kLateral, links_, integrands_, corners, rough);

    std::vector<Survey> all;
    std::size_t first = 0;
    for (const auto& box : boxes) {
      all.push_back(survey_of(first, first + box.size()));
      first += box.size();
    }
    return all;
  }

  void sample(std::span<const Sample> samples) override {
    std::vector<std::size_t> links[2];
    std::vector<double> tolerances[2];
    for (const auto& [link, tolerance, weights] : samples) {
      for (int wave = 0; wave < (weights[1] > 0 ? 2 : 1); ++wave) {
        links[wave].push_back(link);
        tolerances[wave].push_back(tolerance);
      }
    }
    whole_.take(Samples::Wave::kWhole, links_, integrands_, links[0], tolerances[0]);
    lateral_.take(Samples::Wave::kLateral, links_, integrands_, links[1], tolerances[1]);
    const Sink delays = lateral_.delays(links[1].size());

    for (std::size_t i = 0, next = 0; i < samples.size(); ++i) {
      const std::size_t link = samples[i].point;
      const double weight = samples[i].weights[1] / samples[i].weights[0];
      const Number delay = weight > 0 ? number_at(delays, next) : 0;
      for (std::size_t j = 0; j < integrands_.size(); ++j) {
        const Number lateral = weight > 0 ? lateral_.value(j, next) : 0;
        set_number(out_[j].value, link, whole_.value(j, i) - lateral * delay);
        set_number(lateral_waves_[j], link, lateral);
        out_[j].error[link] =
            whole_.error(j, i) + (weight > 0 ? weight * lateral_.error(j, next) : 0);
      }
      if (weight > 0) ++next;
    }
  }

 private:
  /// The tolerance of the corners, where only sizes count.
  static constexpr double kRough = 1e-2;

  /// For the box whose corners are these samples. The lateral wave is interpolated apart if it is
  /// large enough and fast enough, and its weight is then its largest exp(-lateral_exponent).
  Survey survey_of(std::size_t first, std::size_t last) const {
    // It counts as dead this far under the tolerance.
    constexpr double kMargin = 30;
    // Its turn across the box, in radians. A slow wave adds few terms to the fit of the whole. One
    // that is too fast would need so many that the box is better halved at once.
    constexpr double kSlow = 4, kTooFast = 15;
    Survey survey{.sizes = std::vector<std::vector<double>>(integrands_.size()), .weights = {1, 0}};
    for (std::size_t j = 0; j < integrands_.size(); ++j) {
      for (std::size_t i = first; i < last; ++i) {
        survey.sizes[j].push_back(whole_.size(j, i));
        survey.looseness =
            std::max(survey.looseness, whole_.error(j, i) / (kRough * whole_.size(j, i)));
      }
    }
    std::size_t strongest = first;
    double strength = 0;
    bool distinct = true;
    for (std::size_t i = first; i < last; ++i) {
      if (lateral_.exponent(i).real() < lateral_.exponent(strongest).real()) strongest = i;
      const bool has_wave = std::isfinite(lateral_.error(0, i));
      distinct = distinct && has_wave;
      for (std::size_t j = 0; has_wave && j < integrands_.size(); ++j)
        strength = std::max(strength, lateral_.size(j, i) / whole_.size(j, i));
    }
    const Number start = lateral_.exponent(strongest);
    const double life = std::log(kMargin * strength / tolerance_) - start.real();
    // How far its exponent moves across the box before it has died.
    double travel = 0;
    for (std::size_t i = first; life > 0 && i < last; ++i) {
      const Number change = lateral_.exponent(i) - start;
      travel = std::max(travel, std::abs(change) * std::min(1.0, life / (change.real() + 1e-300)));
    }
    if (distinct && travel > kSlow) survey.weights[1] = std::exp(-start.real());
    survey.needs_halving = !distinct && travel > kTooFast;
    return survey;
  }

  const Links& links_;
  double tolerance_;
  Integrands integrands_;
  Integrals out_;
  std::span<const Sink> lateral_waves_;
  // They outlive a batch, to save allocating them again.
  static inline thread_local Samples whole_, lateral_;
};

/// The integrals take the heights only as their sum z, and are singular where z = ±id. Scales that
/// know this serve better than those of the user's own numbers.
std::vector<LatticeAxis> axes_of(const Links& links) {
  const Earth& earth = links.earth;
  const Geometry& geometry = links.geometry;
  const auto height = [&](std::size_t link) {
    return geometry.tx_height[link] + geometry.rx_height[link];
  };
  const std::size_t last = links.size - 1;
  const double nearest = std::min(geometry.distance[0], geometry.distance[last]);
  const double lowest = std::min(height(0), height(last));

  std::vector<LatticeAxis> axes = lattice_axes(links.axes);
  for (std::size_t i = 0; i < axes.size(); ++i) {
    LatticeAxis& axis = axes[i];
    const auto changes = [&](auto... columns) {
      return (axis.changes(columns, links.size) || ...);
    };
    const bool ground = std::ranges::any_of(earth.columns(), changes);
    const bool along = changes(geometry.distance),
               up = changes(geometry.tx_height, geometry.rx_height);
    if (!ground && !along && !up) {
      axis.places.resize(axis.extent);
      continue;
    }
    place_by_values(axis, links.axes[i].values);
    if (axis.places.empty() || ground || along == up) continue;
    const auto length = [&](std::size_t step) {
      return along ? geometry.distance[step * axis.stride] : height(step * axis.stride);
    };
    // Near grazing the field changes with height within the first Fresnel zone.
    const double wavenumber =
        kWavenumberPerHertz * std::max(earth.frequency[0], earth.frequency[last]);
    const double scale = along ? lowest : std::min(nearest, std::sqrt(nearest / wavenumber));
    const double knee = std::max(scale, 0.5 * std::min(length(1), length(axis.extent - 2)));
    axis.try_places([&](std::size_t step) {
      return along ? std::asinh(length(step) / knee) : std::log(length(step) + knee);
    });
  }
  return axes;
}

}  // namespace

Interpolated interpolate_ground_parts(const Links& links, Integrands integrands, Integrals out,
                                      std::span<const Sink> lateral_waves) {
  if (links.axes.empty()) return Interpolated::kNothing;
  const double caution = links.earth.is_bare() ? 1 : kCautionForFaintWaves;
  const double tolerance = least_tolerance(links) / caution;
  const std::vector<LatticeAxis> axes = axes_of(links);
  if (!is_worth_interpolating(axes, tolerance)) return Interpolated::kNothing;
  std::vector<Sink> columns;
  std::vector<double*> errors;
  for (std::size_t i = 0; i < out.size(); ++i) {
    columns.insert(columns.end(), {out[i].value, lateral_waves[i]});
    errors.push_back(out[i].error);
  }
  SweptIntegrals integrals(links, tolerance, integrands, out, lateral_waves);
  const std::vector<bool> used = interpolate(axes, tolerance, integrals, columns, errors);
  if (!used[0]) return Interpolated::kNothing;
  for (std::size_t i = 0; caution > 1 && i < out.size(); ++i) {
    for (double& error : std::span(out[i].error, links.size)) error *= caution;
  }
  return used[1] ? Interpolated::kWithLateralWave : Interpolated::kSmooth;
}

}  // namespace groundsweep::kernels::sommerfeld
