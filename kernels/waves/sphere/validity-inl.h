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

/// Whether a wave of this q is trapped, and still counts. The other modes fall by 2 nepers or less
/// for a unit of x, and its own exponent may be out by `doubt`.
HWY_INLINE Mask trapped_wave_lives(const Complex& q, const SpherePath& path, const Real& doubt) {
  constexpr double kDead = 12, kOthersFall = 2;
  const Real with_height = q.re * min(path.y1 + path.y2, 0.5 * norm(q));
  return (q.re > -q.im) & (path.x * (-square(q).im - kOthersFall) + with_height < kDead + doubt);
}

/// What an impedance cannot show of a covered ground.
HWY_NOINLINE inline Mask cover_is_an_impedance(const SphereLinks& links, const Sphere& sphere,
                                               const SpherePath& path) {
  const bool fock = links.method == SphereMethod::kFock,
             vertical = links.flat.polarization == Polarization::kVertical;
  const Real kd = sphere.surface.base.wavenumber * path.distance;
  // `full` has the exact field of the flat earth, and errs only in what curvature does to that.
  const Real exposure = fock ? Real(1.0) : min(path.x * sqrt(path.x), 1.0);
  const Mask exposed = exposure > 1e-3;
  Mask fails =
      exposed & !inner_waves_are_dead(sphere.surface, kd, 0.5 * (7.0 + 2.0 * path.x), {0.0, 0.0});
  if (vertical || !fock) {
    const Real phase_error = 2.0 * path.x * norm(sphere.q_vertical) * sphere.tm_error;
    fails = fails |
            (trapped_wave_lives(sphere.q_vertical, path, phase_error) &
             (phase_error * exposure > 0.1)) |
            (exposed & (sphere.tm_error > 0.05) & (kd < 1000.0 * max(sphere.tm_error, 1.0)));
  }
  // A trapped wave of the other polarization is far too slow for small angles.
  if (!vertical) fails = fails | (exposed & trapped_wave_lives(sphere.q_horizontal, path, 0.0));
  if (fock && links.part_of_path) {
    // Millington's rule takes the curves as smooth. A trapped wave gives them nulls, and turns.
    // Up to this numerical distance on a leg, the rule is as near to Wait's sum as on other ground.
    constexpr double kWeak = 2;
    const Complex& q = sphere.q(links.flat.polarization);
    fails = fails | ((q.im > kTrapsFrom * max(q.re, 0.0)) & (path.x * norm(q) > kWeak));
  }
  return !fails;
}

inline Mask theory_holds(const SphereLinks& links, const Sphere& sphere, const SpherePath& path) {
  const Surface& surface = sphere.surface;
  const Ground& ground = surface.base;
  const Real m2 = square(sphere.m), heights = path.lower + path.higher;
  const Real kd = ground.wavenumber * path.distance, kh = ground.wavenumber * heights;

  // Fock's expansion drops terms of the order (1 + x)/m².
  Mask holds = surface.in_domain & (1.0 + path.x <= 0.05 * m2) & (path.y2 <= kMaxFockHeight) &
               (1000.0 * path.higher <= sphere.radius) & (path.angle <= 2.5);
  // |q|² of horizontal polarization is m²|n² - 1|. Where it is small, the ground is no impedance.
  holds = holds & (norm(sphere.q_horizontal) >= 100.0);
  // An impedance carries no wave through the ground, so that wave must have died.
  const Real damping = sphere.loss_along * kd + sphere.loss_upwards * kh;
  holds = holds & (surface.covered | (path.x <= 0.01) | (damping >= 7.0 + 2.0 * path.x));
  if (HWY_UNLIKELY(any(surface.covered)))
    holds = holds & (cover_is_an_impedance(links, sphere, path) | !surface.covered);

  if (links.method != SphereMethod::kFock) return holds;
  if (!links.part_of_path) holds = holds & (kd >= kFockFromRadians);
  return holds & (kd >= 10.0 * kh) & (kd * square(kd) >= cube_of_small_angle_range(kh));
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
