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
#include "kernels/waves/sphere/trapping-inl.h"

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

/// G(y) at a root, where the standing wave is the outgoing one.
HWY_INLINE Gain gain_of_mode(const Complex& t, double y, const Complex& q, FockPart part) {
  const Complex zero(0.0);
  const Mask low = is_low(t, y);
  const Gain gain{any(low) ? low_standing_gain(select(low, t, zero), y, q, part) : zero, zero};
  if (all(low)) return gain;
  HeightWave outgoing(t, kOutgoing);
  outgoing.settle_at_root(q);
  const Gain high = outgoing.gain(y, part);
  return {select(low, gain.mantissa, high.mantissa), select(low, zero, high.exponent)};
}

/// The roots of one ground, found as they are needed.
class Modes {
 public:
  bool are_of(std::complex<double> q) const { return q == q_; }

  const std::optional<Stray>& stray_of(std::complex<double> q) {
    if (q == q_) return stray_;
    q_ = q;
    roots_.resize(0);
    return stray_ = stray_root(q);
  }

  /// Gives the expansion this share of the stray root's residue.
  void add_stray(const FockLink& link, FockPart part, std::complex<double> share,
                 Expansion& expansion) const {
    const auto& [t, gap, error] = *stray_;
    const Gain term = residue(link, part, t, gap, expansion.centre);
    const std::complex<double> mantissa = share * first_lane(term.mantissa);
    if (mantissa == 0.0) return;
    constexpr double kResidueError = 1e-11, kPhaseError = 2e-15;
    const double phase =
        expansion.to * std::abs(t) + (link.y1 + link.y2) * std::sqrt(std::abs(t) + link.y2);
    expansion.trapped = {
        t, std::log(mantissa) + first_lane(term.exponent),
        kResidueError + error * (1 + expansion.to * std::abs(gap)) + kPhaseError * phase};
  }

  /// Fills the expansion, whose centre must be the start of its band.
  void expand(const FockLink& link, FockPart part, Expansion& expansion) {
    if (stray_of(link.q)) add_stray(link, part, 1, expansion);
    // Terms fall by about half or more from here on, so the tail is no larger than a few of them.
    constexpr double kNegligible = 1e-12;
    constexpr std::size_t kMostModes = 1024;
    double largest = 0;
    for (std::size_t first = 0; first < kMostModes; first += kLanes) {
      if (first == roots_.size()) find_more();
      const Complex t = roots_.vector_at(first);
      const Gain term = residue(link, part, t, t - Complex(q_ * q_), expansion.centre);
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
  void find_more() {
    const std::size_t known = roots_.size();
    if (!may_trap(q_)) return roots_.append(mode_roots(q_, known));
    // In whole vectors of any target, with a few to spare.
    constexpr std::size_t kSpare = 8;
    const std::size_t wanted = std::max(2 * known, 3 * kMostLanes);
    std::vector<std::complex<double>> row = trapping_roots(q_, wanted + kSpare);
    if (stray_) std::erase_if(row, [&](auto t) { return is_same_root(t, stray_->t); });
    row.resize(wanted, kNaN);
    roots_.resize(wanted);
    for (std::size_t i = known; i < wanted; ++i)
      roots_.re[i] = row[i].real(), roots_.im[i] = row[i].imag();
  }

  HWY_NOINLINE static Gain residue(const FockLink& link, FockPart part, const Complex& t,
                                   const Complex& gap, double x) {
    const std::complex<double> front = 2 * std::sqrt(kPi / 2) * std::complex(1.0, -1.0);
    Gain term{front / gap, times_minus_i(t) * x};
    for (const double y : {link.y1, link.y2}) {
      const Gain gain = gain_of_mode(t, y, link.q, part);
      term = {term.mantissa * gain.mantissa, term.exponent + gain.exponent};
    }
    return term;
  }

  std::complex<double> q_;
  ComplexList roots_;  ///< Without the stray one.
  std::optional<Stray> stray_;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
