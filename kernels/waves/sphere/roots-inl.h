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

/// The roots numbered from `first`, the least being 0. NaN if they do not converge.
HWY_NOINLINE inline Complex mode_roots(const Complex& q, std::size_t first) {
  // With t = z exp(-iπ/3), root s nearly solves ⅔z^1.5 = (s + ¼)π + atan(q exp(2πi/3)/√z). That
  // gives each lane a root of its own, so none is missed or doubled.
  const Complex turned = q * std::conj(kOutgoing);
  const Real phase = (lane_numbers() + (static_cast<double>(first) + 0.25)) * kPi;
  Complex root_z(exp(log(1.5 * phase) * (1.0 / 3)));
  constexpr int kPhaseSteps = 2;
  for (int step = 0; step < kPhaseSteps; ++step) {
    const Complex across = times_i(turned);
    // For passive ground the arctangent's real part is in (-π/4, 3π/4), so its cut is put there.
    const Complex angle = times_minus_i(log(times_minus_i((root_z + across) / (root_z - across))));
    const Complex cube = 1.5 * (phase + kPi / 4 + 0.5 * angle);
    root_z = exp(log(cube) * (1.0 / 3));
  }

  // Halley's method on f = w′ - qw, for which f′ = tw - qw′ and f″ = w + tf.
  Complex t = -square(root_z) * std::conj(kOutgoing);
  constexpr int kMostSteps = 8;
  constexpr double kLastStep = 1e-5;  // It leaves its cube.
  for (int step = 0; step < kMostSteps; ++step) {
    const Airy w = airy(t * kOutgoing);
    const Complex slope = w.slope * kOutgoing;
    const Complex f = slope - q * w.value, inverse = 1.0 / (t * w.value - q * slope);
    const Complex newton = f * inverse;
    const Complex change = newton / (1.0 - 0.5 * newton * (w.value + t * f) * inverse);
    t -= change;
    if (all(norm(change) < kLastStep * kLastStep)) return t;
  }
  return Complex(kNaN);
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
