// The `reflection` model: a plane wave on the ground (Burrows 1937, Appendix II, Tables I and III).
#pragma once

#include "kernels/batch.h"

namespace groundsweep::kernels {

namespace reflection {
enum Input { kFrequency, kPermittivity, kConductivity, kElevation };
enum Method { kExact, kConductor, kDielectric };
enum Output {
  kCoefficient,
  kOneMinusK,
  kPsi,
  kLowAngleFactor,
  kA,
  kB,
  kC,
  kM,
  kN,
  kA1,
  kA2,
  kA3,
  kA4,
  kA5,
  kBrewsterAngle,
};
}  // namespace reflection

void evaluate_reflection(const Batch& batch);

}  // namespace groundsweep::kernels
