// How nearly a covered ground is a surface impedance. It is one if its Δ is the same for all the
// plane waves that count, and if no wave travels inside it. k = 1.

#if defined(GROUNDSWEEP_EARTH_IMPEDANCE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_EARTH_IMPEDANCE_INL_H
#undef GROUNDSWEEP_EARTH_IMPEDANCE_INL_H
#else
#define GROUNDSWEEP_EARTH_IMPEDANCE_INL_H
#endif

#include "kernels/earth/surface-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// A change of u0² over which the loads are all but straight.
HWY_INLINE Real small_step(const Surface& surface) {
  const Real contrast = abs(surface.base.permittivity - 1.0);
  return 1e-3 * min(max(contrast, 1e-3), 1.0) / (1.0 + surface.echo_depth());
}

/// |d ln Δ/ds²|, for the sine s of the elevation. Over a half-space it is 1/2|n² - 1 + s²|.
HWY_NOINLINE inline Real impedance_slope(const Surface& surface, const Real& sine,
                                         Polarization polarization) {
  const Real step = small_step(surface);
  const Complex waves[] = {Complex(-square(sine)), Complex(-square(sine) - step)};
  Loads loads[2];
  surface.find_loads(waves, loads);
  const auto load = polarization == Polarization::kVertical ? &Loads::tm : &Loads::te;
  return abs(loads[1].*load / loads[0].*load - 1.0) / step;
}

/// η, the relative error of taking Δ at grazing, and small angles, for the surface's own wave. That
/// wave's phase then errs by η|Δ|² in each radian of path.
HWY_INLINE Real surface_wave_error(const Complex& impedance, const Real& slope) {
  return norm(impedance) * (slope + 0.125);
}

/// Whether Δ is a property of the surface for an antenna that stands on it: from grazing to normal
/// incidence it changes by under 5%, as it does over a half-space with |n²| of 10 or more.
HWY_NOINLINE inline Mask is_local_impedance(const Surface& surface) {
  const Mask dense = abs(surface.base.permittivity) >= 10.0;
  if (!any(surface.covered)) return dense;
  const Complex grazing = surface.loads(Complex(0.0)).tm;
  const Mask steady = (abs(surface.loads(Complex(-1.0)).tm - grazing) <= 0.055 * abs(grazing)) &
                      (norm(grazing) <= 0.1);
  return (dense & !surface.covered) | (steady & surface.covered);
}

/// The plane waves that make up a field: u0² is within `spread` of -sine².
struct Beam {
  Real sine, spread;
};

/// Whether every wave inside the ground has fallen by `nepers` at this distance, and none resonates
/// with the beam. The one wave of each polarization that clings to the surface is not counted.
///
/// A guided wave's Im κ² is a mean of the media's Im n², and all but that one wave have a large
/// share of their power in the ground. So they die if each medium is lossy. Layers that are
/// together under a radian thick, in their own wavelength, guide no such wave, but for one: a gap
/// of thickness t under a sheet whose n² times thickness is C carries a TM wave with κ² = -n²/Ct,
/// which falls by at least 0.7|κ| nepers in a radian. Half of that is counted on.
HWY_NOINLINE inline Mask inner_waves_are_dead(const Surface& surface, const Real& distance,
                                              const Real& nepers, const Beam& beam) {
  constexpr double kLeastShare = 0.35;
  const Real steepest2 = square(beam.sine) + beam.spread;
  Real depth = 0.0, capacity = 0.0, densest = 1.0;
  Real gaps = 0.0;         // No less than the 1/|κ²| of any gap's wave.
  Real unhidden = nepers;  // What is left of them after the way down to a medium and back.
  const auto damps = [&](const Complex& n2) {
    return square(0.5 * kLeastShare * n2.im * distance) > square(nepers) * max(abs(n2), densest);
  };
  for (std::size_t i = 0; i < surface.layers(); ++i) {
    const Stratum layer = surface.layer(i);
    densest = max(densest, select(layer.thickness > 0.0, layer.n2.re, 1.0));
  }
  Mask dead = every_lane(true);
  for (std::size_t i = surface.layers(); i-- > 0;) {
    const Stratum layer = surface.layer(i);
    depth += layer.thickness;
    gaps += capacity * layer.thickness * abs(layer.per_n2);
    capacity += layer.thickness * abs(layer.n2 - 1.0);
    const Mask thin = (depth * (capacity + 3.0 * depth * steepest2) < 1.0) &
                      (gaps * square(nepers) <= square(kLeastShare * distance));
    const Mask lossy = damps(layer.n2) & (beam.spread < -kLeastShare * layer.n2.im);
    dead = dead & (thin | lossy | (unhidden < 0.0) | (layer.thickness == 0.0));
    unhidden -= 2.0 * layer.thickness * abs(sqrt_of_right_half(layer.n2).im);
  }
  const Complex& n2 = surface.base.permittivity;
  const Mask clear = 4.0 * square(beam.spread) < norm(n2 - (1.0 - square(beam.sine)));
  return dead & ((damps(n2) & clear) | surface.base.perfect | (unhidden < 0.0));
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
