// The plane-wave reflection coefficient (Burrows 1937, Appendix II), in real arithmetic arranged so
// that R, 1 + R, 1 - K and ψ all keep their digits: at grazing angles, and where n² is near 1.

#if defined(GROUNDSWEEP_EARTH_FRESNEL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_EARTH_FRESNEL_INL_H
#undef GROUNDSWEEP_EARTH_FRESNEL_INL_H
#else
#define GROUNDSWEEP_EARTH_FRESNEL_INL_H
#endif

#include "kernels/earth/ground-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// For 0 ≤ degrees ≤ 90, with relative error under 5e-16. The cosine is the sine of 90 - degrees.
HWY_INLINE Real sine_of_degrees(const Real& degrees) {
  constexpr auto kSine = alternating_inverse_factorials<10>(3);
  const Real x = kRadiansPerDegree * degrees, x2 = x * x;
  return min(x - x * x2 * polynomial(x2, kSine), 1.0);
}

/// R = (s - Δ)/(s + Δ) = (y - 1)/(y + 1), where s is the sine of the elevation, Δ is the surface
/// impedance and y = s/Δ. Every member after `unit` is multiplied by that positive number.
struct Fresnel {
  Real sine, unit;
  Complex admittance;    ///< 1/Δ = (a - ib)/2.
  Real admittance_norm;  ///< 1/|Δ|², Burrows's c.
  Real excess;           ///< |y|² - 1.

  HWY_INLINE Complex impedance() const { return conj(admittance) / admittance_norm; }
  HWY_INLINE Real y_norm() const { return sine * sine * admittance_norm; }
  HWY_INLINE Real denominator() const { return unit + y_norm() + (sine + sine) * admittance.re; }
  HWY_INLINE Complex numerator() const { return {excess, (sine + sine) * admittance.im}; }
  HWY_INLINE Complex coefficient() const { return numerator() / denominator(); }
  /// (1 + R)/s = 2/(s + Δ), which does not vanish at grazing incidence.
  HWY_INLINE Complex one_plus_coefficient_per_sine() const {
    return (admittance + sine * admittance_norm) * (2.0 / denominator());
  }
  HWY_INLINE Complex one_plus_coefficient() const { return sine * one_plus_coefficient_per_sine(); }
  HWY_INLINE Real one_minus_magnitude() const {
    return 4.0 * sine * admittance.re / (denominator() * (1.0 + abs(coefficient())));
  }
  /// ψ of R = -K exp(iψ), in radians.
  HWY_INLINE Real psi() const { return arg(-numerator()); }
};

/// A reflection whose y is real and the same at every angle, given as the ratio of `y` to `one`.
HWY_INLINE Fresnel constant_fresnel(double y, double one) {
  return {1.0, one * one, Complex(y * one), y * y, y * y - one * one};
}

HWY_INLINE Fresnel select(const Mask& mask, const Fresnel& yes, const Fresnel& no) {
  return {select(mask, yes.sine, no.sine), select(mask, yes.unit, no.unit),
          select(mask, yes.admittance, no.admittance),
          select(mask, yes.admittance_norm, no.admittance_norm),
          select(mask, yes.excess, no.excess)};
}

/// A perfect conductor is a mirror even at zero elevation, where every other ground has R = -1.
HWY_INLINE Fresnel mirror(Polarization polarization) {
  return polarization == Polarization::kVertical ? constant_fresnel(1, 0) : constant_fresnel(0, 1);
}

/// Δ is √(n² - 1 + s²), divided by n² for vertical polarization. The unit is |n² - 1 + s²|.
HWY_INLINE Fresnel fresnel(const Complex& permittivity, const Real& sine,
                           Polarization polarization) {
  const Real epsilon = permittivity.re, q = -permittivity.im, s2 = sine * sine;
  const Complex radicand{(epsilon - 1.0) + s2, q};
  const Real modulus = root_and_inverse(norm(radicand)).value;
  const Root root = root_and_inverse(0.5 * (modulus + radicand.re));
  const Real u = root.value, v = q * root.half_inverse;
  const Real lag = (v + v) * v;  // The modulus minus the real part.
  if (polarization == Polarization::kHorizontal) {
    return {sine, modulus, {u, v}, 1.0, (1.0 - epsilon) - lag};
  }
  return {sine,
          modulus,
          {epsilon * u + q * v, v * ((2.0 - epsilon) - (s2 + s2) - lag)},
          norm(permittivity),
          (epsilon - 1.0) * ((epsilon + 1.0) * s2 - 1.0) + (s2 * square(q) - lag)};
}

/// The range, in radians, from which a surface impedance gives the ground wave to
/// kValidityTolerance. It takes Δ as constant over the rays near the reflected one. With the
/// contrast c = |n² - 1 + s²|, that errs by 2/(rc) over a ground that is nearly air, and by up to
/// 3/r more, as measured, until the ground is dense.
HWY_INLINE Real norton_nearest_range(const Real& contrast) {
  constexpr double kDense = 60;
  return (2 * kDense + (2 + 3 * kDense) * contrast) /
         (kValidityTolerance * contrast * (kDense + contrast));
}

/// With the limits for a perfect ground and for none, which hold at zero elevation too.
HWY_INLINE Fresnel reflect(const Ground& ground, const Real& sine, Polarization polarization) {
  Fresnel ray = fresnel(ground.permittivity, sine, polarization);
  const Mask vacuum = is_vacuum(ground);
  if (HWY_UNLIKELY(any(ground.perfect | vacuum))) {
    ray = select(ground.perfect, mirror(polarization), select(vacuum, constant_fresnel(1, 1), ray));
  }
  return ray;
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
