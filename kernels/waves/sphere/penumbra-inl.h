// Fock's integral in the last lobes before the horizon of high antennas, where the residues cancel
// and the saddles are too near the poles for a parabola. The path comes up to the real axis at the
// reflected wave's saddle, follows it past the direct wave's, and leaves it above the poles.

#if defined(GROUNDSWEEP_SPHERE_PENUMBRA_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SPHERE_PENUMBRA_INL_H
#undef GROUNDSWEEP_SPHERE_PENUMBRA_INL_H
#else
#define GROUNDSWEEP_SPHERE_PENUMBRA_INL_H
#endif

#include <algorithm>
#include <cmath>
#include <numbers>

#include "kernels/core/special/gauss.h"
#include "kernels/waves/sphere/expansion-inl.h"
#include "kernels/waves/sphere/integrand-inl.h"
#include "kernels/waves/sphere/trapping-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

class PenumbraPath {
 public:
  PenumbraPath(const FockLink& link, FockPart part, const std::optional<Stray>& stray,
               Expansion& expansion)
      : link_(link), part_(part), stray_(stray), expansion_(expansion) {}

  /// Returns the share of the stray root's residue that the sum lacks: all of it, or none.
  double expand() {
    const double x = expansion_.from, p = reflection_saddle(link_.y1, link_.y2, x).p;
    // The poles lie under -38°, but for a stray one.
    constexpr double kExitAngle = -20 * kRadiansPerDegree;
    // Positive if the direct ray dips between the antennas. It is then level at y1 - dip².
    const double dip = (x - (link_.y2 - link_.y1) / x) / 2;
    // If it does not, the integrand grows along the exit until the standing wave's decay wins.
    const double rise = 2 * std::sin(kExitAngle) * dip;
    const double left = -p * p - 1;
    const double right = 1 + std::max(link_.y1 + (dip > 0 ? -dip * dip : rise * rise), 0.0);

    // The path runs over a stray pole, and leaves at whichever angle is further from it.
    const std::complex<double> lift(0, stray_ ? std::min(0.8, 1.5 / expansion_.to) : 0);
    const double bearing = stray_ ? std::arg(stray_->t - (right + lift)) : -kPi;
    constexpr double kBend = 10 * kRadiansPerDegree;
    const double exit = kExitAngle + (std::abs(bearing - kExitAngle) < kBend / 2 ? kBend : 0);
    const bool converged = follow(left + lift, std::polar(1.0, -0.75 * kPi), kInfinity, -1) &&
                           follow(left + lift, 1, right - left, 1) &&
                           follow(right + lift, std::polar(1.0, exit), kInfinity, 1);
    if (!converged) expansion_.fail();
    return bearing > exit ? 1 : 0;
  }

 private:
  static constexpr std::size_t kPanelNodes = 16;
  /// A panel of 16 nodes integrates this many radians to 1e-12.
  static constexpr double kPanelPhase = 20;
  /// On a leg that decays, a wave is too small to matter once it outruns panels that grow so.
  static constexpr double kPanelGrowth = 1.4;
  static constexpr double kNegligible = 1e-12;
  static constexpr std::size_t kMostNodes = 1 << 15;

  /// Adds Gauss panels along a straight leg, until it ends or the integrand has died.
  bool follow(std::complex<double> start, std::complex<double> direction, double length,
              double sign) {
    // No wave's phase turns faster than x, or than the way from x to the horizon.
    const double horizon = std::sqrt(link_.y1) + std::sqrt(link_.y2);
    double longest = kPanelPhase / std::max(expansion_.to + std::sqrt(link_.y1), horizon);
    for (double at = 0; at < length && expansion_.nodes.size() < kMostNodes;) {
      const std::complex<double> from = start + at * direction;
      // The poles are at least 0.84 below the axis, and 18° from the exit.
      double clear = std::max(1.2, 0.5 * std::abs(from));
      if (stray_) clear = std::min(clear, 0.7 * std::abs(from - stray_->t));
      const double step = std::min({longest, clear, length - at});
      const double size = add_panel(from, step * direction, sign);
      largest_ = std::max(largest_, size);
      at += step;
      if (std::isfinite(length)) continue;
      if (!(size > kNegligible * largest_)) return size >= 0;
      longest = std::max(longest, (kPanelGrowth - 1) * at);
    }
    return expansion_.nodes.size() < kMostNodes;
  }

  /// Returns the size of its largest term anywhere in the band.
  HWY_NOINLINE double add_panel(std::complex<double> from, std::complex<double> span, double sign) {
    static const QuadratureRule rule = gauss_legendre(kPanelNodes);
    double largest = 0;
    for (std::size_t first = 0; first < kPanelNodes; first += kLanes) {
      double positions[kLanes], weights[kLanes];
      for (std::size_t j = 0; j < kLanes; ++j) {
        positions[j] = rule[first + j].position, weights[j] = sign * rule[first + j].weight;
      }
      const Complex t = Complex(from) + Complex(span) * load(positions);
      const Complex weight =
          Complex(span) * load(weights) *
          fock_integrand(link_, part_, FockForm::kLowerStanding, t, expansion_.centre);
      expansion_.nodes.append(t);
      expansion_.weights.append(weight);
      if (any(is_nan(weight.re))) return kNaN;
      largest = std::max(largest, max_of_lanes(norm(weight)));
    }
    return std::sqrt(largest);
  }

  const FockLink& link_;
  FockPart part_;
  const std::optional<Stray>& stray_;
  Expansion& expansion_;  ///< Centred on the start of its band, where the legs decay slowest.
  double largest_ = 0;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
