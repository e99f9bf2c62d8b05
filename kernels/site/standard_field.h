// The `standard-field` model: the field of a horizontal dipole of known current (Greene and Solow
// 1950, eqs. 12 to 20).
#pragma once

#include "kernels/batch.h"

namespace groundsweep::kernels {

namespace standard_field {
enum Input {
  kFrequency,
  kPermittivity,
  kConductivity,
  kCurrent,
  kEffectiveLength,
  kTxHeight,
  kRxHeight,
  kDistance
};
enum Method { kTwoRay, kLossless, kSine, kLinear, kNorton, kExact };
enum Output { kField, kOpenCircuitVoltage };
}  // namespace standard_field

void evaluate_standard_field(const Batch& batch);

}  // namespace groundsweep::kernels
