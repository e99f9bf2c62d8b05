// J0 and J1 of real argument, for 0 ≤ x < 8e8. The error of each is under 3e-13 of its envelope,
// which is min(1, 1/√x) for J0 and min(x, 1/√x) for J1.

#if defined(GROUNDSWEEP_SPECIAL_REAL_BESSEL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SPECIAL_REAL_BESSEL_INL_H
#undef GROUNDSWEEP_SPECIAL_REAL_BESSEL_INL_H
#else
#define GROUNDSWEEP_SPECIAL_REAL_BESSEL_INL_H
#endif

#include <numbers>

#include "kernels/core/simd/elementary-inl.h"
#include "kernels/core/special/real_coefficients.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

HWY_INLINE Real bessel_j0(const Real& x) {
  const Mask near = x < kBesselFarFrom;
  const Real series = polynomial(x * x, kBesselJ0);
  if (all(near)) return series;
  // Hankel's form (DLMF 10.17.3), with the shift of π/4 multiplied out so that x is not rounded.
  const Real inverse = 1.0 / x, t = inverse * inverse;
  const Real p = polynomial(t, kBesselP0), q = polynomial(t, kBesselQ0) * inverse;
  const SinCos wave = sincos(x);
  return select(
      near, series,
      std::numbers::inv_sqrtpi * sqrt(inverse) * ((p + q) * wave.cos + (p - q) * wave.sin));
}

/// J1(x)/x, which is 1/2 at zero.
HWY_INLINE Real bessel_j1_over_x(const Real& x) {
  const Mask near = x < kBesselFarFrom;
  if (all(near)) return polynomial(x * x, kBesselJ1OverX);
  const Real inverse = 1.0 / x, t = inverse * inverse;
  const Real p = polynomial(t, kBesselP1), q = polynomial(t, kBesselQ1) * inverse;
  const SinCos wave = sincos(x);
  const Real far = std::numbers::inv_sqrtpi * inverse * sqrt(inverse) *
                   ((p + q) * wave.sin - (p - q) * wave.cos);
  return any(near) ? select(near, polynomial(x * x, kBesselJ1OverX), far) : far;
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
