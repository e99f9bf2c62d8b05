// The `field` model: short dipoles at any height over the ground (Burrows 1937, Part II).
#pragma once

#include "kernels/models/kernel.h"
#include "kernels/waves/factor.h"

namespace groundsweep::kernels::field {

inline constexpr std::string_view kInputs[] = {"frequency", "power",     "gain",
                                               "rx_gain",   "tx_height", "rx_height",
                                               "distance",  "tolerance", "relative_field"};
inline constexpr std::string_view kOutputs[] = {
    "factor", "field_strength", "path_loss",   "doublet_loss",           "height_gain",
    "field",  "received_power", "error_bound", "basic_transmission_loss"};

using Call = NamedBatch<kInputs, kOutputs>;
void evaluate(const Call& call);
double cost(const Call& call, std::size_t point);
inline constexpr Kernel kKernel = Call::kernel<evaluate, cost>();

}  // namespace groundsweep::kernels::field
