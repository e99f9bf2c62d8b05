// The `field` model: short dipoles at any height over the ground (Burrows 1937, Part II).
#pragma once

#include "kernels/batch.h"

namespace groundsweep::kernels {

namespace field {
/// kPower and kGain are read only for kFieldStrength.
enum Input {
  kFrequency,
  kPermittivity,
  kConductivity,
  kPower,
  kGain,
  kTxHeight,
  kRxHeight,
  kDistance
};
enum Method {
  kExact,
  kWise,
  kNorton,
  kTwoRay,
  kPlaneWave,
  kBurrows27,
  kBurrows35,
  kLowHeight,
  kLowHeightDielectric,
  kLowHeightConductor,
};
enum Output { kFactor, kFieldStrength, kPathLoss, kDoubletLoss, kHeightGain };
}  // namespace field

void evaluate_field(const Batch& batch);

}  // namespace groundsweep::kernels
