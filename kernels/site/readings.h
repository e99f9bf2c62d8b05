// The models that reduce a laboratory's readings.
#pragma once

#include "kernels/batch.h"

namespace groundsweep::kernels {

namespace standing_wave {
enum Input { kFrequency, kTxHeight, kMaxHeight, kMinHeight, kSwr };
enum Output { kReflectionMagnitude, kPhaseLag, kApparentPermittivity };
}  // namespace standing_wave

/// The ground's reflection from the standing wave under a dipole (Greene and Solow 1950, eqs. 22
/// to 25).
void evaluate_standing_wave(const Batch& batch);

namespace measured_gain {
enum Input { kFrequency, kDistance, kReceiverGain, kPowerRatio };
enum Output { kGain };
}  // namespace measured_gain

/// Gain from the power that a standard antenna receives (Coe and Curtis 1964, eq. 3).
void evaluate_measured_gain(const Batch& batch);

}  // namespace groundsweep::kernels
