// The `surface-wave` model: short vertical dipoles on the ground (Burrows 1937, Part I).
#pragma once

#include "kernels/batch.h"

namespace groundsweep::kernels {

namespace surface_wave {
enum Input { kFrequency, kPermittivity, kConductivity, kPower, kDistance };
enum Method { kExact, kBurrows, kNorton, kFar };
enum Output {
  kAttenuation,
  kHertzRatio,
  kNumericalDistance,
  kFieldStrength,
  kSeriesA,
  kSeriesB,
  kSeriesC,
  kSeriesD,
  kSeriesF,
};
}  // namespace surface_wave

void evaluate_surface_wave(const Batch& batch);

}  // namespace groundsweep::kernels
