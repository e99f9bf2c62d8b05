#include "kernels/models/ground.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/ground.cpp"
#include <hwy/foreach_target.h>

#include "kernels/earth/ground-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

HWY_FLATTEN void ground_kernel(const ground::Call& call) {
  const auto prepare = [&](RowLanes& lanes) {
    return loss_term(lanes.read(call.input("frequency")), 1.0);
  };
  for_each_vector(call.size, prepare, [&](const Lanes& lanes, const Real& q_per_siemens) {
    const Real permittivity = lanes.read(call.earth().base.permittivity);
    const Real conductivity = lanes.read(call.earth().base.conductivity);
    const Real q = abs(conductivity) * q_per_siemens;

    lanes.write(call.output("complex_permittivity"), Complex{permittivity, 0.0 - q});
    lanes.write(call.output("effective_conductivity"), abs(conductivity));
    if (call.wants("q_factor")) lanes.write(call.output("q_factor"), permittivity / q);
    if (call.wants("crossover_frequency")) {
      // q = ε at f = σ/(2π ε0 ε), which is q's own formula with ε in the place of f.
      lanes.write(call.output("crossover_frequency"), loss_term(permittivity, conductivity));
    }
    if (call.wants("numerical_distance_per_km")) {
      const Ground ground = read_ground(call.earth(), lanes);
      lanes.write(call.output("numerical_distance_per_km"),
                  1000.0 * ground.wavenumber * numerical_distance_per_radian(ground));
    }
    if (call.wants("skin_depth")) {
      const Ground ground = read_ground(call.earth(), lanes);
      const Real decay = ground.wavenumber * abs(sqrt_of_right_half(ground.permittivity).im);
      lanes.write(call.output("skin_depth"), select(ground.perfect, 0.0, 1.0 / decay));
    }
    lanes.write_status(call.status, every_lane(true));
  });
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(ground_kernel);

void ground::evaluate(const Call& call) { HWY_DYNAMIC_DISPATCH(ground_kernel)(call); }

}  // namespace groundsweep::kernels
#endif
