// The `antenna-gain` model: a quarter-wave monopole on a metal disc that lies on lossy earth (Coe
// and Curtis 1964, eq. 1).
#pragma once

#include "kernels/batch.h"

namespace groundsweep::kernels {

namespace antenna_gain {
enum Input { kFrequency, kScreenRadius, kPermittivity, kConductivity, kFreeSpaceGain, kElevation };
enum Method { kWait };
enum Output { kScreenFactor, kGain, kEarthLoss, kGainOverEarth };
}  // namespace antenna_gain

void evaluate_antenna_gain(const Batch& batch);

}  // namespace groundsweep::kernels
