#include "kernels/waves/wires/fields.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "kernels/core/constants.h"
#include "kernels/waves/sommerfeld/integral.h"

namespace groundsweep::kernels::wire {
namespace {

using sommerfeld::Integrand;

/// std::hypot would take a tenth of a site's time, to guard against lengths that no site has.
double range_of(double along, double across) { return std::sqrt(along * along + across * across); }

/// Twelve nodes then give 2e-7 of a function that is singular at `place` ± i `off`.
double clear_panel(double x, double place, double off) {
  return range_of(x - place, off) * (x < place ? 0.6 : 1.5);
}

/// The mean of cos r/r between two rings of a tube.
double ring_potential(double z, double radius) {
  // The mean of 1/r is the reciprocal of Gauss's mean of the least and the greatest r.
  double low = z, high = range_of(z, 2 * radius);
  while (high - low > 1e-8 * high)
    low = std::sqrt(low) * std::sqrt(std::exchange(high, 0.5 * (low + high)));
  // The rest is smaller by r²/2, so a few angles serve.
  constexpr double kChords[] = {0.5176380902050415, 1.4142135623730951, 1.9318516525781366};
  double rest = 0;
  for (const double chord : kChords) {
    const double range = std::sqrt(z * z + chord * chord * radius * radius),
                 sine = std::sin(0.5 * range);
    rest -= 2 * sine * sine / range / std::size(kChords);
  }
  return 2 / (low + high) + rest;
}

Number spherical_wave(double range) { return std::polar(1 / range, -range); }

/// The part of that wave that radiates. stored_field() has the rest.
Number radiated_wave(double range) { return {0, range == 0 ? -1 : -std::sin(range) / range}; }

/// Between two wires, or between one and itself.
class Path {
 public:
  Path(const Shape& shape, const Site& site, std::size_t first, std::size_t second)
      : shape_(shape),
        site_(site),
        own_(first == second),
        distance_(own_ ? 0 : site.distance),
        sum_(site.heights[first] + site.heights[second]),
        rise_(site.heights[first] - site.heights[second]),
        n2_(site.earth.permittivity_of(site.earth.base, 0)),
        m_(std::sqrt(n2_ - 1.0)),
        n_(std::sqrt(n2_)),
        covered_(site.earth.is_covered_at(0)) {}

  /// From the wire to the nearest source: the image, or the other wire.
  double nearest() const {
    const double along = shape_.vertical ? shape_.length : 0;
    return range_of(distance_, std::max((own_ ? sum_ : std::abs(rise_)) - along, 0.0));
  }

  Coupling horizontal() const {
    Coupling coupling(0, shape_.length, [&](double x) {
      return std::min(clear_panel(x, 0, nearest()), lateral_panel(range_of(x, distance_), sum_));
    });
    std::vector<double> distances;
    for (const double x : coupling.places()) distances.push_back(range_of(x, distance_));
    auto [current, charge] =
        ground_waves({{Integrand::kHorizontalCurrent, Integrand::kHorizontalCharge}}, distances,
                     std::vector(distances.size(), sum_));
    for (std::size_t i = 0; i < distances.size(); ++i) {
      current[i] -= charge[i];
      charge[i] +=
          direct_wave(range_of(distances[i], rise_)) - spherical_wave(range_of(distances[i], sum_));
    }
    coupling.integrate(std::move(charge), std::move(current), shape_.radius);
    return coupling;
  }

  /// At x - x′, or on one wire at its magnitude.
  Coupling vertical_direct() const {
    if (own_) return radiated_field(shape_);
    Coupling coupling(-shape_.length, shape_.length,
                      [&](double x) { return clear_panel(x, -rise_, distance_); });
    const bool far = is_far();
    std::vector<Number> waves;
    for (const double x : coupling.places()) {
      const double range = range_of(distance_, rise_ + x);
      waves.push_back(far ? vertical_field(range) : spherical_wave(range));
    }
    integrate_vertical(coupling, std::move(waves));
    return coupling;
  }

  /// At x + x′.
  Coupling vertical_reflected() const {
    Coupling coupling(-shape_.length, shape_.length, [&](double x) {
      const double clear = clear_panel(x, -sum_, distance_);
      return own_ ? clear : std::min(clear, lateral_panel(distance_, sum_ + x));
    });
    std::vector<double> heights;
    for (const double x : coupling.places()) heights.push_back(sum_ + x);
    const bool far = is_far();
    std::vector<Number> waves =
        ground_waves({{far ? Integrand::kVerticalDipoleEz : Integrand::kVerticalCurrent}},
                     std::vector(heights.size(), distance_), heights)[0];
    const double image = -n2_.imag() >= kPerfectLoss && !covered_ ? 1 : -1;
    for (std::size_t i = 0; i < heights.size(); ++i) {
      const double range = range_of(distance_, heights[i]);
      waves[i] += image * (far ? vertical_field(range) : spherical_wave(range));
    }
    integrate_vertical(coupling, std::move(waves));
    return coupling;
  }

