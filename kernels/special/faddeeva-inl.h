// The Faddeeva function, and the form of it that attenuates a surface wave.

#if defined(GROUNDSWEEP_SPECIAL_FADDEEVA_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SPECIAL_FADDEEVA_INL_H
#undef GROUNDSWEEP_SPECIAL_FADDEEVA_INL_H
#else
#define GROUNDSWEEP_SPECIAL_FADDEEVA_INL_H
#endif

#include <array>

#include "kernels/simd/complex-inl.h"
#include "kernels/special/coefficients.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// From this |ζ²| the asymptotic series below is good to 1e-12, and the rational fit, which would
/// overflow far enough out, is not used.
inline constexpr double kFaddeevaAsymptoticFrom = 400;

/// 1 - √π ζ erfcx(ζ) from u = 1/ζ², for Re ζ ≥ 0 and |ζ²| ≥ kFaddeevaAsymptoticFrom (DLMF 7.12.1).
HWY_INLINE Complex distant_attenuation(const Complex& u) {
  constexpr std::array kTerms{1 / 2.0, -3 / 4.0, 15 / 8.0, -105 / 16.0, 945 / 32.0, -10395 / 64.0};
  return u * polynomial(u, kTerms);
}

/// Sommerfeld's attenuation function F = 1 - √π ζ erfcx(ζ). With ζ = iv it is Norton's
/// 1 - i√π v w(-v). For Re ζ ≥ 0 and |ζ| < 1e75, the relative error is under 2e-12, also where F is
/// small.
HWY_INLINE Complex attenuation_function(const Complex& zeta) {
  const Mask distant = norm(zeta) >= kFaddeevaAsymptoticFrom;
  if (all(distant)) return distant_attenuation(1.0 / square(zeta));
  const Complex fitted =
      polynomial(zeta, kAttenuationNumerator) / polynomial(zeta, kErfcxDenominator);
  if (!any(distant)) return fitted;
  return select(distant, distant_attenuation(1.0 / square(zeta)), fitted);
}

/// exp(ζ²) erfc(ζ) for Re ζ ≥ 0 and |ζ| < 1e75, with relative error under 2e-12.
inline Complex erfcx(const Complex& zeta) {
  const Complex fitted = polynomial(zeta, kErfcxNumerator) / polynomial(zeta, kErfcxDenominator);
  const Mask distant = norm(zeta) >= kFaddeevaAsymptoticFrom;
  if (!any(distant)) return fitted;
  const Complex inverse = 1.0 / zeta;
  return select(distant,
                (1.0 - distant_attenuation(square(inverse))) * inverse * std::numbers::inv_sqrtpi,
                fitted);
}

/// w(z) = exp(-z²) erfc(-iz) for |z| < 1e75. The relative error is under 2e-12 for Im z ≥ 0. Below
/// the real axis, where w has zeros, that is relative to the larger of w(z) and w(-z).
inline Complex faddeeva(const Complex& z) {
  const Mask below = z.im < 0.0;
  const Complex upper = erfcx(select(below, times_i(z), times_minus_i(z)));
  if (!any(below)) return upper;
  return select(below, 2.0 * exp(-square(z)) - upper, upper);
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
