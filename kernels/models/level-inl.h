// Field strength from radiated power, and the loss of a path.

#if defined(GROUNDSWEEP_MODELS_LEVEL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_MODELS_LEVEL_INL_H
#undef GROUNDSWEEP_MODELS_LEVEL_INL_H
#else
#define GROUNDSWEEP_MODELS_LEVEL_INL_H
#endif

#include <numbers>

#include "kernels/core/simd/elementary-inl.h"
#include "kernels/core/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// (E d)² in µV² for a source of this power and gain, as a ratio, in free space.
HWY_INLINE Real squared_cymomotive_force(const Real& power, const Real& gain) {
  return 1e12 * kVacuumImpedance / (4 * kPi) * power * gain;
}

/// What the transmitter would radiate if it were as strong all round as towards the receiver.
template <class Call, class Reader>
HWY_INLINE Real apparent_power(const Call& call, Reader& lanes) {
  return lanes.read(call.input("power")) * square(lanes.read(call.input("relative_field")));
}

template <class Call>
bool wants_a_loss(const Call& call) {
  return call.wants("path_loss") || call.wants("basic_transmission_loss");
}

/// The loss of ITU-R P.368 leaves the doubling of the field by the ground to the antennas.
template <class Call>
HWY_INLINE void write_losses(const Call& call, const Lanes& lanes, const Real& path_loss) {
  constexpr double kDoublingDecibels = 20 * std::numbers::ln2 / std::numbers::ln10;
  lanes.write(call.output("path_loss"), path_loss);
  lanes.write(call.output("basic_transmission_loss"), path_loss + kDoublingDecibels);
}

template <class Call>
bool wants_a_level(const Call& call) {
  return call.wants("field_strength") || call.wants("field") || call.wants("received_power");
}

/// What turns a field strength in dB(µV/m) into a received power in dBm: λ² G/(4π η0).
template <class Call>
HWY_INLINE Real aperture_decibels(const Call& call, RowLanes& lanes) {
  if (!call.wants("received_power")) return 0.0;
  const Real wavelength = kSpeedOfLight / lanes.read(call.input("frequency"));
  return lanes.read(call.input("rx_gain")) +
         power_decibels(1e-9 / (4 * kPi * kVacuumImpedance) * square(wavelength));
}

/// Writes each form of a field strength, given in dB(µV/m), that a model's NamedBatch wants.
template <class Call>
HWY_INLINE void write_levels(const Call& call, const Lanes& lanes, const Real& level,
                             const Real& aperture) {
  lanes.write(call.output("field_strength"), level);
  if (call.wants("field")) lanes.write(call.output("field"), power_ratio(0.5 * (level - 120.0)));
  lanes.write(call.output("received_power"), level + aperture);
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
