// Where the magnitude of a far-field formula holds. That is much closer in than its phase does,
// because the induction field is in quadrature with the radiation field.

#if defined(GROUNDSWEEP_RAYS_MAGNITUDE_BOUNDS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_RAYS_MAGNITUDE_BOUNDS_INL_H
#undef GROUNDSWEEP_RAYS_MAGNITUDE_BOUNDS_INL_H
#else
#define GROUNDSWEEP_RAYS_MAGNITUDE_BOUNDS_INL_H
#endif

#include "kernels/waves/rays/norton-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// The range that |E/E0| is expected in.
struct MagnitudeBounds {
  Real estimate, doubt;

  HWY_INLINE Mask not_far_above(const Real& magnitude) const {
    return estimate + doubt <= (1 + kMargin) * magnitude;
  }
  HWY_INLINE Mask not_far_below(const Real& magnitude) const {
    return estimate - doubt >= (1 - kMargin) * magnitude;
  }

  /// For the terms that a formula lacks and for the doubt together.
  static constexpr double kMargin = 1.5 * kValidityTolerance;
};

/// Adds the near fields of the dipole and of its image to Norton's formula. `reflection` is from
/// with_surface_wave(). What stays in doubt is how the ground, as far as it is not a mirror, treats
/// the near field. The wave through the ground is the caller's to test.
HWY_INLINE MagnitudeBounds magnitude_bounds(const RayGround& surface, const Rays& rays,
                                            const Incidence& wave, const Complex& reflection) {
  const Real& inverse = rays.inverse_reflected;
  const Complex estimate = with_dipole_and_image(rays, surface.vertical,
                                                 reflection * image_wave(rays, surface.vertical));

  const Real softness = abs(surface.vertical ? 2.0 - reflection : reflection);
  Real doubt = softness * (0.3 + inverse * (1.0 + inverse));
  // Between its near form and its far one, that wave is up to a third larger than either.
  if (!surface.vertical) doubt += 1.4 * tm_wave_size(surface, rays);
  // Over a ground that is nearly air, Norton's surface wave is itself in doubt: see norton_holds().
  doubt += select(wave.contrast < 1.0, 2.0 * abs(reflection - wave.one_plus_r), 0.0) /
           max(wave.contrast, 1e-300);
  // Under a layer the reflection may change fast with the angle.
  if (HWY_UNLIKELY(surface.any_covered))
    doubt += select(surface.covered, softness / wave.contrast, 0.0);
  return {abs(estimate), doubt * rays.direct * square(inverse)};
}

/// The wave through the ground comes on top of MagnitudeBounds::kMargin, and so has half its usual
/// room.
HWY_INLINE Mask lateral_wave_fits_margin(const RayGround& surface, const Rays& rays,
                                         const Incidence& wave, const Real& magnitude) {
  return inner_waves_are_small(surface, rays, wave, square(0.5 * magnitude));
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
