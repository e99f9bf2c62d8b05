#include "kernels/models/surface_wave.h"

#include "kernels/models/series_outputs.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/surface_wave.cpp"
#include <hwy/foreach_target.h>

#include "kernels/models/level-inl.h"
#include "kernels/waves/surface_wave/methods-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace surface_wave;

/// A short monopole on perfect ground: 300 mV/m at 1 km for 1 kW (eq. 4).
constexpr double kMonopoleGain = 3;

template <class Formula>
HWY_NOINLINE void fill_attenuation(const Call& call) {
  struct Row {
    Ground ground;
    Real aperture;
    Formula formula{ground};
  };
  const bool wants_level = wants_a_level(call);
  const auto prepare = [&](RowLanes& lanes) {
    return Row{read_ground(call.earth(), lanes), aperture_decibels(call, lanes)};
  };
  const auto evaluate = [&](const Lanes& lanes, const Row& row) {
    const Real distance = lanes.read(call.input("distance"));
    const Real x = row.ground.wavenumber * distance;
    const auto result = row.formula(x);
    const Complex attenuation = select(x > 0.0, result.value, Complex{kNaN, kNaN});
    lanes.write(call.output("attenuation"), attenuation);
    if constexpr (requires { result.hertz_ratio; }) {
      lanes.write(call.output("hertz_ratio"), result.hertz_ratio);
    }
    if (wants_level) {
      const Real force = squared_cymomotive_force(lanes.read(call.input("power")), kMonopoleGain);
      write_levels(call, lanes, power_decibels(force * norm(attenuation) / square(distance)),
                   row.aperture);
    }
    lanes.write_status(call.status,
                       result.valid & row.ground.in_domain & (x <= kMaxElectricalDistance));
  };
  for_each_vector(call.size, prepare, evaluate);
}

void fill_numerical_distance(const Call& call) {
  const auto prepare = [&](RowLanes& lanes) {
    const Ground ground = read_ground(call.earth(), lanes);
    return ground.wavenumber * numerical_distance_per_radian(ground);
  };
  const auto evaluate = [&](const Lanes& lanes, const Real& per_metre) {
    lanes.write(call.output("numerical_distance"), per_metre * lanes.read(call.input("distance")));
  };
  for_each_vector(call.size, prepare, evaluate);
}

/// The method decides the attenuation and the levels. Every other output is exact.
void surface_wave_kernel(const Call& call) {
  const bool method_matters = call.wants("attenuation") || wants_a_level(call);
  const int method = method_matters ? call.method : kExact;
  std::fill_n(call.status, call.size, kGood);
  if (method == kBurrows) {
    fill_attenuation<BurrowsAttenuation>(call);
  } else if (call.wants("hertz_ratio") || (method_matters && method == kExact)) {
    fill_attenuation<ExactAttenuation>(call);
  }
  if (method == kNorton) fill_attenuation<NortonAttenuation>(call);
  if (method == kFar) fill_attenuation<FarAttenuation>(call);
  if (call.wants("numerical_distance")) fill_numerical_distance(call);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(surface_wave_kernel);

void surface_wave::evaluate(const Call& call) {
  HWY_DYNAMIC_DISPATCH(surface_wave_kernel)(call);
  fill_wise_series(call);
}

}  // namespace groundsweep::kernels
#endif
