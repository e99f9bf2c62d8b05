// Norton's formula for the factor, and its simplifications.
#include <utility>

#include "kernels/waves/factor.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/waves/rays/closed_forms.cpp"
#include <hwy/foreach_target.h>

#include "kernels/core/simd/rough-inl.h"
#include "kernels/waves/rays/norton-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace field;

/// A simplification of Norton's formula. The equations are those of Burrows 1937.
using Formula = Complex (*)(const RayGround&, const Rays&, const Incidence&);

Complex two_ray(const RayGround& surface, const Rays& rays, const Incidence& wave) {
  return sum_of_rays(rays, surface.vertical, wave.one_plus_r);
}

/// Eq. 21.
Complex plane_wave(const RayGround&, const Rays& rays, const Incidence& wave) {
  return interfere(wave.one_plus_r, rays.difference);
}

/// r2 - r1 by eq. 48.
HWY_INLINE Real grazing_delay(const Rays& rays) {
  return 2.0 * rays.tx_height * rays.rx_height * (1.0 / rays.distance);
}

Complex burrows_27(const RayGround& surface, const Rays& rays, const Incidence& wave) {
  // (R + 1)/(h1 + h2) is 2/((s + Δ) r2), which has a limit on the ground, unless Δ is zero.
  const Complex per_height = wave.one_plus_r_per_sine * rays.inverse_reflected;
  const Real limit = select(rays.sine < surface.least_sine, kNaN, 0.5 * rays.distance);
  return interfere(wave.one_plus_r + times_minus_i(square(per_height)) * limit,
                   grazing_delay(rays));
}

/// 1/Δ = (a - ib)/2, with its limit over perfect ground, where vertical polarization has none.
HWY_INLINE Complex with_perfect_limit(const RayGround& surface, const Complex& admittance) {
  return select(surface.is_mirror(), Complex(surface.vertical ? kNaN : 0.0), admittance);
}

Complex burrows_35(const RayGround& surface, const Rays& rays, const Incidence& wave) {
  const Complex admittance = with_perfect_limit(surface, 1.0 / wave.impedance);
  const Complex surface_wave = times_minus_i(square(admittance)) * (2.0 * (1.0 / rays.distance));
  return interfere(wave.one_plus_r + surface_wave, grazing_delay(rays));
}

/// Eq. 28, multiplied out so that zero height works.
HWY_INLINE Complex equation_28(const Rays& rays, const Complex& admittance) {
  const Complex depth = times_minus_i(admittance);
  return times_i((rays.tx_height + depth) * (rays.rx_height + depth)) * (2.0 / rays.distance);
}

Complex low_height(const RayGround& surface, const Rays& rays, const Incidence& wave) {
  return equation_28(rays, with_perfect_limit(surface, 1.0 / wave.impedance));
}

/// With the rows of Table III for Q ≫ 1. Its magnitude is eq. 32.
Complex low_height_dielectric(const RayGround& surface, const Rays& rays, const Incidence&) {
  const Real& epsilon = surface.base.permittivity.re;
  return equation_28(rays, Complex((surface.vertical ? epsilon : Real(1.0)) / sqrt(epsilon - 1.0)));
}

/// With the rows for Q ≪ 1. Its magnitude is eq. 33.
Complex low_height_conductor(const RayGround& surface, const Rays& rays, const Incidence&) {
  const Complex root = Complex{1.0, -1.0} * sqrt(-0.5 * surface.base.permittivity.im);
  return equation_28(rays, with_perfect_limit(surface, surface.vertical ? root : 1.0 / root));
}

/// Whether Norton's formula holds and a simplification agrees with it. Only the far form of its
/// surface wave can ever agree, so nearer in that wave counts as doubt, and is never computed.
HWY_INLINE Mask simplification_holds(const RayGround& surface, const Rays& rays,
                                     const Incidence& wave, const Complex& simpler) {
  // Their errors may add up, so the simplification's share is smaller.
  constexpr double kAgreement = 0.8 * kValidityTolerance;
  // 1/ζ², and the first two terms of distant_attenuation().
  const Complex u =
      times_minus_i(square(wave.one_plus_r_per_sine)) * (0.5 * rays.inverse_reflected);
  const Real u2 = norm(u);
  const Mask distant = u2 < 1 / 36.0;
  const Complex one_minus_r = select(surface.shorted, 0.0, 2.0) - wave.one_plus_r;
  const Complex reflection =
      wave.one_plus_r + select(distant, one_minus_r * u * (0.5 - 0.75 * u), Complex(0.0));
  Real doubt2 = select(distant, 0.0, norm(one_minus_r) * min(0.5 * u2, 1.0));
  if (HWY_UNLIKELY(surface.any_covered))
    doubt2 += square(trapped_wave_size(Complex(wave.sum), Real(rays.reflected)));
  const Complex norton = spread_rays(rays, surface.vertical,
                                     interfere(reflection, rough_one_minus_delay(rays.difference)));
  const Mask agrees = norm(simpler - norton) + doubt2 <= kAgreement * kAgreement * norm(norton);
  return any(agrees) ? agrees & norton_holds(surface, rays, wave, norton) : agrees;
}

/// Without a formula, Norton's own.
template <Formula kFormula = nullptr>
HWY_NOINLINE HWY_FLATTEN void fill(const Links& links, const Factors& factors) {
  const auto prepare = [&](RowLanes& lanes) {
    return RayGround(links.earth, lanes, links.polarization);
  };
  const auto evaluate = [&](const Lanes& lanes, const RayGround& surface) {
    const Rays rays = read_rays(links.geometry, lanes, surface.base);
    const Incidence wave = incidence(surface, rays);
    const Mask inside = surface.in_domain & in_domain(rays);
    if constexpr (kFormula == nullptr) {
      const Complex factor =
          sum_of_rays(rays, surface.vertical, with_surface_wave(surface, wave, rays));
      // It has the error of the Faddeeva function.
      write_formula(links, factors, lanes, rays, factor, 3e-12,
                    inside & norton_holds(surface, rays, wave, factor));
    } else {
      const Complex factor = kFormula(surface, rays, wave);
      const Mask defined = (norm(factor) < kInfinity) & (rays.direct > 0.0);
      write_formula(links, factors, lanes, rays, select(defined, factor, Complex{kNaN, kNaN}),
                    kClosedFormError, inside & simplification_holds(surface, rays, wave, factor));
    }
  };
  for_each_vector(links.size, prepare, evaluate);
}

void closed_form_kernel(Method method, const Links& links, const Factors& factors) {
  constexpr std::pair<Method, void (*)(const Links&, const Factors&)> kSimplifications[] = {
      {kTwoRay, fill<two_ray>},
      {kPlaneWave, fill<plane_wave>},
      {kBurrows27, fill<burrows_27>},
      {kBurrows35, fill<burrows_35>},
      {kLowHeight, fill<low_height>},
      {kLowHeightDielectric, fill<low_height_dielectric>},
      {kLowHeightConductor, fill<low_height_conductor>}};
  for (const auto& [name, fill_by] : kSimplifications) {
    if (name == method) return fill_by(links, factors);
  }
  fill(links, factors);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(closed_form_kernel);

void closed_form_factor(field::Method method, const Links& links, const Factors& factors) {
  HWY_DYNAMIC_DISPATCH(closed_form_kernel)(method, links, factors);
}

}  // namespace groundsweep::kernels
#endif
