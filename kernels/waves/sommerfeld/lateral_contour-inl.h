// The contour around the cut of u1, which is laid along the path of steepest descent from the
// branch point u0 = m. There the weight is exp(-η²), with η = scale·sinh v.
//
// The cut's two banks have opposite signs of u1, so the loop is one integral of the jumps in te and
// tm. `u1` is that of the bank where the wave starts out decaying into the ground, with Re u1 > 0.
// From there on u1² lies in the lower half-plane and may reach the negative real axis, so the root
// is taken with its own cut out of the way, on the positive imaginary axis.

#if defined(GROUNDSWEEP_SOMMERFELD_LATERAL_CONTOUR_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SOMMERFELD_LATERAL_CONTOUR_INL_H
#undef GROUNDSWEEP_SOMMERFELD_LATERAL_CONTOUR_INL_H
#else
#define GROUNDSWEEP_SOMMERFELD_LATERAL_CONTOUR_INL_H
#endif

#include "kernels/waves/sommerfeld/contour-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// The jumps across the cut, where the weight is exp(-τ) and τ = η².
class CutWaves {
 public:
  HWY_INLINE explicit CutWaves(const Point& point)
      : exponent(lateral_exponent_of(point)),
        point_(point),
        per_range_(1.0 / point.range),
        per_distance_(1.0 / point.distance),
        first_drop_(exponent * per_range_),
        first_cos_(1.0 + times_minus_i(first_drop_)),
        first_sin_(sqrt_of_right_half(point.n2) * point.sin + times_i(point.m) * point.cos),
        jump_scale_(-2.0 / point.m2) {}

  /// For a node that stands for this much of exp(-τ) dτ.
  HWY_INLINE PlaneWave at(const Real& tau, const Real& weight) const {
    const Point& point = point_;
    // At the angle α from the reflected ray, cos α = 1 - i drop. The drop grows by τ/r.
    const Real extra_drop = tau * per_range_;
    const Complex drop = first_drop_ + extra_drop, cos = 1.0 + times_minus_i(drop);
    const Complex sin = Complex(kRootI) * sqrt_of_right_half(drop * (cos + 1.0));
    // u0 - m, without the cancellation near the branch point.
    const Complex advance =
        (point.sin + point.cos * (cos + first_cos_) / (sin + first_sin_)) * extra_drop;
    const Complex u0 = point.m + advance, kappa = point.cos * cos + point.sin * sin;
    const Complex u1 = Complex(std::conj(kRootI)) * sqrt(times_i(advance * (u0 + point.m)));
    // 1/(u0 + u1) - 1/(u0 - u1), and the same with n²u0.
    const Complex te = jump_scale_ * u1, mixed = te / (1.0 + (point.n2 + 1.0) * square(u0));
    const Complex tm = point.n2 * mixed;
    return {square(kappa),
            u0,
            {te, te, -(u0 * te), tm, -(u0 * tm), mixed, u0 * (mixed + tm)},
            hankel_pair(kappa, point.distance, per_distance_),
            (kappa * u0 / sin) * weight};
  }

  Complex exponent;

 private:
  const Point& point_;
  Real per_range_, per_distance_;
  Complex first_drop_, first_cos_, first_sin_, jump_scale_;
};

class LateralContour {
 public:
  /// Nodes::start is the scale.
  HWY_INLINE static Nodes plan(const Point& point) {
    const Singularities at(point);
    const Real scale = sqrt(abs(at.lateral)), per_scale2 = 1.0 / square(scale);
    // exp(-η²) decays only for |Im v| < π/4, and 0.6 is 0.85 of the sine of that.
    const Real need = point.need + kGrowth + kSteep * point.steep,
               sine = min(sqrt(need * per_scale2), 0.6);
    Real step = 2 * kPi * rough_asin(sine) / (need + square(scale * sine));
    // The saddle point, and the singularities beyond it. Both poles are seen from the cut's sides.
    for (const Complex& offset :
         {Complex(0.0), at.zenith_offset(), at.offset(at.pole), at.offset(at.pole.mirrored())}) {
      const Complex eta2 = (2.0 * point.range) * square(offset) - at.lateral;
      // For sinh v = z, cos(2 Im v) is |1 + z²| - |z²|.
      const Complex z2 = eta2 * per_scale2;
      const Real height = sqrt(max(0.5 - 0.5 * (abs(z2 + 1.0) - abs(z2)), 0.0));
      const Mask matters = (eta2.re < need) & (height < sine);
      step = select(matters, min(step, 2 * kPi * rough_asin(height) / (need - eta2.re)), step);
    }
    const Real reach = sqrt((point.need + kTail + kSteep * point.steep) * per_scale2);
    step = min(step, 1.0);
    const Real count = steps_within(log(reach + sqrt(square(reach) + 1.0)), step);
    return {step, select(at.has_lateral_wave(point), count, 0.0), scale, 0.0};
  }

  template <class Add>
  HWY_INLINE static Complex walk(const Point& point, const Nodes& nodes, const Add& add) {
    const CutWaves cut(point);
    for (HyperbolicWalk v(nodes); any(v.counts()); v.advance()) {
      const Real eta = nodes.start * v.sinh, tau = square(eta);
      add(cut.at(tau, select(v.counts(), eta * v.cosh * exp(-tau), 0.0)));
    }
    return Complex(2.0 * nodes.start);
  }

 private:
  /// Allowances for the powers of η beside the Gaussian, off the path and at its end. Measured.
  static constexpr double kGrowth = 5.5, kTail = 3.5, kSteep = 4;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
