#include "kernels/models/antenna_gain.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/antenna_gain.cpp"
#include <hwy/foreach_target.h>

#include "kernels/earth/impedance-inl.h"
#include "kernels/waves/screens/disc-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace antenna_gain;

/// A quarter-wave monopole on perfect ground, at the horizon.
constexpr double kQuarterWaveGain = 3.28;

HWY_NOINLINE void write_gains(const Call& call, const Lanes& lanes, const Disc& disc) {
  const Surface surface(call.earth(), lanes);
  const Direction direction = direction_of(lanes.read(call.input("elevation")));
  const Real sine = direction.sine;
  const Complex correction = disc.correction(direction);

  // (1 + R)(1 + Ω)/2. With no ground Δ is s, and with a perfect one it is 0.
  const Fresnel ray = surface.reflect(sine, Polarization::kVertical);
  const Complex in_space = 0.5 * (1.0 + sine * correction);
  const Complex on_earth = 0.5 * ray.one_plus_coefficient() * (1.0 + ray.impedance() * correction);
  const Complex factor =
      select(surface.is_mirror(), Complex(1.0), select(surface.is_air(), in_space, on_earth));

  lanes.write(call.output("screen_factor"), factor);
  if (call.wants("gain")) {
    const Real pattern = direction.pattern * direction.cosine;
    lanes.write(call.output("gain"), power_decibels(kQuarterWaveGain * norm(factor * pattern)));
  }
  if (call.wants("earth_loss") || call.wants("gain_over_earth")) {
    const Real loss = select(surface.is_air(), 0.0, power_decibels(norm(in_space) / norm(factor)));
    lanes.write(call.output("earth_loss"), loss);
    lanes.write(call.output("gain_over_earth"), lanes.read(call.input("free_space_gain")) - loss);
  }
  lanes.write_status(call.status,
                     surface.in_domain & (disc.electrical_radius() <= kMaxElectricalDistance));
  if (HWY_UNLIKELY(any(surface.covered)))
    lanes.flag(call.status, surface.covered & !is_local_impedance(surface));
}

void antenna_gain_kernel(const Call& call) {
  const auto prepare = [&](RowLanes& lanes) {
    return Disc(kWavenumberPerHertz * lanes.read(call.input("frequency")) *
                lanes.read(call.input("screen_radius")));
  };
  const auto evaluate = [&](const Lanes& lanes, const Disc& disc) {
    write_gains(call, lanes, disc);
  };
  for_each_vector(call.size, prepare, evaluate);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(antenna_gain_kernel);

void antenna_gain::evaluate(const Call& call) { HWY_DYNAMIC_DISPATCH(antenna_gain_kernel)(call); }

}  // namespace groundsweep::kernels
#endif
