#include "kernels/waves/exact/buried_scales.h"

#include <algorithm>
#include <cmath>

#include "kernels/earth/depth.h"

namespace groundsweep::kernels {
namespace {

using Number = std::complex<double>;

/// Σ t u/k from the surface down to a height, for the plane wave of this κ². It is in metres.
Number exponent_down_to(const Earth& earth, std::size_t link, double height, double kappa2) {
  Number sum = 0;
  double left = -height;
  for (std::size_t i = 0; i <= earth.layers.size() && left > 0; ++i) {
    const double metres =
        i < earth.layers.size() ? std::min(earth.layers[i].thickness[link], left) : left;
    sum += metres * std::sqrt(kappa2 - earth.permittivity_of(constants_of(earth, i + 1), link));
    left -= metres;
  }
  return sum;
}

/// A wave that runs along one medium of the ground.
struct InnerWave {
  double turn;  ///< In radians for each metre, beside the wave in the air.
  double life;  ///< The distance at which it no longer counts. Zero if it never does.
};

class Scales {
 public:
  explicit Scales(const Links& links) : links_(links), last_(links.size - 1) {
    const auto& [distance, tx_height, rx_height] = links.geometry;
    nearest_ = std::min(distance[0], distance[last_]);
    for (std::size_t link = 0; link < links.size; ++link) {
      gap_ = std::min(gap_, std::abs(tx_height[link] - rx_height[link]));
      height_ = std::min(height_, std::max({tx_height[link], rx_height[link], 0.0}));
      if (links.earth.has_value_at(link) &&
          links.earth.frequency[link] > wavenumber_ / kWavenumberPerHertz) {
        wavenumber_ = kWavenumberPerHertz * links.earth.frequency[link];
        highest_ = link;
      }
    }
    for (std::size_t medium = 1; medium <= links.earth.layers.size() + 1; ++medium)
      waves_.push_back(wave_in(medium));
  }

  void place(LatticeAxis& axis, const double* values) const {
    const auto& [distance, tx_height, rx_height] = links_.geometry;
    const auto changes = [&](const Column& column) { return axis.changes(column, links_.size); };
    const bool ground = std::ranges::any_of(links_.earth.columns(), changes);
    const bool along = changes(distance), tx = changes(tx_height), rx = changes(rx_height);
    if (!ground && !along && !tx && !rx) return axis.places.resize(axis.extent);
    place_by_values(axis, values);
    if (axis.places.empty() || ground || along + tx + rx > 1) return;
    if (along) return place_distances(axis);
    place_heights(axis, tx ? tx_height : rx_height, tx ? rx_height : tx_height);
  }

 private:
  InnerWave wave_in(std::size_t medium) const {
    const Number n2 = links_.earth.permittivity_of(constants_of(links_.earth, medium), highest_);
    const Number n = std::sqrt(n2);
    // It reaches an end in the air only as an evanescent wave.
    constexpr double kDead = 25;
    const double left = kDead - wavenumber_ * height_ * std::sqrt(n2 - 1.0).real();
    if (is_perfect(n2) || !(left > 0)) return {0, 0};
    return {wavenumber_ * std::abs(n - 1.0), std::min(left / (wavenumber_ * -n.imag()), 1e30)};
  }

  /// The field is singular where the distance is ±i times the gap between the ends' heights.
  void place_distances(LatticeAxis& axis) const {
    const auto length = [&](std::size_t step) {
      return links_.geometry.distance[step * axis.stride];
    };
    const double knee = std::max(gap_, 0.5 * std::min(length(1), length(axis.extent - 2)));
    axis.try_places([&](std::size_t step) {
      double turn2 = 0;
      for (const auto& [turn, life] : waves_)
        turn2 += life > 0 ? std::pow(turn * life * std::atan(length(step) / life), 2) : 0;
      return std::hypot(std::asinh(length(step) / knee), std::sqrt(turn2) / kRadiansInAUnitOfScale);
    });
  }

  void place_heights(LatticeAxis& axis, const Column& own, const Column& other) const {
    const auto height = [&](std::size_t step) { return own[step * axis.stride]; };
    const std::size_t medium = medium_at(links_.earth, 0, height(0));
    // The field is singular beside the other end, where that comes nearest to the axis's middle.
    const double source =
        std::clamp(0.5 * (height(0) + height(axis.extent - 1)), std::min(other[0], other[last_]),
                   std::max(other[0], other[last_]));
    // Near grazing the field in the air changes with height within the first Fresnel zone.
    const double width =
        medium == kAir ? std::min(nearest_, std::sqrt(nearest_ / wavenumber_)) : nearest_;
    const double knee = std::max(width, 0.5 * std::abs(height(axis.extent - 1) - height(0)) /
                                            static_cast<double>(axis.extent));
    // In a layer the wave by the air has an echo, which runs the other way.
    double turn = 0;
    if (medium != kAir) {
      const InnerWave& wave = waves_[medium - 1];
      turn = medium < waves_.size() || wave.life > nearest_ ? wave.turn : 0;
    }
    axis.try_places([&](std::size_t step) {
      return std::asinh((height(step) - source) / knee) +
             turn * height(step) / kRadiansInAUnitOfScale;
    });
  }

  const Links& links_;
  std::size_t last_, highest_ = 0;  ///< The second is a link of the highest frequency.
  double wavenumber_ = 0;
  double nearest_, gap_ = kInfinity, height_ = kInfinity;  ///< The least of each, in metres.
  std::vector<InnerWave> waves_;                           ///< From the top down.
};

}  // namespace

Carrier::Carrier(const Links& links) : links_(links) {
  // At the furthest link, the way up to the air and down again is set against that straight along.
  const auto& [distance, tx_height, rx_height] = links.geometry;
  const std::size_t link = distance[0] > distance[links.size - 1] ? 0 : links.size - 1;
  const double upper = std::max(tx_height[link], rx_height[link]);
  const Number n2 = links.earth.permittivity_of(
      constants_of(links.earth, std::max<std::size_t>(medium_at(links.earth, link, upper), 1)),
      link);
  crosses_ground_ = 2 * exponent_down_to(links.earth, link, upper, 1).real() <=
                    distance[link] * -std::sqrt(n2).imag();
}

Number Carrier::exponent(std::size_t link) const {
  const auto& [distance, tx_height, rx_height] = links_.geometry;
  const double across = std::abs(tx_height[link]) + std::abs(rx_height[link]);
  const double range = std::hypot(distance[link], across), sine = distance[link] / range;
  const double height = std::max(tx_height[link], 0.0) + std::max(rx_height[link], 0.0);
  Number metres(0, distance[link] * sine + height * across / range);
  for (const Column& end : {tx_height, rx_height}) {
    if (crosses_ground_) metres += exponent_down_to(links_.earth, link, end[link], sine * sine);
  }
  return kWavenumberPerHertz * links_.earth.frequency[link] * metres;
}

std::vector<LatticeAxis> buried_scales(const Links& links) {
  std::vector<LatticeAxis> axes = lattice_axes(links.axes);
  const Scales scales(links);
  for (std::size_t i = 0; i < axes.size(); ++i) scales.place(axes[i], links.axes[i].values);
  return axes;
}

}  // namespace groundsweep::kernels
