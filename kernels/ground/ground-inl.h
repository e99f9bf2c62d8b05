// The ground as the formulas see it: a wavenumber and a complex permittivity.

#if defined(GROUNDSWEEP_GROUND_GROUND_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_GROUND_GROUND_INL_H
#undef GROUNDSWEEP_GROUND_GROUND_INL_H
#else
#define GROUNDSWEEP_GROUND_GROUND_INL_H
#endif

#include "kernels/batch.h"
#include "kernels/domain.h"
#include "kernels/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

struct Ground {
  Real wavenumber;
  /// n² = ε - iq (Burrows 1937, eq. 18), with q capped at kPerfectLoss. Im n² is never +0, so roots
  /// take the limit from the lossy side.
  Complex permittivity;
  Mask perfect;
  Mask in_domain;
};

/// q = σ/(ω ε0).
HWY_INLINE Real loss_term(const Real& frequency, const Real& conductivity) {
  return abs(conductivity) / (2 * kPi * kVacuumPermittivity * frequency);
}

inline Ground make_ground(const Real& frequency, const Real& permittivity,
                          const Real& conductivity) {
  const Real q = loss_term(frequency, conductivity);
  const Mask perfect = q >= kPerfectLoss;
  return {kWavenumberPerHertz * frequency, Complex{permittivity, -select(perfect, kPerfectLoss, q)},
          perfect, (permittivity >= 1.0) & (permittivity <= kMaxPermittivity)};
}

/// Reads the three inputs that start at slot `frequency`: frequency, permittivity, conductivity.
HWY_INLINE Ground read_ground(const Batch& batch, const Lanes& lanes, int frequency = 0) {
  return make_ground(lanes.read(batch.inputs[frequency]), lanes.read(batch.inputs[frequency + 1]),
                     lanes.read(batch.inputs[frequency + 2]));
}

/// |τ²(1 - τ²)|: Burrows's numerical distance (eq. 20) for each radian of path.
HWY_INLINE Real numerical_distance_per_radian(const Ground& ground) {
  return select(ground.perfect, 0.0, abs(ground.permittivity - 1.0) / norm(ground.permittivity));
}

/// √(n² - 1 + s²) at elevation sine s: the sine of the refracted ray, times n.
HWY_INLINE Complex refracted_sine(const Complex& permittivity, const Real& sine) {
  return sqrt_of_right_half((permittivity - 1.0) + sine * sine);
}

/// Δ, which makes the reflection coefficient (s - Δ)/(s + Δ) (Burrows 1937, Appendix II).
HWY_INLINE Complex surface_impedance(const Complex& permittivity, const Real& sine,
                                     Polarization polarization) {
  const Complex root = refracted_sine(permittivity, sine);
  return polarization == Polarization::kVertical ? root / permittivity : root;
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
