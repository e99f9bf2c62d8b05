// The `antenna-gain` model: a quarter-wave monopole on a metal disc that lies on lossy earth (Coe
// and Curtis 1964, eq. 1).
#pragma once

#include "kernels/models/kernel.h"

namespace groundsweep::kernels::antenna_gain {

inline constexpr std::string_view kInputs[] = {"frequency", "screen_radius", "free_space_gain",
                                               "elevation"};
inline constexpr std::string_view kOutputs[] = {"screen_factor", "gain", "earth_loss",
                                                "gain_over_earth"};
enum Method { kWait };

using Call = NamedBatch<kInputs, kOutputs>;
void evaluate(const Call& call);
inline constexpr Kernel kKernel = Call::kernel<evaluate>();

}  // namespace groundsweep::kernels::antenna_gain
