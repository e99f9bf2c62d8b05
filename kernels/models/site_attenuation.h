// The `site-attenuation` model: the normalized site attenuation of an EMC test site.
#pragma once

#include "kernels/models/kernel.h"

namespace groundsweep::kernels::site_attenuation {

inline constexpr std::string_view kInputs[] = {"frequency", "distance", "tx_height", "scan_from",
                                               "scan_to"};
inline constexpr std::string_view kOutputs[] = {"nsa", "peak_height", "ed_max"};
enum Method { kTwoRay, kExact };

using Call = NamedBatch<kInputs, kOutputs>;
void evaluate(const Call& call);
double cost(const Call& call, std::size_t point);
inline constexpr Kernel kKernel = Call::kernel<evaluate, cost>();

}  // namespace groundsweep::kernels::site_attenuation
