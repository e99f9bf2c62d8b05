// The `dipole-impedance` model: a horizontal half-wave dipole over the ground (Greene 1950).
#pragma once

#include "kernels/models/kernel.h"

namespace groundsweep::kernels::dipole_impedance {

inline constexpr std::string_view kInputs[] = {"frequency",      "self_resistance",
                                               "self_reactance", "load_resistance",
                                               "load_reactance", "height"};
inline constexpr std::string_view kOutputs[] = {"impedance", "impedance_change", "mutual_impedance",
                                                "antenna_constant", "meter_error"};
enum Method { kExact, kGreene, kGreeneFar };

using Call = NamedBatch<kInputs, kOutputs>;
void evaluate(const Call& call);
inline constexpr Kernel kKernel = Call::kernel<evaluate>();

}  // namespace groundsweep::kernels::dipole_impedance
