// The `site-attenuation` model: the normalized site attenuation of an EMC test site.
#pragma once

#include "kernels/batch.h"

namespace groundsweep::kernels {

namespace site_attenuation {
enum Input { kFrequency, kPermittivity, kConductivity, kDistance, kTxHeight, kScanFrom, kScanTo };
enum Method { kTwoRay, kExact };
enum Output { kNsa, kPeakHeight };
}  // namespace site_attenuation

void evaluate_site_attenuation(const Batch& batch);

}  // namespace groundsweep::kernels
