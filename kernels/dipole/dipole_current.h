// The `dipole-current` model: Schelkunoff's current on a cylindrical half-wave dipole (Greene and
// Solow 1950, eqs. 3 to 7 and the appendix).
#pragma once

#include "kernels/batch.h"

namespace groundsweep::kernels {

namespace dipole_current {
enum Input { kTerms, kFrequency, kRadius, kCharacteristicImpedance, kPosition };
enum Output { kCurrent, kEffectiveLength, kLengthIncrease, kShortening, kResonantEffectiveLength };

inline constexpr int kMaxTerms = 1000;
}  // namespace dipole_current

void evaluate_dipole_current(const Batch& batch);

}  // namespace groundsweep::kernels
