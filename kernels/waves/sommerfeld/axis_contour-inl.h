// The contour near the vertical: the ray u0 = i + t, t = scale·exp(i slant + v - exp(-v)), on which
// nothing oscillates, with the series of J0 and J1.

#if defined(GROUNDSWEEP_SOMMERFELD_AXIS_CONTOUR_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SOMMERFELD_AXIS_CONTOUR_INL_H
#undef GROUNDSWEEP_SOMMERFELD_AXIS_CONTOUR_INL_H
#else
#define GROUNDSWEEP_SOMMERFELD_AXIS_CONTOUR_INL_H
#endif

#include "kernels/waves/sommerfeld/contour-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

class AxisContour {
 public:
  /// Where the Hankel functions' singularity at the zenith is too close to the saddle point. The
  /// Bessel series lose a factor exp(d²/2z), and their terms must not outgrow the weight's decay.
  HWY_INLINE static Mask suits(const Real& distance, const Real& height) {
    return (distance < 0.85 * height) & (square(distance) < 1.5 * height);
  }

  HWY_INLINE static Nodes plan(const Point& point) {
    // J0 grows along the path, until the integrand is exp(growth) times the integral.
    const Real growth = square(point.distance) / (4.0 * point.height);
    const Real tail = kTail.over(point.need) + 2.0 * growth + kSteep * point.steep;
    // The integrand decays for |arg t| < widest. The branch point t = m - i may narrow that.
    const Real widest = atan2(point.height, point.distance);
    const Complex branch_point = point.m - Complex{0.0, 1.0};
    const Real lowest =
        select(point.height * branch_point.re < tail, max(arg(branch_point), -widest), -widest);
    const Real slant = 0.5 * (widest + lowest);
    const Real step = 2 * kPi * kStripUsed * (widest - slant) /
                      (point.need + kStaticField + kSteep * point.steep + kBesselGrowth * growth);

    const SinCos tilt = sincos(slant);
    const Real decay = point.height * tilt.cos - point.distance * tilt.sin;
    const Real reach = square(sqrt(growth) + sqrt(growth + tail)) / decay;
    const Real start = -log(kHead.over(point.need));
    return {step, steps_within(log(reach / scale_of(point)) - start, step), start, slant};
  }

  /// The Bessel series lose exp|κd| roundings, which the weight only just outruns on a slanted
  /// path. What is left grows with the integrand's power of t. Its factors are measured.
  HWY_INLINE static Real rounding(const Point& point, const Nodes& nodes) {
    const Real loss = 1.0 / max(sincos(nodes.slant).cos - point.distance / point.height, 0.1);
    return 1e-15 * loss * square(square(loss)) * (point.steep > 0 ? square(loss) : 1.0);
  }

  /// Calls add(wave) for each node, and returns the factor of their sum.
  template <class Add>
  HWY_INLINE static Complex walk(const Point& point, const Nodes& nodes, const Add& add) {
    const Complex direction = expi(nodes.slant) * scale_of(point);
    const Real shrink = exp(-nodes.step), grow = 1.0 / shrink, distance2 = square(point.distance);
    Real squeeze = exp(-nodes.start - 0.5 * nodes.step), stretch = 1.0 / squeeze;
    const double least_terms = max_of_lanes(kBesselTerms.over(point.need));
    for (Real left = nodes.count; any(left > 0.0); left -= 1.0) {
      const Complex t = direction * (exp(-squeeze) * stretch);
      const Complex u0 = t + Complex{0.0, 1.0}, u1 = ground_decay_rate(point.m2, u0);
      const Complex kappa2 = t * (t + Complex{0.0, 2.0}), z2 = kappa2 * distance2;
      const double largest = std::sqrt(max_of_lanes(abs(z2.re) + abs(z2.im)));
      const Orders bessel = bessel_j_series(z2, least_terms + kBesselTermsPerRadian * largest);
      const Complex te = te_factor(u0, u1);
      add(PlaneWave{kappa2,
                    u0,
                    reflection_of(point, u0, u1, te, te),
                    {bessel.zero, kappa2 * bessel.one},
                    u0 * t * select(left > 0.0, 1.0 + squeeze, 0.0) * exp(t * -point.height)});
      squeeze *= select(left > 1.0, shrink, 1.0);
      stretch *= select(left > 1.0, grow, 1.0);
    }
    return (2.0 * point.range) * expi(distance2 / (point.range + point.height));
  }

 private:
  /// The integrand does not decay at the edges of its strip, so the error is reckoned inside them.
  static constexpr double kStripUsed = 0.85;
  /// There the static field's t² dt is (1/0.15)³ times as large, and J0 grows faster. Measured.
  static constexpr double kStaticField = 6, kBesselGrowth = 3.5, kSteep = 1.5;
  /// The path starts where exp(v - exp(-v)) is exp(-need), and ends where (zt)³ exp(-zt) is.
  static constexpr Allowance kHead{0.9, -0.5}, kTail{1.2, 4};
  /// The terms of J0(κd) fall from the |κd|/2-th on. Measured.
  static constexpr Allowance kBesselTerms{0.25, 3};
  static constexpr double kBesselTermsPerRadian = 1.3;

  /// The map is linear in log t only from here on. So this lies inside the weight's 1/z and the
  /// singularities, which are at |t| ≥ 1.
  HWY_INLINE static Real scale_of(const Point& point) { return 0.5 / max(point.height, 1.0); }
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
