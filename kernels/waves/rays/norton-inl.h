// Two rays, with or without Norton's surface wave, and where that sum holds.

#if defined(GROUNDSWEEP_RAYS_NORTON_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_RAYS_NORTON_INL_H
#undef GROUNDSWEEP_RAYS_NORTON_INL_H
#else
#define GROUNDSWEEP_RAYS_NORTON_INL_H
#endif

#include "kernels/core/special/faddeeva-inl.h"
#include "kernels/earth/fresnel-inl.h"
#include "kernels/earth/impedance-inl.h"
#include "kernels/waves/rays/rays-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// What the formulas need of one vector of grounds, for one polarization.
struct RayGround : Surface {
  template <class Reader>
  HWY_NOINLINE RayGround(const Earth& earth, Reader&& lanes, Polarization own)
      : Surface(earth, lanes),
        polarization(own),
        vertical(own == Polarization::kVertical),
        any_covered(any(covered)),
        n(sqrt_of_right_half(base.permittivity)),
        m(sqrt_of_right_half(base.permittivity - 1.0)),
        shorted(is_mirror() & every_lane(!vertical)),
        lateral_strength(2.0 * abs(n)) {
    const Mask no_ground = (norm(m) == 0.0) & !covered;
    least_sine = select(vertical ? no_ground | is_mirror() : no_ground, 1e-16, 0.0);
    tau2 = select(base.perfect, 0.0, 1.0 / norm(n));
    inverse_tm_impedance = norm(n) / (abs(m) + 1e-30);
    if (!any_covered) return;
    tm_impedance = impedance();
    tm_slope = impedance_slope(*this, 0.0, Polarization::kVertical);
    tau2 = select(covered, norm(tm_impedance), tau2);
    inverse_tm_impedance = select(covered, 1.0 / abs(tm_impedance), inverse_tm_impedance);
  }

  Polarization polarization;
  bool vertical, any_covered;
  Complex n, m;           ///< The roots of the base's n² and n² - 1.
  Mask shorted;           ///< A perfect ground under a horizontal dipole: 1 + R is exactly zero.
  Real lateral_strength;  ///< 2|n|.
  Real least_sine;        ///< Stands for zero where R is 0/0 at grazing, to take its limit.
  Real tau2;              ///< |τ²|.
  Real inverse_tm_impedance;            ///< 1/|Δ| of vertical polarization, at grazing.
  Complex tm_impedance = Complex(0.0);  ///< That Δ, if any lane is covered.
  Real tm_slope = 0.0;                  ///< Its impedance_slope().
};

/// The plane wave at the reflected ray's angle.
struct Incidence {
  Real contrast;  ///< |n² - 1 + s²|, or that of the half-space whose Δ changes as fast with s.
  Complex impedance;  ///< Δ.
  Complex sum;        ///< s + Δ.
  Complex one_plus_r;
  Complex one_plus_r_per_sine;  ///< 2/(s + Δ).
};

HWY_NOINLINE inline Incidence with_cover(const RayGround& surface, const Real& sine,
                                         const Incidence& bare) {
  const Fresnel ray = surface.reflect(sine, surface.polarization);
  const Complex impedance = select(surface.covered, conj(ray.admittance), bare.impedance);
  const Complex per_sine =
      select(surface.covered, ray.one_plus_coefficient_per_sine(), bare.one_plus_r_per_sine);
  const Real contrast = 0.5 / max(impedance_slope(surface, sine, surface.polarization), 1e-30);
  return {select(surface.covered, contrast, bare.contrast), impedance, sine + impedance,
          sine * per_sine, per_sine};
}

HWY_INLINE Incidence incidence(const RayGround& surface, const Rays& rays) {
  const Real sine = max(rays.sine, surface.least_sine);
  const Fresnel ray =
      fresnel(surface.base.permittivity, sine,
              surface.vertical ? Polarization::kVertical : Polarization::kHorizontal);
  const Complex impedance = surface.vertical ? ray.impedance() : conj(ray.admittance);
  Complex per_sine = ray.one_plus_coefficient_per_sine();
  if (!surface.vertical) per_sine = select(surface.shorted, Complex(0.0), per_sine);
  const Incidence bare{ray.unit, impedance, sine + impedance, sine * per_sine, per_sine};
  return HWY_LIKELY(!surface.any_covered) ? bare : with_cover(surface, Real(sine), Incidence(bare));
}

/// ζ = √(ir2/2) (s + Δ).
HWY_INLINE Complex norton_zeta(const Complex& sum, const Real& range) {
  return Complex{sum.re - sum.im, sum.re + sum.im} * (0.5 * sqrt(range));
}

HWY_NOINLINE inline Complex attenuation_over_cover(const Complex& zeta) {
  return continued_attenuation(zeta);
}