 private:
  /// Towards its axis an upright wire's field is only 2/r of its potential, and would drown in the
  /// potential's errors. So far wires are coupled by the field itself.
  bool is_far() const {
    constexpr double kFar = 30;
    return !own_ && nearest() > kFar;
  }

  void integrate_vertical(Coupling& coupling, std::vector<Number> waves) const {
    std::vector<Number> rest;
    if (is_far()) rest = std::exchange(waves, std::vector<Number>(waves.size()));
    coupling.integrate(std::move(waves), std::move(rest), shape_.radius);
  }

  /// (1 + ∂²/∂z²) of the spherical wave.
  Number vertical_field(double range) const {
    const double pattern = distance_ * distance_ / (range * range),
                 near = (2 - 3 * pattern) / range;
    return spherical_wave(range) * Number(pattern + near / range, near);
  }

  Number direct_wave(double range) const {
    return own_ ? radiated_wave(range) : spherical_wave(range);
  }

  /// The waves through the ground are shorter than the rest, for as long as they live. A layer may
  /// guide any that is longer than its own.
  double lateral_panel(double distance, double height) const {
    constexpr double kDead = 12, kRadians = 5, kMostPanels = 2000;
    double shortest = m_.real() * height - n_.imag() * distance < kDead ? std::abs(n_) : 0;
    for (const Layer& layer : site_.earth.layers) {
      const Number n = std::sqrt(site_.earth.permittivity_of(layer.constants, 0));
      if (layer.thickness[0] > 0 && -n.imag() * distance < 3 * kDead)
        shortest = std::max(shortest, std::min(std::abs(n), range_of(1, kDead / height)));
    }
    return std::max(kRadians / shortest, shape_.length / kMostPanels);
  }

  /// The ground parts, times the image's wave.
  std::array<std::vector<Number>, 2> ground_waves(sommerfeld::Integrands integrands,
                                                  const std::vector<double>& distances,
                                                  const std::vector<double>& heights) const {
    // A short wire's resistance is length³ of its reactance. Between two wires the terms cancel.
    const double tolerance = (own_ ? 3e-6 : 1e-8) * std::min(1.0, std::pow(shape_.length, 3));
    const double zero = 0;
    const std::size_t size = distances.size();
    std::vector<double> metres(2 * size);
    const auto in_metres = [metre = 1 / site_.wavenumber()](double radians) {
      return radians * metre;
    };
    std::ranges::transform(
        heights, std::ranges::transform(distances, metres.begin(), in_metres).out, in_metres);
    const Links links{.size = size,
                      .earth = site_.earth,
                      .geometry = {{metres.data()}, {&metres[size]}, {&zero, true}},
                      .tolerance = {&tolerance, true}};
    std::vector<double> numbers(3 * size * integrands.size());
    std::vector<sommerfeld::Integral> parts;
    for (double* next = numbers.data(); parts.size() < integrands.size(); next += 3 * size)
      parts.push_back({{next, next + size}, next + 2 * size});
    ground_parts(links, integrands, parts);
    std::array<std::vector<Number>, 2> waves;
    for (std::size_t i = 0; i < size; ++i) {
      const Number image = spherical_wave(range_of(distances[i], heights[i]));
      for (std::size_t j = 0; j < parts.size(); ++j) {
        const auto& [value, error] = parts[j];
        waves[j].push_back(std::isinf(error[i]) ? kNaN : image * Number(value.re[i], value.im[i]));
      }
    }
    return waves;
  }

  const Shape& shape_;
  const Site& site_;
  bool own_;
  double distance_, sum_, rise_;
  Number n2_, m_, n_;  ///< Of the base.
  bool covered_;
};

}  // namespace

Coupling stored_field(const Shape& shape) {
  // The potential has a logarithm at zero. The first panel is too short for its error to count, and
  // no segment is as short.
  const double first = 1e-5 * std::min(shape.radius, shape.gap);
  Coupling coupling(0, shape.length, [&](double z) { return std::max(1.5 * z, first); });
  std::vector<Number> potential;
  for (const double z : coupling.places())
    potential.emplace_back(ring_potential(std::max(z, 1e-3 * first), shape.radius));
  coupling.integrate(std::move(potential), {}, 0);
  return coupling;
}

Coupling radiated_field(const Shape& shape) {
  Coupling coupling(0, shape.length, [](double) { return kInfinity; });
  std::vector<Number> waves;
  for (const double z : coupling.places()) waves.push_back(radiated_wave(z));
  coupling.integrate(std::move(waves), {}, shape.radius);
  return coupling;
}

SmoothField::SmoothField(const Shape& shape, const Site& site, std::size_t first,
                         std::size_t second)
    : vertical_(shape.vertical), own_(first == second) {
  const Path path(shape, site, first, second);
  if (vertical_) direct_ = path.vertical_direct();
  reflected_ = vertical_ ? path.vertical_reflected() : path.horizontal();
  const double gap = 2 * path.nearest() / shape.length;
  convergence_ = vertical_ && own_ ? std::acosh(1 + gap) : std::asinh(gap);
}

}  // namespace groundsweep::kernels::wire
