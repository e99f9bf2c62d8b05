// The integrands of every component of a dipole's or a loop's field.
//
// Each has the reflection coefficients less those of a mirror, whose image is added in closed form.
// The mirror is a perfect conductor, with R_TM = 1 and R_TE = -1. But far along any other ground
// R_TM tends to -1, so the components that carry the vertically polarized ground wave take the
// opposite mirror: Ez and Hφ of the vertical dipole and of the vertical loop. So does that loop's
// Hρ, whose integrand would else have a pole at u0 = 0.
//
// An integrand with J1 alone is divided by the distance, so that it does not vanish overhead.

#if defined(GROUNDSWEEP_SOMMERFELD_INTEGRANDS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SOMMERFELD_INTEGRANDS_INL_H
#undef GROUNDSWEEP_SOMMERFELD_INTEGRANDS_INL_H
#else
#define GROUNDSWEEP_SOMMERFELD_INTEGRANDS_INL_H
#endif

#include "kernels/core/special/bessel-inl.h"
#include "kernels/earth/layers-inl.h"
#include "kernels/waves/sommerfeld/half_space-inl.h"
#include "kernels/waves/sommerfeld/integral.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// How a ground reflects a plane wave, in the forms that keep their digits.
struct Reflection {
  Complex te;  ///< (1 + R_TE)/2u0.
  /// The same, less any constant whose integral is taken in closed form.
  Complex te_rest;
  Complex te_loss;  ///< (1 - R_TE)/2.
  Complex tm;       ///< (1 + R_TM)/2u0.
  Complex tm_loss;  ///< (1 - R_TM)/2.
  Complex mixed;    ///< (te + u0 tm_loss)/κ², which is tm/n² over a half-space.
  Complex sum;      ///< (R_TE + R_TM)/2κ².
};

/// Of any surface. `constant` is what te_rest lacks.
HWY_INLINE Reflection reflection_by(const Loads& loads, const Complex& u0, const Complex& kappa2,
                                    const Complex& constant) {
  const Complex te = 1.0 / (u0 + loads.te), tm = 1.0 / (u0 + loads.tm), tm_loss = loads.tm * tm;
  const Complex per_kappa2 = 1.0 / kappa2;
  return {te,
          te - constant,
          loads.te * te,
          tm,
          tm_loss,
          (te + u0 * tm_loss) * per_kappa2,
          (u0 * te - tm_loss) * per_kappa2};
}

/// te at grazing, where that is small enough for te to be nearly constant. Else zero.
HWY_INLINE Complex nearly_constant_te(const Loads& at_grazing, const Real& range) {
  return select(norm(at_grazing.te) > square(3.0 + 3.0 / range), 1.0 / at_grazing.te, Complex(0.0));
}

/// A vector of nodes. Every integrand is linear in the reflection and in the Bessel functions, so a
/// contour may put in their jumps across a cut, or Hankel functions.
struct PlaneWave {
  Complex kappa2, u0;
  Reflection ground;
  Orders bessel;  ///< J0(κd) and κ J1(κd)/d.
  Complex weight;
};

/// PlaneWave::bessel as Hankel functions, without their phase.
HWY_INLINE Orders hankel_pair(const Complex& kappa, const Real& distance,
                              const Real& per_distance) {
  const Orders hankel = scaled_hankel(kappa * distance);
  return {hankel.zero, kappa * per_distance * hankel.one};
}

/// Without the weight.
HWY_INLINE Complex value_of(sommerfeld::Integrand integrand, const PlaneWave& wave) {
  using enum sommerfeld::Integrand;
  const auto& [te, te_rest, te_loss, tm, tm_loss, mixed, sum] = wave.ground;
  const Complex &j0 = wave.bessel.zero, &j1 = wave.bessel.one, &u0 = wave.u0;
  switch (integrand) {
    case kVerticalDipoleEz:
      return wave.kappa2 * tm * j0;
    case kVerticalDipoleErho:
      return -tm_loss * j1;
    case kVerticalDipoleHphi:
      return tm * j1;
    case kHorizontalLoopHz:
      return wave.kappa2 * te_rest * j0;
    case kHorizontalLoopHrho:
      return u0 * te * j1;
    case kHorizontalLoopEphi:
      return te_rest * j1;
    case kHorizontalDipoleErho: {
      // These are the same where te is whole, but the first then cancels at grazing.
      const Complex rest =
          select(norm(te - te_rest) > 0.0, te_rest - wave.kappa2 * mixed, -(u0 * tm_loss));
      return rest * j0 + mixed * j1;
    }
    case kHorizontalDipoleEphi:
      return te_rest * j0 - mixed * j1;
    case kHorizontalDipoleHrho:
      return sum * j1 - u0 * te * j0;
    case kHorizontalDipoleHphi:
      return -(sum * j1 + tm_loss * j0);
    case kVerticalLoopHrho:
      return (mixed + tm - te) * j1 - u0 * te_loss * j0;
    case kVerticalLoopHphi:
      return tm * j0 - (mixed + tm - te) * j1;
    case kHorizontalCurrent:
      return te_rest * j0;
    case kHorizontalCharge:
      return mixed * j0;
    case kVerticalCurrent:
      break;
  }
  return tm * j0;
}

/// Over a good conductor te is nearly constant. On the ground the integral of that constant
/// vanishes, so summing it would leave only its rounding.
constexpr bool takes_te_rest(sommerfeld::Integrand integrand) {
  using enum sommerfeld::Integrand;
  return integrand == kHorizontalLoopHz || integrand == kHorizontalLoopEphi ||
         integrand == kHorizontalDipoleErho || integrand == kHorizontalDipoleEphi ||
         integrand == kHorizontalCurrent;
}

/// The integral of one of those for te_rest = 1 alone: a derivative of Sommerfeld's identity.
HWY_INLINE Complex integral_of_unit_te(sommerfeld::Integrand integrand, const Point& point) {
  const Real x = 1.0 / point.range, twice_sin = 2.0 * point.sin;
  if (integrand == sommerfeld::Integrand::kHorizontalLoopEphi)
    return (twice_sin * x) * Complex{3.0 * x * x - 1.0, 3.0 * x};
  if (integrand != sommerfeld::Integrand::kHorizontalLoopHz) return twice_sin * Complex{x, 1.0};
  const Real sin2 = square(point.sin), near = (15.0 * sin2 - 9.0) * x * x;
  return twice_sin * Complex{x * (4.0 - 6.0 * sin2 + near), square(point.cos) + near};
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
