// Two rays, with or without Norton's surface wave, and where that sum holds.

#if defined(GROUNDSWEEP_RAYS_NORTON_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_RAYS_NORTON_INL_H
#undef GROUNDSWEEP_RAYS_NORTON_INL_H
#else
#define GROUNDSWEEP_RAYS_NORTON_INL_H
#endif

#include "kernels/core/special/faddeeva-inl.h"
#include "kernels/earth/fresnel-inl.h"
#include "kernels/waves/rays/rays-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// What the formulas need of one vector of grounds, for one polarization.
struct RayGround {
  Ground ground;
  bool vertical;
  Complex n, m;           ///< The roots of n² and n² - 1.
  Mask shorted;           ///< A perfect ground under a horizontal dipole: 1 + R is exactly zero.
  Real least_sine;        ///< Stands for zero where R is 0/0 at grazing, to take its limit.
  Real lateral_strength;  ///< 2|n|.
  Real tau2;              ///< |τ²|.
  Real inverse_tm_impedance;  ///< 1/|Δ| of vertical polarization, at grazing.
};

inline RayGround ray_ground(const Ground& ground, Polarization polarization) {
  const bool vertical = polarization == Polarization::kVertical;
  const Complex& n2 = ground.permittivity;
  const Complex n = sqrt_of_right_half(n2), m = sqrt_of_right_half(n2 - 1.0);
  const Mask no_ground = norm(m) == 0.0;
  const Real size = norm(n);
  return {ground,
          vertical,
          n,
          m,
          ground.perfect & every_lane(!vertical),
          select(vertical ? no_ground | ground.perfect : no_ground, 1e-16, 0.0),
          2.0 * sqrt(size),
          select(ground.perfect, 0.0, 1.0 / size),
          size / (abs(m) + 1e-30)};
}

/// The plane wave at the reflected ray's angle.
struct Incidence {
  Real contrast;      ///< |n² - 1 + s²|.
  Complex impedance;  ///< Δ.
  Complex sum;        ///< s + Δ.
  Complex one_plus_r;
  Complex one_plus_r_per_sine;  ///< 2/(s + Δ).
};

HWY_INLINE Incidence incidence(const RayGround& surface, const Rays& rays) {
  const Real sine = max(rays.sine, surface.least_sine);
  const Fresnel ray =
      fresnel(surface.ground.permittivity, sine,
              surface.vertical ? Polarization::kVertical : Polarization::kHorizontal);
  const Complex impedance = surface.vertical ? ray.impedance() : conj(ray.admittance);
  Complex per_sine = ray.one_plus_coefficient_per_sine();
  if (!surface.vertical) per_sine = select(surface.shorted, Complex(0.0), per_sine);
  return {ray.unit, impedance, sine + impedance, sine * per_sine, per_sine};
}

/// 1 + R + (1 - R) attenuation_function(ζ): the reflection with its surface wave (Norton 1937).
HWY_INLINE Complex with_surface_wave(const RayGround& surface, const Incidence& wave,
                                     const Rays& rays) {
  // Here ζ = √(ir2/2) (s + Δ). Far out only 1/ζ² is needed, which is already at hand.
  const Mask distant = norm(wave.sum) * rays.reflected >= 2 * kFaddeevaAsymptoticFrom;
  const Complex attenuation =
      all(distant)
          ? distant_attenuation(times_minus_i(square(wave.one_plus_r_per_sine)) *
                                (0.5 * rays.inverse_reflected))
          : attenuation_function(Complex{wave.sum.re - wave.sum.im, wave.sum.re + wave.sum.im} *
                                 (0.5 * sqrt(rays.reflected)));
  return wave.one_plus_r + (select(surface.shorted, 0.0, 2.0) - wave.one_plus_r) * attenuation;
}

/// 1 + R exp(-i delay), from 1 + R, so that nothing cancels when R is near -1.
HWY_INLINE Complex interfere(const Complex& one_plus_r, const Complex& one_minus_delay) {
  return one_plus_r + one_minus_delay * (1.0 - one_plus_r);
}
HWY_INLINE Complex interfere(const Complex& one_plus_r, const Real& delay) {
  return interfere(one_plus_r, one_minus_delay(delay));
}

/// E/E0 of the two rays' radiation fields, from what they would make if they spread alike.
HWY_INLINE Complex spread_rays(const Rays& rays, bool vertical, const Complex& waves) {
  const Real spreading = rays.direct * rays.inverse_reflected;
  const Real shortfall = rays.difference * rays.inverse_reflected;  // 1 - r1/r2.
  if (!vertical) return shortfall + spreading * waves;
  const Real pattern = square(rays.distance * rays.inverse_direct), squared = square(spreading);
  return pattern * shortfall * (1.0 + spreading + squared) +
         (pattern * spreading * squared) * waves;
}

HWY_INLINE Complex sum_of_rays(const Rays& rays, bool vertical, const Complex& one_plus_r) {
  return spread_rays(rays, vertical, interfere(one_plus_r, rays.difference));
}

/// Whether the wave through the ground is under the tolerance of a field with this |E/E0|². Its
/// size is 2|n|/(|n² - 1| kd), times its decay along the path and with height.
HWY_INLINE Mask lateral_wave_is_small(const RayGround& surface, const Rays& rays,
                                      const Incidence& wave, const Real& factor_squared) {
  const Real exponent = lateral_exponent(surface.n - 1.0, surface.m, rays.distance,
                                         rays.tx_height + rays.rx_height, rays.reflected)
                            .re;
  constexpr double kDead = 40;
  if (all(exponent > kDead)) return every_lane(true);
  const Real decay = square(square(square(1.0 + 0.125 * exponent)));  // Less than exp.
  const Real size = surface.lateral_strength * rays.direct * square(rays.inverse_reflected);
  return square(size) <=
         square(kValidityTolerance * wave.contrast * min(decay, 1e60)) * factor_squared;
}

/// A horizontal dipole also launches a vertically polarized surface wave. Its size is this
/// divided by r2.
HWY_INLINE Real tm_wave_size(const RayGround& surface, const Rays& rays) {
  const Real& admittance = surface.inverse_tm_impedance;
  return 2.0 * surface.tau2 *
         min(1.0, admittance * (rays.sine + admittance * rays.inverse_reflected));
}

/// Whether all that Norton's formula lacks is small beside its value.
HWY_INLINE Mask norton_holds(const RayGround& surface, const Rays& rays, const Incidence& wave,
                             const Complex& factor) {
  // The induction field is 1/r of the radiation field. This much of it is left where that cancels.
  // Along its axis a vertical dipole has no radiation field at all.
  const Real residue = surface.vertical ? 3.0 * square(rays.sine) : tm_wave_size(surface, rays);
  const Real squared = norm(factor);
  return (rays.direct > 1 / kValidityTolerance) &
         (rays.reflected > norton_nearest_range(wave.contrast)) &
         (square(residue * rays.inverse_direct) <=
          kValidityTolerance * kValidityTolerance * squared) &
         lateral_wave_is_small(surface, rays, wave, squared);
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
