// The `surface-wave` model: short vertical dipoles on the ground (Burrows 1937, Part I).
#pragma once

#include "kernels/models/kernel.h"

namespace groundsweep::kernels::surface_wave {

inline constexpr std::string_view kInputs[] = {"frequency", "power", "rx_gain", "distance"};
inline constexpr std::string_view kOutputs[] = {
    "attenuation", "hertz_ratio", "numerical_distance", "field_strength",
    "series_a",    "series_b",    "series_c",           "series_d",
    "series_f",    "field",       "received_power"};
enum Method { kExact, kBurrows, kNorton, kFar };

using Call = NamedBatch<kInputs, kOutputs>;
void evaluate(const Call& call);
inline constexpr Kernel kKernel = Call::kernel<evaluate>();

}  // namespace groundsweep::kernels::surface_wave
