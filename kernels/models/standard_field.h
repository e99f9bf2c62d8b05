// The `standard-field` model: the field of a horizontal dipole of known current (Greene and Solow
// 1950, eqs. 12 to 20).
#pragma once

#include "kernels/models/kernel.h"

namespace groundsweep::kernels::standard_field {

inline constexpr std::string_view kInputs[] = {"frequency", "current",   "effective_length",
                                               "tx_height", "rx_height", "distance"};
inline constexpr std::string_view kOutputs[] = {"field", "open_circuit_voltage"};
enum Method { kTwoRay, kLossless, kSine, kLinear, kNorton, kExact };

using Call = NamedBatch<kInputs, kOutputs>;
void evaluate(const Call& call);
double cost(const Call& call, std::size_t point);
inline constexpr Kernel kKernel = Call::kernel<evaluate, cost>();

}  // namespace groundsweep::kernels::standard_field
