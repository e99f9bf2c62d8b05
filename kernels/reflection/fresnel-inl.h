// The plane-wave reflection coefficient (Burrows 1937, Appendix II), in real arithmetic arranged so
// that R, 1 + R, 1 - K and ψ all keep their digits: at grazing angles, and where n² is near 1.

#if defined(GROUNDSWEEP_REFLECTION_FRESNEL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_REFLECTION_FRESNEL_INL_H
#undef GROUNDSWEEP_REFLECTION_FRESNEL_INL_H
#else
#define GROUNDSWEEP_REFLECTION_FRESNEL_INL_H
#endif

#include "kernels/ground/ground-inl.h"
#include "kernels/simd/inverse_root-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// For 0 ≤ degrees ≤ 90, with relative error under 5e-16. The cosine is the sine of 90 - degrees.
HWY_INLINE Real sine_of_degrees(const Real& degrees) {
  constexpr auto kSine = alternating_inverse_factorials<10>(3);
  const Real x = kRadiansPerDegree * degrees, x2 = x * x;
  return min(x - x * x2 * polynomial(x2, kSine), 1.0);
}

/// R = (y - 1)/(y + 1) with y = s/Δ. Every member is multiplied by the same positive `unit`.
struct Fresnel {
  Real unit;
  Complex y;
  Real y_norm;  ///< |y|².
  Real excess;  ///< |y|² - 1.

  HWY_INLINE Real denominator() const { return unit + y_norm + (y.re + y.re); }
  HWY_INLINE Complex numerator() const { return {excess, y.im + y.im}; }
  HWY_INLINE Complex coefficient() const { return numerator() / denominator(); }
  HWY_INLINE Complex one_plus_coefficient() const { return (y + y_norm) * (2.0 / denominator()); }
  HWY_INLINE Real one_minus_magnitude() const {
    return 4.0 * y.re / (denominator() * (1.0 + abs(coefficient())));
  }
  /// ψ of R = -K exp(iψ), in radians.
  HWY_INLINE Real psi() const { return arg(-numerator()); }
};

/// A reflection whose y is real and the same at every angle, given as the ratio of `y` to `one`.
HWY_INLINE Fresnel constant_fresnel(double y, double one) {
  return {one * one, Complex(y * one), y * y, y * y - one * one};
}

HWY_INLINE Fresnel select(const Mask& mask, const Fresnel& yes, const Fresnel& no) {
  return {select(mask, yes.unit, no.unit), select(mask, yes.y, no.y),
          select(mask, yes.y_norm, no.y_norm), select(mask, yes.excess, no.excess)};
}

/// A perfect conductor is a mirror even at zero elevation, where every other ground has R = -1.
HWY_INLINE Fresnel mirror(Polarization polarization) {
  return polarization == Polarization::kVertical ? constant_fresnel(1, 0) : constant_fresnel(0, 1);
}

HWY_INLINE Mask is_vacuum(const Ground& ground) {
  return (ground.permittivity.re == 1.0) & (ground.permittivity.im == 0.0);
}

/// 1/Δ = (a - ib)/2, multiplied by |n² - 1 + s²|.
struct Admittance {
  Real modulus;  ///< |n² - 1 + s²|, Burrows's s.
  Real lag;      ///< The modulus less its real part r.
  Complex scaled;
};

HWY_INLINE Admittance surface_admittance(const Complex& permittivity, const Real& sine,
                                         Polarization polarization) {
  const Real epsilon = permittivity.re, q = -permittivity.im, s2 = sine * sine;
  const Complex radicand{(epsilon - 1.0) + s2, q};
  const Real modulus = root_and_inverse(norm(radicand)).value;
  const Root root = root_and_inverse(0.5 * (modulus + radicand.re));
  const Real u = root.value, v = q * root.half_inverse;
  const Real lag = (v + v) * v;
  if (polarization == Polarization::kHorizontal) return {modulus, lag, {u, v}};
  return {modulus, lag, {epsilon * u + q * v, v * ((2.0 - epsilon) - (s2 + s2) - lag)}};
}

HWY_INLINE Fresnel fresnel(const Ground& ground, const Real& sine, Polarization polarization) {
  const auto [modulus, lag, scaled] = surface_admittance(ground.permittivity, sine, polarization);
  const Real epsilon = ground.permittivity.re, s2 = sine * sine;
  Fresnel result{modulus, scaled * sine, s2, (1.0 - epsilon) - lag};
  if (polarization == Polarization::kVertical) {
    result.y_norm = s2 * norm(ground.permittivity);
    result.excess = (epsilon - 1.0) * ((epsilon + 1.0) * s2 - 1.0) +
                    (s2 * square(ground.permittivity.im) - lag);
  }
  const Mask vacuum = is_vacuum(ground);
  if (HWY_LIKELY(!any(ground.perfect | vacuum))) return result;
  return select(ground.perfect, mirror(polarization),
                select(vacuum, constant_fresnel(1, 1), result));
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
