// What the three contours share. Each is summed by the trapezoidal rule, whose error from a
// singularity at a distance y from the path is exp(-2πy/step) times the integrand's size there. The
// singularities are known, so the step follows from the tolerance with nothing left to adapt.
//
// A singularity "needs" N if its effect must shrink by exp(-N). Each allowance below is added to
// the point's own need. One that is marked "measured" is about the least with which the test
// Contours.KeepWithinTheirBounds passes; docs/internals/numerics.md says how that test works.

#if defined(GROUNDSWEEP_SOMMERFELD_CONTOUR_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SOMMERFELD_CONTOUR_INL_H
#undef GROUNDSWEEP_SOMMERFELD_CONTOUR_INL_H
#else
#define GROUNDSWEEP_SOMMERFELD_CONTOUR_INL_H
#endif

#include "kernels/core/simd/rough-inl.h"
#include "kernels/waves/sommerfeld/half_space-inl.h"
#include "kernels/waves/sommerfeld/integrands-inl.h"
#include "kernels/waves/sommerfeld/integrator-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// A vector of contours. What `start` and `slant` mean is each contour's own affair.
struct Nodes {
  Real step;
  Real count;  ///< Zero if the tolerance is out of reach.
  Real start, slant;
};

/// A line that stands for a slowly bending function of the need, over needs from 7 to 30.
struct Allowance {
  double slope, constant;

  HWY_INLINE Real over(const Real& need) const { return slope * need + constant; }
};

/// Bounds the time of one point.
inline constexpr double kMostSteps = 10000;

HWY_INLINE Real steps_within(const Real& length, const Real& step) {
  const Real count = max(-floor(-length / step), 1.0);
  return select((step > 0.0) & (count <= kMostSteps), count, 0.0);
}

HWY_INLINE Reflection reflection_of(const Point& point, const Complex& u0, const Complex& u1,
                                    const Complex& te, const Complex& te_rest) {
  const Complex mixed = tm_factor(point.n2, u0, u1);
  return {te, te_rest, u1 * te, point.n2 * mixed, u1 * mixed, mixed, point.m2 * te * mixed};
}

/// A little under the arcsine, by 0.1% at 0.6.
HWY_INLINE Real rough_asin(const Real& sine) {
  return sine *
         polynomial(square(sine), std::array{1.0, 1 / 6.0, 3 / 40.0, 15 / 336.0, 105 / 3456.0});
}

/// sinh and cosh at the middles of steps, by their addition formulas, which nothing cancels in.
class HyperbolicWalk {
 public:
  HWY_INLINE explicit HyperbolicWalk(const Nodes& nodes) : left_(nodes.count) {
    // A step is under 1, so the series is good to 1e-17.
    constexpr auto kSeries = alternating_inverse_factorials<8>(1);
    const Real half = 0.5 * nodes.step;
    sinh = half * polynomial(-square(half), kSeries);
    cosh = sqrt(1.0 + square(sinh));
    step_sinh_ = 2.0 * sinh * cosh;
    step_cosh_ = 1.0 + 2.0 * square(sinh);
  }

  /// A lane that has had all its nodes stays at the last, and must add nothing more.
  HWY_INLINE Mask counts() const { return left_ > 0.0; }

  HWY_INLINE void advance() {
    left_ -= 1.0;
    const Real next = sinh * step_cosh_ + cosh * step_sinh_;
    cosh = select(counts(), cosh * step_cosh_ + sinh * step_sinh_, cosh);
    sinh = select(counts(), next, sinh);
  }

  Real sinh, cosh;

 private:
  Real left_, step_sinh_, step_cosh_;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
