#include "kernels/models/ground.h"
#include "kernels/core/columns/scratch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/ground.cpp"
#include <hwy/foreach_target.h>

#include "kernels/earth/surface-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

/// The constants of the half-space that would reflect as the layers do at normal incidence.
HWY_NOINLINE Constants apparent_constants(const ground::Call& call, Scratch& scratch) {
  Earth smooth = call.earth();
  smooth.sheet = {};
  double *const permittivity = scratch.column().data(), *const conductivity =
                                                            scratch.column().data();
  for_each_vector(call.size, [&](const Lanes& lanes) {
    const Surface surface(smooth, lanes);
    const Complex n2 = -square(surface.loads(Complex(-1.0)).te);
    lanes.write(permittivity, select(surface.covered, n2.re, lanes.read(smooth.base.permittivity)));
    lanes.write(conductivity,
                select(surface.covered, -n2.im / loss_term(lanes.read(smooth.frequency), 1.0),
                       abs(lanes.read(smooth.base.conductivity))));
  });
  return {{permittivity}, {conductivity}};
}

HWY_NOINLINE void write_grazing(const ground::Call& call, const Lanes& lanes) {
  const Surface surface(call.earth(), lanes);
  lanes.write(call.output("numerical_distance_per_km"),
              1000.0 * surface.base.wavenumber * surface.numerical_distance_per_radian());
  if (call.wants("surface_impedance"))
    lanes.write(call.output("surface_impedance"), surface.impedance());
}

HWY_FLATTEN void ground_kernel(const ground::Call& call) {
  thread_local Scratch scratch;
  scratch.start_block(call.size);
  const bool layered = !call.earth().layers.empty();
  const Constants constants = layered ? apparent_constants(call, scratch) : call.earth().base;
  const auto prepare = [&](RowLanes& lanes) {
    return loss_term(lanes.read(call.input("frequency")), 1.0);
  };
  for_each_vector(call.size, prepare, [&](const Lanes& lanes, const Real& q_per_siemens) {
    const Real permittivity = lanes.read(constants.permittivity);
    const Real given = lanes.read(constants.conductivity),
               conductivity = layered ? given : abs(given);
    const Real q = conductivity * q_per_siemens;

    lanes.write(call.output("complex_permittivity"), Complex{permittivity, 0.0 - q});
    lanes.write(call.output("effective_conductivity"), conductivity);
    if (call.wants("q_factor")) lanes.write(call.output("q_factor"), permittivity / q);
    if (call.wants("crossover_frequency")) {
      lanes.write(call.output("crossover_frequency"),
                  conductivity / (2 * kPi * kVacuumPermittivity * permittivity));
    }
    if (call.wants("numerical_distance_per_km") || call.wants("surface_impedance"))
      write_grazing(call, lanes);
    if (call.wants("skin_depth")) {
      const Ground ground =
          make_ground(lanes.read(call.input("frequency")), permittivity, conductivity);
      const Real decay = ground.wavenumber * abs(sqrt(ground.permittivity).im);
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
