// Fock's V near the horizon and beyond it, as the sum of the residues at the roots of w′ = q w:
//
//     V = 2√(-iπx) Σ exp(-ixt) G(y1) G(y2)/(t - q²).

#if defined(GROUNDSWEEP_SPHERE_MODES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SPHERE_MODES_INL_H
#undef GROUNDSWEEP_SPHERE_MODES_INL_H
#else
#define GROUNDSWEEP_SPHERE_MODES_INL_H
#endif

#include <algorithm>
#include <cmath>

#include "kernels/waves/sphere/expansion-inl.h"
#include "kernels/waves/sphere/roots-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// The least x at which the series is used. In the lit region its terms first grow, by up to
/// exp(0.87 δ²√y2) at δ before the horizon, and then cancel.
inline double modes_from(const FockLink& link) {
  constexpr double kFewModesFrom = 1;  // On the ground, 40 are enough from here.
  constexpr double kLargestGrowth = 5;
  const double horizon = std::sqrt(link.y1) + std::sqrt(link.y2);
  return std::max(kFewModesFrom, horizon - std::sqrt(kLargestGrowth / 0.87 / std::sqrt(link.y2)));
}

/// The roots of one ground, found as they are needed.
class Modes {
 public:
  bool are_of(std::complex<double> q) const { return q == q_; }

  /// Fills the expansion, whose centre must be the start of its band.
  void expand(const FockLink& link, FockPart part, Expansion& expansion) {
    if (link.q != q_) roots_.resize(0);
    q_ = link.q;
    // Terms fall by about half or more from here on, so the tail is no larger than a few of them.
    constexpr double kNegligible = 1e-12;
    constexpr std::size_t kMostModes = 1024;
    double largest = 0;
    for (std::size_t first = 0; first < kMostModes; first += kLanes) {
      if (first == roots_.size()) roots_.append(mode_roots(q_, first));
      const Complex t = roots_.vector_at(first);
      const Gain term = residue(link, part, t, expansion.centre);
      if (first == 0) {
        expansion.decay = roots_.im[0];
        expansion.log_scale = max_of_lanes(term.exponent.re);
      }
      const Complex weight = term.mantissa * exp(term.exponent - expansion.log_scale);
      largest = std::max(largest, max_of_lanes(norm(weight)));
      const Mask negligible = norm(weight) < kNegligible * kNegligible * largest;
      expansion.nodes.append({t.re, t.im - expansion.decay});
      expansion.weights.append(select(negligible, Complex(0.0), weight));
      // A height gain can have a zero at one root, so the last two must both be small.
      if (lane_bits(negligible) >> (kLanes - 2) == 3) return;
      if (any(is_nan(weight.re))) break;
    }
    expansion.fail();
  }

 private:
  HWY_NOINLINE static Gain residue(const FockLink& link, FockPart part, const Complex& t,
                                   double x) {
    const Complex q = link.q, zero(0.0);
    const std::complex<double> front = 2 * std::sqrt(kPi / 2) * std::complex(1.0, -1.0);
    Gain term{front / (t - square(q)), times_minus_i(t) * x};
    for (const double y : {link.y1, link.y2}) {
      // At a root the standing wave is the outgoing one.
      const Mask low = is_low(t, y);
      Gain gain{any(low) ? low_standing_gain(select(low, t, zero), y, q, part) : zero, zero};
      if (!all(low)) {
        HeightWave outgoing(t, kOutgoing);
        outgoing.settle_at_root(q);
        const Gain high = outgoing.gain(y, part);
        gain = {select(low, gain.mantissa, high.mantissa), select(low, zero, high.exponent)};
      }
      term = {term.mantissa * gain.mantissa, term.exponent + gain.exponent};
    }
    return term;
  }

  std::complex<double> q_;
  ComplexList roots_;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
