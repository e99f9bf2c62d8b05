// The `ground` model: what a ground's constants mean at one frequency (Burrows 1937, Table IV).
#pragma once

#include "kernels/models/kernel.h"

namespace groundsweep::kernels::ground {

inline constexpr std::string_view kInputs[] = {"frequency"};
inline constexpr std::string_view kOutputs[] = {"complex_permittivity", "q_factor",
                                                "crossover_frequency",  "numerical_distance_per_km",
                                                "skin_depth",           "effective_conductivity",
                                                "surface_impedance"};

using Call = NamedBatch<kInputs, kOutputs>;
void evaluate(const Call& call);
inline constexpr Kernel kKernel = Call::kernel<evaluate>();

}  // namespace groundsweep::kernels::ground
