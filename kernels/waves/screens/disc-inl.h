// What a disc of radius kℓ does to a quarter-wave monopole's ground currents: Ω/Δ, which does not
// depend on the ground. With b = π/2, and s and c the sine and cosine of the elevation, it is
//
//     [ i (sin bs - s)/s - c ∫ exp(-i√(x² + b²)) J1(cx) dx ] / cos bs,    from x = 0 to kℓ.

#if defined(GROUNDSWEEP_SCREENS_DISC_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SCREENS_DISC_INL_H
#undef GROUNDSWEEP_SCREENS_DISC_INL_H
#else
#define GROUNDSWEEP_SCREENS_DISC_INL_H
#endif

#include <algorithm>
#include <vector>

#include "kernels/core/special/gauss.h"
#include "kernels/earth/fresnel-inl.h"
#include "kernels/waves/screens/ring_tail-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// An elevation, and the monopole's pattern there in forms that hold at the horizon and the zenith.
struct Direction {
  Real sine, cosine;
  Real pattern;  ///< cos(bs)/c².
  Real bare;     ///< (sin bs - s)/(s c²).
};

/// sin(bx)/x for |x| ≤ 1.
HWY_INLINE Real monopole_sinc(const Real& x) {
  constexpr auto kSinc = alternating_inverse_factorials<11>(1);
  return kMonopoleRadians * polynomial(square(kMonopoleRadians * x), kSinc);
}

HWY_NOINLINE inline Direction direction_of(const Real& degrees) {
  const Real sine = sine_of_degrees(degrees), cosine = sine_of_degrees(90.0 - degrees);
  const Real per_sum = 1.0 / (1.0 + sine), drop = square(cosine) * per_sum;  // 1 - s.
  const Real bare = select(sine < 0.5, (monopole_sinc(sine) - 1.0) / square(cosine),
                           (1.0 - 0.5 * drop * square(monopole_sinc(0.5 * drop))) * per_sum / sine);
  return {sine, cosine, monopole_sinc(drop) * per_sum, bare};
}

/// The first panel ends here, clear of the branch points at x = ±ib.
inline constexpr double kInnerRingsTo = 4;
inline constexpr int kInnerRingNodes = 14;

/// Gauss's rule needs a node for every four radians of exp(-2ix), and a margin that reaches 1e-10.
constexpr int outer_ring_nodes(double width) { return 8 + static_cast<int>(0.66 * width); }

inline constexpr int kMostOuterRingNodes = outer_ring_nodes(kRingTailFrom - kInnerRingsTo);

inline const QuadratureRule& ring_rule(int nodes) {
  static const std::vector<QuadratureRule> rules = [] {
    std::vector<QuadratureRule> made(1);
    for (int count = 1; count <= kMostOuterRingNodes; ++count)
      made.push_back(gauss_legendre(count));
    return made;
  }();
  return rules[nodes];
}

class Disc {
 public:
  HWY_NOINLINE explicit Disc(const Real& radius)
      : radius_(radius), large_(!(radius < kRingTailFrom)) {
    if (all(large_)) return;
    const Real rim = select(large_, 0.0, radius), inner = min(rim, kInnerRingsTo);
    add_rings(0.0, inner, kInnerRingNodes);
    const double widest = max_of_lanes(rim - inner);
    if (widest > 0) add_rings(inner, rim - inner, outer_ring_nodes(widest));
  }

  HWY_INLINE const Real& electrical_radius() const { return radius_; }

  /// Ω/Δ.
  HWY_INLINE Complex correction(const Direction& direction) const {
    if (all(large_)) return by_tail(direction);
    const Complex summed = by_rings(direction);
    return any(large_) ? select(large_, by_tail(direction), summed) : summed;
  }

 private:
  struct Ring {
    Real radius;
    Complex weight;
  };

  HWY_NOINLINE void add_rings(const Real& start, const Real& width, int nodes) {
    for (const auto& [position, weight] : ring_rule(nodes)) {
      const Real x = start + width * position;
      rings_[count_++] = {
          x, weight * width * x * expi(-sqrt(x * x + kMonopoleRadians * kMonopoleRadians))};
    }
  }

  HWY_NOINLINE Complex by_rings(const Direction& direction) const {
    Complex sum{0.0, direction.bare};
    for (int j = 0; j < count_; ++j) {
      sum -= rings_[j].weight * bessel_j1_over_x(direction.cosine * rings_[j].radius);
    }
    return sum / direction.pattern;
  }

  /// An endless disc has Ω/Δ = 1/s, and a finite one lacks the rings beyond its rim. The two cancel
  /// towards the horizon, where the result is even in s, so the least s stands for all below it.
  HWY_NOINLINE Complex by_tail(const Direction& direction) const {
    constexpr double kLeastSineTimesRootRadius = 1e-5;
    const Real sine = max(direction.sine, kLeastSineTimesRootRadius / sqrt(radius_));
    // The pattern and the cosine differ from those at the least s by under 1e-12, but that would be
    // magnified by the cancellation.
    const Mask raised = sine > direction.sine;
    const Real cosine = select(raised, 1.0 - 0.5 * square(sine), direction.cosine);
    const Real pattern =
        select(raised, 1.0 + (1 - kPi * kPi / 8) * square(sine), direction.pattern);
    return 1.0 / sine + ring_tail(radius_, sine, cosine) / pattern;
  }

  Real radius_;
  Mask large_;
  int count_ = 0;
  Ring rings_[kInnerRingNodes + kMostOuterRingNodes];
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
