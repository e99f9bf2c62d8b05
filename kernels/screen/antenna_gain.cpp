#include "kernels/screen/antenna_gain.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/screen/antenna_gain.cpp"
#include <hwy/foreach_target.h>

#include "kernels/screen/disc-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace antenna_gain;

/// A quarter-wave monopole on perfect ground, at the horizon.
constexpr double kQuarterWaveGain = 3.28;

HWY_NOINLINE void write_gains(const Batch& batch, const Lanes& lanes, const Disc& disc) {
  const auto& out = batch.outputs;
  const Ground ground =
      make_ground(lanes.read(batch.inputs[kFrequency]), lanes.read(batch.inputs[kPermittivity]),
                  lanes.read(batch.inputs[kConductivity]));
  const Direction direction = direction_of(lanes.read(batch.inputs[kElevation]));
  const Real sine = direction.sine;
  const Complex correction = disc.correction(direction);

  // (1 + R)(1 + Ω)/2. With no ground Δ is s, and with a perfect one it is 0.
  const Complex delta = surface_impedance(ground.permittivity, sine, Polarization::kVertical);
  const Complex in_space = 0.5 * (1.0 + sine * correction);
  const Complex on_earth = sine * (1.0 + delta * correction) / (sine + delta);
  const Complex factor =
      select(ground.perfect, Complex(1.0), select(is_vacuum(ground), in_space, on_earth));

  lanes.write(out[kScreenFactor], factor);
  if (out[kGain].wanted()) {
    const Real pattern = direction.pattern * direction.cosine;
    lanes.write(out[kGain], power_decibels(kQuarterWaveGain * norm(factor * pattern)));
  }
  if (out[kEarthLoss].wanted() || out[kGainOverEarth].wanted()) {
    const Real loss = select(is_vacuum(ground), 0.0, power_decibels(norm(in_space) / norm(factor)));
    lanes.write(out[kEarthLoss], loss);
    lanes.write(out[kGainOverEarth], lanes.read(batch.inputs[kFreeSpaceGain]) - loss);
  }
  lanes.write_status(batch.status,
                     ground.in_domain & (disc.electrical_radius() <= kMaxElectricalDistance));
}

void antenna_gain_kernel(const Batch& batch) {
  const auto prepare = [&](const Lanes& lanes) {
    return Disc(kWavenumberPerHertz * lanes.read(batch.inputs[kFrequency]) *
                lanes.read(batch.inputs[kScreenRadius]));
  };
  const auto evaluate = [&](const Lanes& lanes, const Disc& disc) {
    write_gains(batch, lanes, disc);
  };
  for_each_vector(batch, {kFrequency, kScreenRadius}, prepare, evaluate);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(antenna_gain_kernel);

void evaluate_antenna_gain(const Batch& batch) { HWY_DYNAMIC_DISPATCH(antenna_gain_kernel)(batch); }

}  // namespace groundsweep::kernels
#endif
