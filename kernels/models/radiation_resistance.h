// The `radiation-resistance` model: a short doublet over perfect ground (Burrows 1937, eqs. 6, 7).
#pragma once

#include "kernels/models/kernel.h"

namespace groundsweep::kernels::radiation_resistance {

inline constexpr std::string_view kInputs[] = {"frequency", "height"};
inline constexpr std::string_view kOutputs[] = {"resistance_ratio"};

using Call = NamedBatch<kInputs, kOutputs>;
void evaluate(const Call& call);
inline constexpr Kernel kKernel = Call::kernel<evaluate>();

}  // namespace groundsweep::kernels::radiation_resistance
