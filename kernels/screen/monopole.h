// The `monopole` model: a mast on radial wires that lie on the earth.
#pragma once

#include "kernels/kernel.h"

namespace groundsweep::kernels::monopole {

inline constexpr std::string_view kInputs[] = {"frequency",     "permittivity", "conductivity",
                                               "height",        "radials",      "radial_length",
                                               "radial_radius", "elevation"};
inline constexpr std::string_view kOutputs[] = {"gain", "efficiency", "impedance_change"};

using Call = NamedBatch<kInputs, kOutputs>;
void evaluate(const Call& call);
inline constexpr Kernel kKernel = Call::kernel<evaluate>();

}  // namespace groundsweep::kernels::monopole
