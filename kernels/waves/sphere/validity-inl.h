// Where the theory of the smooth sphere holds. docs/physics/sphere.md gives the errors behind each
// limit, and fock.h defines the symbols.

#if defined(GROUNDSWEEP_SPHERE_VALIDITY_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SPHERE_VALIDITY_INL_H
#undef GROUNDSWEEP_SPHERE_VALIDITY_INL_H
#else
#define GROUNDSWEEP_SPHERE_VALIDITY_INL_H
#endif

#include "kernels/waves/sphere/variables-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// The heights y to which fock_attenuation is tested.
inline constexpr double kMaxFockHeight = 1000;

/// Fock's theory has no near field, which is small from here on.
inline constexpr double kFockFromRadians = 50;

/// The small-angle form errs in amplitude by the slope of the reflected ray, which may be 0.1, and
/// in phase by its fourth power. This is the (kd)³ from which that phase is under 0.02.
HWY_INLINE Real cube_of_small_angle_range(const Real& sum_of_heights) {
  return square(square(sum_of_heights)) * (1 / (8 * 0.02));
}

inline Mask theory_holds(const SphereLinks& links, const Sphere& sphere, const SpherePath& path) {
  const Ground& ground = sphere.ground;
  const Real m2 = square(sphere.m), heights = path.lower + path.higher;
  const Real kd = ground.wavenumber * path.distance, kh = ground.wavenumber * heights;

  // Fock's expansion drops terms of the order (1 + x)/m².
  Mask holds = ground.in_domain & (1.0 + path.x <= 0.05 * m2) & (path.y2 <= kMaxFockHeight) &
               (1000.0 * path.higher <= sphere.radius) & (path.angle <= 2.5);
  // |q|² of horizontal polarization is m²|n² - 1|. Where it is small, the ground is no impedance.
  holds = holds & (norm(sphere.q_horizontal) >= 100.0);
  // An impedance carries no wave through the ground, so that wave must have died.
  const Real damping = sphere.loss_along * kd + sphere.loss_upwards * kh;
  holds = holds & ((path.x <= 0.01) | (damping >= 7.0 + 2.0 * path.x));

  if (links.method != SphereMethod::kFock) return holds;
  if (!links.part_of_path) holds = holds & (kd >= kFockFromRadians);
  return holds & (kd >= 10.0 * kh) & (kd * square(kd) >= cube_of_small_angle_range(kh));
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
