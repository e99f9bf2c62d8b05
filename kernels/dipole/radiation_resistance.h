// The `radiation-resistance` model: a short doublet over perfect ground (Burrows 1937, eqs. 6, 7).
#pragma once

#include "kernels/batch.h"

namespace groundsweep::kernels {

namespace radiation_resistance {
enum Input { kFrequency, kHeight };
enum Output { kResistanceRatio };
}  // namespace radiation_resistance

void evaluate_radiation_resistance(const Batch& batch);

}  // namespace groundsweep::kernels
