#include "kernels/models/standard_field.h"

#include "kernels/core/columns/scratch.h"
#include "kernels/waves/factor.h"
#include "kernels/waves/sommerfeld/layered.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/standard_field.cpp"
#include <hwy/foreach_target.h>

#include "kernels/waves/rays/magnitude_bounds-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace standard_field;

/// Eqs. 12 and 2, from |E/E0|. The paper's 60π is η0/2.
HWY_INLINE void write_field(const Call& call, const Lanes& lanes, const Real& wavenumber,
                            const Rays& rays, const Real& magnitude) {
  const Real length = lanes.read(call.input("effective_length"));
  const Real field = kVacuumImpedance / (4 * kPi) * length * lanes.read(call.input("current")) *
                     square(wavenumber) * magnitude * rays.inverse_direct;
  lanes.write(call.output("field"), field);
  lanes.write(call.output("open_circuit_voltage"), field * length);
}

/// |E/E0| by eq. 18, or by eq. 19 for small angles.
HWY_INLINE Real grazing_magnitude(int method, const Rays& rays) {
  const Real inverse = select(rays.distance > 0.0, 1.0 / rays.distance, kNaN);
  const Real angle = rays.tx_height * rays.rx_height * inverse;
  return 2.0 * rays.direct * inverse * (method == kSine ? abs(sincos(angle).sin) : angle);
}

/// 1 + R for R = -K (eq. 14), from 1 - K², which keeps its digits at grazing angles.
HWY_INLINE Complex without_phase(const Incidence& wave) {
  const Complex& sum = wave.one_plus_r;
  return Complex((2.0 * sum.re - norm(sum)) / (1.0 + abs(sum - 1.0)));
}

void fill_by_formula(const Call& call, const Links& links) {
  const int method = call.method;
  const auto prepare = [&](RowLanes& lanes) {
    return RayGround(links.earth, lanes, links.polarization);
  };
  const auto evaluate = [&](const Lanes& lanes, const RayGround& surface) {
    const Rays rays = read_rays(links.geometry, lanes, surface.base);
    const Incidence wave = incidence(surface, rays);
    const Complex norton = with_surface_wave(surface, wave, rays);
    const Complex reflection = method == kNorton     ? norton
                               : method == kLossless ? without_phase(wave)
                                                     : wave.one_plus_r;
    const Real magnitude = method == kSine || method == kLinear
                               ? grazing_magnitude(method, rays)
                               : abs(sum_of_rays(rays, false, reflection));
    write_field(call, lanes, surface.base.wavenumber, rays, magnitude);

    const MagnitudeBounds bounds = magnitude_bounds(surface, rays, wave, norton);
    lanes.write_status(call.status, surface.in_domain & in_domain(rays) &
                                        bounds.not_far_above(magnitude) &
                                        bounds.not_far_below(magnitude) &
                                        lateral_wave_fits_margin(surface, rays, wave, magnitude));
  };
  for_each_vector(call.size, prepare, evaluate);
}

void fill_by_integral(const Call& call, const Links& links) {
  thread_local Scratch scratch;
  scratch.start_block(call.size);
  const Sink factor = scratch.complex_column();
  exact_factor(links, {factor, call.status});

  const auto prepare = [&](RowLanes& lanes) { return read_ground(links.earth, lanes); };
  const auto evaluate = [&](const Lanes& lanes, const Ground& ground) {
    write_field(call, lanes, ground.wavenumber, read_rays(links.geometry, lanes, ground),
                abs(lanes.read(factor)));
  };
  for_each_vector(call.size, prepare, evaluate);
}

void standard_field_kernel(const Call& call) {
  const Links links = links_of(call, Polarization::kHorizontal);
  call.method == kExact ? fill_by_integral(call, links) : fill_by_formula(call, links);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(standard_field_kernel);

double standard_field::cost(const Call& call, std::size_t point) {
  if (call.method != kExact || call.earth().is_bare()) return kUsualCost;
  return kUsualCost + sommerfeld::cost_of_layers(links_of(call, Polarization::kHorizontal), point);
}

void standard_field::evaluate(const Call& call) {
  HWY_DYNAMIC_DISPATCH(standard_field_kernel)(call);
}

}  // namespace groundsweep::kernels
#endif
