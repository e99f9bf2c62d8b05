// The `ground` model: what a ground's constants mean at one frequency (Burrows 1937, Table IV).
#pragma once

#include "kernels/batch.h"

namespace groundsweep::kernels {

namespace ground {
enum Input { kFrequency, kPermittivity, kConductivity };
enum Output {
  kComplexPermittivity,
  kQFactor,
  kCrossoverFrequency,
  kNumericalDistancePerKm,
  kSkinDepth,
};
}  // namespace ground

void evaluate_ground(const Batch& batch);

}  // namespace groundsweep::kernels
