// Two forms of the Faddeeva function w(z) = erfcx(-iz), one of which attenuates a surface wave.

#if defined(GROUNDSWEEP_SPECIAL_FADDEEVA_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SPECIAL_FADDEEVA_INL_H
#undef GROUNDSWEEP_SPECIAL_FADDEEVA_INL_H
#else
#define GROUNDSWEEP_SPECIAL_FADDEEVA_INL_H
#endif

#include <array>

#include "kernels/core/simd/complex-inl.h"
#include "kernels/core/special/coefficients.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// The relative error of both functions, for Re ζ ≥ 0 and |ζ| < 1e75.
inline constexpr double kFaddeevaError = 2e-12;

/// From this |ζ²| the asymptotic series below is good to 1e-12, and the rational fit, which would
/// overflow far enough out, is not used.
inline constexpr double kFaddeevaAsymptoticFrom = 400;

/// 1 - √π ζ erfcx(ζ) from u = 1/ζ², for Re ζ ≥ 0 and |ζ²| ≥ kFaddeevaAsymptoticFrom (DLMF 7.12.1).
HWY_INLINE Complex distant_attenuation(const Complex& u) {
  constexpr std::array kTerms{1 / 2.0, -3 / 4.0, 15 / 8.0, -105 / 16.0, 945 / 32.0, -10395 / 64.0};
  return u * polynomial(u, kTerms);
}

/// Sommerfeld's attenuation function F = 1 - √π ζ erfcx(ζ). With ζ = iv it is Norton's
/// 1 - i√π v w(-v). Its relative error holds also where F is small.
HWY_INLINE Complex attenuation_function(const Complex& zeta) {
  const Mask distant = norm(zeta) >= kFaddeevaAsymptoticFrom;
  if (all(distant)) return distant_attenuation(1.0 / square(zeta));
  const Complex fitted =
      polynomial(zeta, kAttenuationNumerator) / polynomial(zeta, kErfcxDenominator);
  if (!any(distant)) return fitted;
  return select(distant, distant_attenuation(1.0 / square(zeta)), fitted);
}

/// What F has left of the imaginary axis, beside F(-ζ): the wave that an inductive surface traps.
/// It is zero on the right.
HWY_INLINE Complex trapped_attenuation(const Complex& zeta) {
  return select(zeta.re < 0.0, zeta * exp(square(zeta)) * (-2 / std::numbers::inv_sqrtpi),
                Complex(0.0));
}

/// F for any passive surface, whose ζ has Re ζ² ≤ 0 where Re ζ < 0 (DLMF 7.4.2).
HWY_INLINE Complex continued_attenuation(const Complex& zeta) {
  const Complex right = attenuation_function(zeta * copysign(1.0, zeta.re + 0.0));
  return HWY_LIKELY(!any(zeta.re < 0.0)) ? right : right + trapped_attenuation(zeta);
}

/// exp(ζ²) erfc(ζ).
inline Complex erfcx(const Complex& zeta) {
  const Complex fitted = polynomial(zeta, kErfcxNumerator) / polynomial(zeta, kErfcxDenominator);
  const Mask distant = norm(zeta) >= kFaddeevaAsymptoticFrom;
  if (!any(distant)) return fitted;
  const Complex inverse = 1.0 / zeta;
  return select(distant,
                (1.0 - distant_attenuation(square(inverse))) * inverse * std::numbers::inv_sqrtpi,
                fitted);
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
