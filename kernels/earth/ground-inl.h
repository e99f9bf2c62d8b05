// The ground as the formulas see it: a wavenumber and a complex permittivity.

#if defined(GROUNDSWEEP_EARTH_GROUND_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_EARTH_GROUND_INL_H
#undef GROUNDSWEEP_EARTH_GROUND_INL_H
#else
#define GROUNDSWEEP_EARTH_GROUND_INL_H
#endif

#include "kernels/core/domain.h"
#include "kernels/core/simd/lanes-inl.h"
#include "kernels/earth/earth.h"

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

/// The base alone. `lanes` is Lanes, RowLanes or OnePoint.
template <class Reader>
HWY_INLINE Ground read_ground(const Earth& earth, Reader& lanes) {
  return make_ground(lanes.read(earth.frequency), lanes.read(earth.base.permittivity),
                     lanes.read(earth.base.conductivity));
}

HWY_INLINE Mask is_vacuum(const Ground& ground) {
  return (ground.permittivity.re == 1.0) & (ground.permittivity.im == 0.0);
}

/// |n² - 1|/|n⁴|: Burrows's numerical distance (eq. 20) for each radian of path.
HWY_INLINE Real numerical_distance_per_radian(const Ground& ground) {
  return select(ground.perfect, 0.0, abs(ground.permittivity - 1.0) / norm(ground.permittivity));
}

/// The lateral wave, which runs through the ground, is exp(-this) times a smooth function, relative
/// to the image's wave. m² = n² - 1, and the lengths are from the image, in radians.
HWY_INLINE Complex lateral_exponent(const Complex& n_minus_one, const Complex& m,
                                    const Real& distance, const Real& height, const Real& range) {
  const Real excess = square(height) / (range + distance);  // range - distance.
  return times_i(n_minus_one * distance - excess) + m * height;
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