/// 1 + R + (1 - R) attenuation_function(ζ): the reflection with its surface wave (Norton 1937).
HWY_INLINE Complex with_surface_wave(const RayGround& surface, const Incidence& wave,
                                     const Rays& rays) {
  // Far out only 1/ζ² is needed, which is already at hand.
  const Mask distant = norm(wave.sum) * rays.reflected >= 2 * kFaddeevaAsymptoticFrom;
  const Complex attenuation =
      HWY_UNLIKELY(surface.any_covered)
          ? attenuation_over_cover(norton_zeta(wave.sum, rays.reflected))
      : all(distant) ? distant_attenuation(times_minus_i(square(wave.one_plus_r_per_sine)) *
                                           (0.5 * rays.inverse_reflected))
                     : attenuation_function(norton_zeta(wave.sum, rays.reflected));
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

/// The size of the wave that an impedance traps, relative to the image's. `sum` is s + Δ.
HWY_NOINLINE inline Real trapped_wave_size(const Complex& sum, const Real& range) {
  return 2.0 * abs(trapped_attenuation(norton_zeta(sum, range)));
}

/// Norton's formula takes Δ at the ray's angle for that at the pole, and takes both angles as
/// small.
struct PoleError {
  HWY_INLINE PoleError(const Complex& impedance, const Real& slope, const Rays& rays) {
    const Complex sum = rays.sine + impedance, zeta = norton_zeta(sum, rays.reflected);
    const Real angles2 = norm(impedance) + square(rays.sine);
    drift = rays.reflected * abs(sum) * (abs(impedance) * slope + 0.125 * abs(sum)) * angles2;
    // The error may also keep the wave alive for longer.
    trapped = select(
        zeta.re < 0.0,
        4 / std::numbers::inv_sqrtpi * abs(zeta) * exp(min(square(zeta).re + drift, 0.0)), 0.0);
    of_the_rest = 2.0 * angles2 * (1.0 + 2.0 * slope) / (1.0 + 0.5 * square(norm(zeta)));
  }

  Real drift;  ///< Of the trapped wave's exponent.
  Real trapped,
      of_the_rest;  ///< The most that it can be, and the error of the untrapped surface wave.
};

/// Whether what a cover adds to Norton's formula is under the tolerance of a field with this
/// |E/E0|²: the waves that it guides, and the error of the one that it traps.
HWY_NOINLINE inline Mask cover_adds_little(const RayGround& surface, const Rays& rays,
                                           const Incidence& wave, const Real& factor_squared) {
  const Real& range = rays.reflected;
  const Real allowed = kValidityTolerance * sqrt(factor_squared) * range * rays.inverse_direct;

  const PoleError own(wave.impedance, 0.5 / wave.contrast, rays);
  Real lacking = own.trapped * min(own.drift + norm(wave.impedance), 2.0);
  if (surface.vertical) lacking += own.of_the_rest;
  // The next term of geometrical optics is the change of R with the angle.
  lacking +=
      abs(wave.one_plus_r * (2.0 - wave.one_plus_r)) * rays.inverse_reflected / wave.contrast;
  if (!surface.vertical)
    lacking += surface.tau2 * rays.inverse_reflected *
               PoleError(surface.tm_impedance, surface.tm_slope, rays).trapped;

  // A guided wave starts √r times as large as the image's, and falls off with height too.
  Real upwards = min(surface.m.re, 1.0 / surface.echo_depth());
  for (std::size_t i = 0; i < surface.layers(); ++i)
    upwards = min(upwards, select(surface.layer(i).thickness > 0.0,
                                  sqrt_of_right_half(surface.layer(i).n2 - 1.0).re, kInfinity));
  const Real nepers =
      log(sqrt(range) / allowed) - 0.5 * upwards * (rays.tx_height + rays.rx_height);
  const Real across = sqrt(2.0 * rays.inverse_reflected);
  return (lacking <= allowed) &
         inner_waves_are_dead(surface, rays.distance, 0.5 * nepers,
                              {rays.sine, across * (2.0 * rays.sine + across)});
}

/// Whether the wave through a half-space is under the tolerance of a field with this |E/E0|². Its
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

/// The same for any ground.
HWY_INLINE Mask inner_waves_are_small(const RayGround& surface, const Rays& rays,
                                      const Incidence& wave, const Real& factor_squared) {
  const Mask bare = lateral_wave_is_small(surface, rays, wave, factor_squared);
  if (HWY_LIKELY(!surface.any_covered)) return bare;
  return (bare & !surface.covered) |
         (surface.covered &
          cover_adds_little(surface, Rays(rays), Incidence(wave), Real(factor_squared)));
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
         inner_waves_are_small(surface, rays, wave, squared);
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
