// The `vector-field` model: E and H of a small dipole or loop over flat, layered ground.
#pragma once

#include "kernels/models/kernel.h"

namespace groundsweep::kernels::vector_field {

inline constexpr std::string_view kInputs[] = {"frequency", "tx_height", "rx_height", "distance",
                                               "tolerance", "moment",    "azimuth"};
inline constexpr std::string_view kOutputs[] = {
    "ex", "ey", "ez", "hx", "hy", "hz", "e_total", "h_total", "wave_tilt", "error_bound"};
enum Method { kExact };

using Call = NamedBatch<kInputs, kOutputs>;
void evaluate(const Call& call);
double cost(const Call& call, std::size_t point);
inline constexpr Kernel kKernel = Call::kernel<evaluate, cost>();

}  // namespace groundsweep::kernels::vector_field
