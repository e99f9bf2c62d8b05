#include "kernels/surface_wave/surface_wave.h"

#include "kernels/surface_wave/series_outputs.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/surface_wave/surface_wave.cpp"
#include <hwy/foreach_target.h>

#include "kernels/ground/level-inl.h"
#include "kernels/surface_wave/methods-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace surface_wave;

/// A short monopole on perfect ground: 300 mV/m at 1 km for 1 kW (eq. 4).
constexpr double kMonopoleGain = 3;

template <class Formula>
HWY_NOINLINE void fill_attenuation(const Batch& batch) {
  struct Row {
    Ground ground;
    Formula formula{ground};
  };
  const auto prepare = [&](const Lanes& lanes) { return Row{read_ground(batch, lanes)}; };
  const auto evaluate = [&](const Lanes& lanes, const Row& row) {
    const Real distance = lanes.read(batch.inputs[kDistance]);
    const Real x = row.ground.wavenumber * distance;
    const auto result = row.formula(x);
    const Complex attenuation = select(x > 0.0, result.value, Complex{kNaN, kNaN});
    lanes.write(batch.outputs[kAttenuation], attenuation);
    if constexpr (requires { result.hertz_ratio; }) {
      lanes.write(batch.outputs[kHertzRatio], result.hertz_ratio);
    }
    if (batch.outputs[kFieldStrength].wanted()) {
      const Real force = squared_cymomotive_force(lanes.read(batch.inputs[kPower]), kMonopoleGain);
      lanes.write(batch.outputs[kFieldStrength],
                  power_decibels(force * norm(attenuation) / square(distance)));
    }
    lanes.write_status(batch.status,
                       result.valid & row.ground.in_domain & (x <= kMaxElectricalDistance));
  };
  for_each_vector(batch, {kFrequency, kPermittivity, kConductivity}, prepare, evaluate);
}

void fill_numerical_distance(const Batch& batch) {
  const auto prepare = [&](const Lanes& lanes) {
    const Ground ground = read_ground(batch, lanes);
    return ground.wavenumber * numerical_distance_per_radian(ground);
  };
  const auto evaluate = [&](const Lanes& lanes, const Real& per_metre) {
    lanes.write(batch.outputs[kNumericalDistance], per_metre * lanes.read(batch.inputs[kDistance]));
  };
  for_each_vector(batch, {kFrequency, kPermittivity, kConductivity}, prepare, evaluate);
}

/// The method decides the attenuation and the field strength. Every other output is exact.
void surface_wave_kernel(const Batch& batch) {
  const auto& out = batch.outputs;
  const bool method_matters = out[kAttenuation].wanted() || out[kFieldStrength].wanted();
  const int method = method_matters ? batch.method : kExact;
  std::fill_n(batch.status, batch.size, kGood);
  if (method == kBurrows) {
    fill_attenuation<BurrowsAttenuation>(batch);
  } else if (out[kHertzRatio].wanted() || (method_matters && method == kExact)) {
    fill_attenuation<ExactAttenuation>(batch);
  }
  if (method == kNorton) fill_attenuation<NortonAttenuation>(batch);
  if (method == kFar) fill_attenuation<FarAttenuation>(batch);
  if (out[kNumericalDistance].wanted()) fill_numerical_distance(batch);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(surface_wave_kernel);

void evaluate_surface_wave(const Batch& batch) {
  HWY_DYNAMIC_DISPATCH(surface_wave_kernel)(batch);
  fill_wise_series(batch);
}

}  // namespace groundsweep::kernels
#endif
