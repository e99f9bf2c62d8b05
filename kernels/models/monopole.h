// The `monopole` model: a mast on radial wires that lie on the earth.
#pragma once

#include "kernels/models/kernel.h"

namespace groundsweep::kernels::monopole {

inline constexpr std::string_view kInputs[] = {"frequency",     "height",        "radials",
                                               "radial_length", "radial_radius", "elevation"};
inline constexpr std::string_view kOutputs[] = {"gain", "efficiency", "impedance_change"};

/// Of the mast and of a radial, in radians. It bounds the time of a point.
inline constexpr double kLongest = 2000;

using Call = NamedBatch<kInputs, kOutputs>;
void evaluate(const Call& call);
double cost(const Call& call, std::size_t point);
inline constexpr Kernel kKernel = Call::kernel<evaluate, cost>();

}  // namespace groundsweep::kernels::monopole
