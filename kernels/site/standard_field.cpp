#include "kernels/site/standard_field.h"

#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/site/standard_field.cpp"
#include <hwy/foreach_target.h>

#include "kernels/site/magnitude_bounds-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace standard_field;

HWY_INLINE Rays read_site(const Batch& batch, const Lanes& lanes, const Ground& ground) {
  const auto& in = batch.inputs;
  return trace_rays(ground, lanes.read(in[kDistance]), lanes.read(in[kTxHeight]),
                    lanes.read(in[kRxHeight]));
}

/// Eqs. 12 and 2, from |E/E0|. The paper's 60π is η0/2.
HWY_INLINE void write_field(const Batch& batch, const Lanes& lanes, const Real& wavenumber,
                            const Rays& rays, const Real& magnitude) {
  const Real length = lanes.read(batch.inputs[kEffectiveLength]);
  const Real field = kVacuumImpedance / (4 * kPi) * length * lanes.read(batch.inputs[kCurrent]) *
                     square(wavenumber) * magnitude * rays.inverse_direct;
  lanes.write(batch.outputs[kField], field);
  lanes.write(batch.outputs[kOpenCircuitVoltage], field * length);
}

/// |E/E0| by eq. 18, or by eq. 19 for small angles.
HWY_INLINE Real grazing_magnitude(int method, const Rays& rays) {
  const Real inverse = select(rays.distance > 0.0, 1.0 / rays.distance, kNaN);
  const Real angle = rays.tx_height * rays.rx_height * inverse;
  return 2.0 * rays.direct * inverse * (method == kSine ? abs(sincos(angle).sin) : angle);
}

/// 1 + Γ for Γ = -ρ (eq. 14), from 1 - ρ², which keeps its digits at grazing angles.
HWY_INLINE Complex without_phase(const Incidence& wave) {
  const Complex& sum = wave.one_plus_r;
  return Complex((2.0 * sum.re - norm(sum)) / (1.0 + abs(sum - 1.0)));
}

void fill_by_formula(const Batch& batch) {
  const int method = batch.method;
  const auto prepare = [&](const Lanes& lanes) {
    return make_surface(read_ground(batch, lanes), Polarization::kHorizontal);
  };
  const auto evaluate = [&](const Lanes& lanes, const Surface& surface) {
    const Rays rays = read_site(batch, lanes, surface.ground);
    const Incidence wave = incidence(surface, rays);
    const Complex norton = with_surface_wave(surface, wave, rays);
    const Complex reflection = method == kNorton     ? norton
                               : method == kLossless ? without_phase(wave)
                                                     : wave.one_plus_r;
    const Real magnitude = method == kSine || method == kLinear
                               ? grazing_magnitude(method, rays)
                               : abs(sum_of_rays(rays, false, reflection));
    write_field(batch, lanes, surface.ground.wavenumber, rays, magnitude);

    const MagnitudeBounds bounds = magnitude_bounds(surface, rays, norton);
    lanes.write_status(batch.status,
                       in_domain(surface.ground, rays) & bounds.not_far_above(magnitude) &
                           bounds.not_far_below(magnitude) &
                           lateral_wave_is_small(surface, rays, wave.refracted, square(magnitude)));
  };
  for_each_vector(batch, {kFrequency, kPermittivity, kConductivity}, prepare, evaluate);
}

void fill_by_integral(const Batch& batch) {
  thread_local std::vector<double> scratch;
  scratch.resize(std::max(scratch.size(), 2 * batch.size));
  const Sink factor{scratch.data(), scratch.data() + batch.size};

  Batch dipoles{.size = batch.size,
                .shape = batch.shape,
                .method = field::kExact,
                .polarization = Polarization::kHorizontal,
                .status = batch.status};
  dipoles.inputs[field::kFrequency] = batch.inputs[kFrequency];
  dipoles.inputs[field::kPermittivity] = batch.inputs[kPermittivity];
  dipoles.inputs[field::kConductivity] = batch.inputs[kConductivity];
  dipoles.inputs[field::kTxHeight] = batch.inputs[kTxHeight];
  dipoles.inputs[field::kRxHeight] = batch.inputs[kRxHeight];
  dipoles.inputs[field::kDistance] = batch.inputs[kDistance];
  dipoles.outputs[field::kFactor] = factor;
  evaluate_field(dipoles);

  const auto prepare = [&](const Lanes& lanes) { return read_ground(batch, lanes); };
  const auto evaluate = [&](const Lanes& lanes, const Ground& ground) {
    write_field(batch, lanes, ground.wavenumber, read_site(batch, lanes, ground),
                abs(Complex{lanes.read(factor.re), lanes.read(factor.im)}));
  };
  for_each_vector(batch, {kFrequency, kPermittivity, kConductivity}, prepare, evaluate);
}

void standard_field_kernel(const Batch& batch) {
  batch.method == kExact ? fill_by_integral(batch) : fill_by_formula(batch);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(standard_field_kernel);

void evaluate_standard_field(const Batch& batch) {
  HWY_DYNAMIC_DISPATCH(standard_field_kernel)(batch);
}

}  // namespace groundsweep::kernels
#endif
