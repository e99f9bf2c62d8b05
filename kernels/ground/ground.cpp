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
  for_each_vector(batch.size, [&](const Lanes& lanes) {
    const Real frequency = lanes.read(batch.inputs[kFrequency]);
    const Real permittivity = lanes.read(batch.inputs[kPermittivity]);
    const Real conductivity = lanes.read(batch.inputs[kConductivity]);
    const Ground earth = make_ground(frequency, permittivity, conductivity);
    const Real q = loss_term(frequency, conductivity);

    lanes.write(out[kComplexPermittivity], Complex{permittivity, 0.0 - q});
    if (out[kQFactor].wanted()) lanes.write(out[kQFactor], permittivity / q);
    if (out[kCrossoverFrequency].wanted()) {
      lanes.write(out[kCrossoverFrequency], loss_term(permittivity, conductivity));
    }
    if (out[kNumericalDistancePerKm].wanted()) {
      lanes.write(out[kNumericalDistancePerKm],
                  1000.0 * earth.wavenumber * numerical_distance_per_radian(earth));
    }
    if (out[kSkinDepth].wanted()) {
      const Real decay = earth.wavenumber * abs(sqrt_of_right_half(earth.permittivity).im);
      lanes.write(out[kSkinDepth], select(earth.perfect, 0.0, 1.0 / decay));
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
