// The `dipole-current` model: Schelkunoff's current on a cylindrical half-wave dipole (Greene and
// Solow 1950, eqs. 3 to 7 and the appendix).
#pragma once

#include "kernels/models/kernel.h"

namespace groundsweep::kernels::dipole_current {

inline constexpr std::string_view kInputs[] = {"terms", "frequency", "radius",
                                               "characteristic_impedance", "position"};
inline constexpr std::string_view kOutputs[] = {"current", "effective_length", "length_increase",
                                                "shortening", "resonant_effective_length"};
inline constexpr int kMaxTerms = 1000;

using Call = NamedBatch<kInputs, kOutputs>;
void evaluate(const Call& call);
inline constexpr Kernel kKernel = Call::kernel<evaluate>();

}  // namespace groundsweep::kernels::dipole_current
