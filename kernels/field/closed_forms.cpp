#include "kernels/field/factor.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/field/closed_forms.cpp"
#include <hwy/foreach_target.h>

#include "kernels/field/norton-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace field;

/// (a - ib)/2 = 1/Δ: in general, or from the rows of Table III that give eqs. 32 and 33.
Complex surface_admittance(int method, const Surface& surface, const Incidence& wave) {
  const Real& permittivity = surface.ground.permittivity.re;
  if (method == kLowHeightDielectric) {
    return Complex((surface.vertical ? permittivity : Real(1.0)) / sqrt(permittivity - 1.0));
  }
  Complex admittance = 1.0 / (wave.refracted * surface.impedance_scale);
  if (method == kLowHeightConductor) {
    const Complex root = Complex{1.0, -1.0} * sqrt(-0.5 * surface.ground.permittivity.im);
    admittance = surface.vertical ? root : 1.0 / root;
  }
  return select(surface.ground.perfect, Complex(surface.vertical ? kNaN : 0.0), admittance);
}

HWY_NOINLINE Complex simpler_formula(int method, const Surface& surface, const Rays& rays,
                                     const Incidence& wave) {
  if (method == kTwoRay) return sum_of_rays(rays, surface.vertical, wave.one_plus_r);
  Complex one_plus_r = wave.one_plus_r;
  Real delay = rays.difference;  // With these two, eq. 21.
  if (method != kPlaneWave) {
    const Real inverse_distance = 1.0 / rays.distance;
    delay = 2.0 * rays.tx_height * rays.rx_height * inverse_distance;
    if (method == kBurrows27) {
      // (R + 1)/(h1 + h2) is 2/((s + Δ) R2), which has a limit on the ground, unless Δ is zero.
      const Real limit = select(rays.sine < surface.least_sine, kNaN, 0.5 * rays.distance);
      one_plus_r += times_minus_i(square(wave.gain * rays.inverse_reflected)) * limit;
    } else {
      const Complex reach = times_minus_i(surface_admittance(method, surface, wave));
      if (method != kBurrows35) {  // Eq. 28, multiplied out.
        return times_i((rays.tx_height + reach) * (rays.rx_height + reach)) *
               (2.0 * inverse_distance);
      }
      one_plus_r += times_i(square(reach)) * (2.0 * inverse_distance);
    }
  }
  return interfere(one_plus_r, delay);
}

template <bool kIsNorton>
HWY_NOINLINE void fill(const Batch& batch) {
  const auto prepare = [&](const Lanes& lanes) {
    return make_surface(read_ground(batch, lanes), batch.polarization);
  };
  const auto evaluate = [&](const Lanes& lanes, const Surface& surface) {
    const Rays rays = read_rays(batch, lanes, surface.ground);
    const Incidence wave = incidence(surface, rays);
    Complex factor = sum_of_rays(rays, surface.vertical, with_surface_wave(surface, wave, rays));
    Mask valid = in_domain(surface.ground, rays) & norton_holds(surface, rays, wave, factor);
    if constexpr (!kIsNorton) {
      // Each of these simplifies Norton's formula, and holds where that holds and they agree.
      const Complex simpler = simpler_formula(batch.method, surface, rays, wave);
      valid = valid &
              (norm(simpler - factor) <= kValidityTolerance * kValidityTolerance * norm(factor));
      const Mask defined = (norm(simpler) < kInfinity) & (rays.direct > 0.0);
      factor = select(defined, simpler, Complex{kNaN, kNaN});
    }
    lanes.write(batch.outputs[kFactor], factor);
    lanes.write_status(batch.status, valid);
  };
  for_each_vector(batch, {kFrequency, kPermittivity, kConductivity}, prepare, evaluate);
}

void closed_form_kernel(const Batch& batch) {
  batch.method == kNorton ? fill<true>(batch) : fill<false>(batch);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(closed_form_kernel);

void fill_closed_form_factor(const Batch& batch) {
  HWY_DYNAMIC_DISPATCH(closed_form_kernel)(batch);
}

}  // namespace groundsweep::kernels
#endif
