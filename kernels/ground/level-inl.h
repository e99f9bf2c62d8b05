// Field strength from radiated power.

#if defined(GROUNDSWEEP_GROUND_LEVEL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_GROUND_LEVEL_INL_H
#undef GROUNDSWEEP_GROUND_LEVEL_INL_H
#else
#define GROUNDSWEEP_GROUND_LEVEL_INL_H
#endif

#include "kernels/simd/elementary-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// (E d)² in µV² for a source of this power and gain, as a ratio, in free space.
HWY_INLINE Real squared_cymomotive_force(const Real& power, const Real& gain) {
  return 1e12 * kVacuumImpedance / (4 * kPi) * power * gain;
}

/// From dB(µV/m).
HWY_INLINE Real volts_per_metre(const Real& level) { return power_ratio(0.5 * (level - 120.0)); }

/// What to add to a field in dB(µV/m) for the power in dBm that an antenna of this gain in dBi
/// delivers: E² λ² G/(4π η0).
HWY_INLINE Real reception_decibels(const Real& frequency, const Real& gain) {
  return gain +
         power_decibels(1e-9 / (4 * kPi * kVacuumImpedance) * square(kSpeedOfLight / frequency));
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
