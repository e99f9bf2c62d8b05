#include "kernels/ground/ground.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/ground/ground.cpp"
#include <hwy/foreach_target.h>

#include "kernels/ground/ground-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

void ground_kernel(const Batch& batch) {
  using namespace ground;
  const auto& out = batch.outputs;
  const auto prepare = [&](const Lanes& lanes) {
    return loss_term(lanes.read(batch.inputs[kFrequency]), 1.0);
  };
  for_each_vector(batch, {kFrequency}, prepare, [&](const Lanes& lanes, const Real& q_per_siemens) {
    const Real permittivity = lanes.read(batch.inputs[kPermittivity]);
    const Real conductivity = lanes.read(batch.inputs[kConductivity]);
    const Real q = abs(conductivity) * q_per_siemens;
    const auto earth = [&] {
      return make_ground(lanes.read(batch.inputs[kFrequency]), permittivity, conductivity);
    };

    lanes.write(out[kComplexPermittivity], Complex{permittivity, 0.0 - q});
    if (out[kQFactor].wanted()) lanes.write(out[kQFactor], permittivity / q);
    if (out[kCrossoverFrequency].wanted()) {
      lanes.write(out[kCrossoverFrequency], loss_term(permittivity, conductivity));
    }
    if (out[kNumericalDistancePerKm].wanted()) {
      const Ground ground = earth();
      lanes.write(out[kNumericalDistancePerKm],
                  1000.0 * ground.wavenumber * numerical_distance_per_radian(ground));
    }
    if (out[kSkinDepth].wanted()) {
      const Ground ground = earth();
      const Real decay = ground.wavenumber * abs(sqrt_of_right_half(ground.permittivity).im);
      lanes.write(out[kSkinDepth], select(ground.perfect, 0.0, 1.0 / decay));
    }
    lanes.write_status(batch.status, every_lane(true));
  });
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(ground_kernel);

void evaluate_ground(const Batch& batch) { HWY_DYNAMIC_DISPATCH(ground_kernel)(batch); }

}  // namespace groundsweep::kernels
#endif
