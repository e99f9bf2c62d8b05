// The `dipole-impedance` model: a horizontal half-wave dipole over the ground (Greene 1950).
#pragma once

#include "kernels/batch.h"

namespace groundsweep::kernels {

namespace dipole_impedance {
enum Input {
  kFrequency,
  kPermittivity,
  kConductivity,
  kSelfResistance,
  kSelfReactance,
  kLoadResistance,
  kLoadReactance,
  kHeight
};
enum Method { kExact, kGreene, kGreeneFar };
enum Output { kImpedance, kImpedanceChange, kMutualImpedance, kAntennaConstant, kMeterError };
}  // namespace dipole_impedance

void evaluate_dipole_impedance(const Batch& batch);

}  // namespace groundsweep::kernels
