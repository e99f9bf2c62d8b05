// The modes of the sphere: the roots t of w′(t) = q w(t), in the symbols of fock.h.

#if defined(GROUNDSWEEP_SPHERE_ROOTS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SPHERE_ROOTS_INL_H
#undef GROUNDSWEEP_SPHERE_ROOTS_INL_H
#else
#define GROUNDSWEEP_SPHERE_ROOTS_INL_H
#endif

#include "kernels/waves/sphere/height_gain-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// Halley's method on f = w′ - qw, for which f′ = tw - qw′ and f″ = w + tf. A lane that does not
/// converge is NaN, and so stays one that starts so.
HWY_NOINLINE inline Complex polished_roots(const Complex& q, Complex t, int most_steps) {
  constexpr double kLastStep = 1e-5;  // It leaves its cube.
  for (int step = 1;; ++step) {
    const Airy w = airy(t * kOutgoing);
    const Complex slope = w.slope * kOutgoing;
    const Complex f = slope - q * w.value, inverse = 1.0 / (t * w.value - q * slope);
    const Complex newton = f * inverse;
    const Complex change = newton / (1.0 - 0.5 * newton * (w.value + t * f) * inverse);
    t -= change;
    const Mask moving = norm(change) >= kLastStep * kLastStep;
    if (!any(moving) || step == most_steps) return select(moving, Complex(kNaN), t);
  }
}

/// With t = z exp(-iπ/3), root s nearly solves ⅔z^1.5 = (s + ¼)π + atan(q exp(2πi/3)/√z). These are
/// its solutions for s from `first` on, with the arctangent's real part within π/2 of `middle`.
HWY_INLINE Complex row_of_guesses(const Complex& q, std::size_t first, double middle, int steps) {
  const Complex across = times_i(q * std::conj(kOutgoing)), turn = std::polar(1.0, -2 * middle);
  const Real phase = (lane_numbers() + (static_cast<double>(first) + 0.25)) * kPi;
  Complex root_z(exp(log(1.5 * phase) * (1.0 / 3)));
  for (int step = 0; step < steps; ++step) {
    const Complex angle = times_minus_i(log(turn * (root_z + across) / (root_z - across)));
    root_z = exp(log(1.5 * (phase + middle + 0.5 * angle)) * (1.0 / 3));
  }
  return -square(root_z) * std::conj(kOutgoing);
}

/// The roots numbered from `first`, the least being 0, of a surface that traps no wave. Each lane
/// then has a root of its own, so none is missed or doubled. NaN if they do not converge.
HWY_NOINLINE inline Complex mode_roots(const Complex& q, std::size_t first) {
  constexpr int kPhaseSteps = 2, kMostSteps = 8;
  return polished_roots(q, row_of_guesses(q, first, kPi / 4, kPhaseSteps), kMostSteps);
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
