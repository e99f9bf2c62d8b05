// The functions of n² alone that Wise's solution is written in (Burrows 1937, Appendix I).
//
// In its letters, τ = 1/n, k = 1/(n² + 1) and l = 1 - k. With x the distance in radians and the
// pole at √l, van der Pol's integral for the Hertzian potential is
//
//   W = √k/(1 - τ⁴) ∫ s (s² - l)^(-3/2) exp(ix(1 - s)) ds,   from s = 1 to n.
//
// Each end s = a of the path sends out a wave, through the air from 1 and through the ground from
// n, whose shape depends on how far that end is from ±√l:
//
//   W = (G(1) - τ² L G(n))/(1 - τ⁴),   L = exp(ix(1 - n)),
//   G = 1 - ∫₀^∞ exp(-t) dt/√((1 + t/c₁)(1 + t/c₂)),   c₁ = ix(a - √l),  c₂ = ix(a + √l).

#if defined(GROUNDSWEEP_SURFACE_WAVE_CONTRAST_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SURFACE_WAVE_CONTRAST_INL_H
#undef GROUNDSWEEP_SURFACE_WAVE_CONTRAST_INL_H
#else
#define GROUNDSWEEP_SURFACE_WAVE_CONTRAST_INL_H
#endif

#include "kernels/earth/ground-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

struct Contrast {
  Complex n, n_minus_one, tau, tau2;
  Complex k, l;   ///< Eqs. 46 and 47.
  Complex pole;   ///< √l.
  Complex scale;  ///< 1/(1 - τ⁴), and NaN for n = 1.
};

inline Contrast make_contrast(const Complex& n2) {
  Contrast c;
  c.n = sqrt_of_right_half(n2);
  c.n_minus_one = (n2 - 1.0) / (c.n + 1.0);
  c.tau = 1.0 / c.n;
  c.tau2 = square(c.tau);
  c.k = 1.0 / (n2 + 1.0);
  c.l = 1.0 - c.k;
  c.pole = sqrt_of_right_half(c.l);
  c.scale = c.l * n2 / (n2 - 1.0);
  return c;
}

/// c₁/x at the air's end: i(1 - √l), without the cancellation.
HWY_INLINE Complex air_pole_gap(const Contrast& c) { return times_i(c.k / (1.0 + c.pole)); }

/// L, the phase and decay of the wave through the ground.
HWY_INLINE Complex lateral_delay(const Contrast& c, const Real& x) {
  return exp(times_minus_i(c.n_minus_one) * x);
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
