// The `monopole` model: a mast on radial wires that lie on the earth.
#pragma once

#include "kernels/models/kernel.h"
#include "kernels/waves/wires/shape.h"

namespace groundsweep::kernels::monopole {

/// Without `radius` the current is a sinusoid, and without `radials` the earth is bare.
inline constexpr std::string_view kInputs[] = {
    "frequency",     "height",        "radius",         "gap",   "wire_conductivity", "radials",
    "radial_length", "radial_radius", "line_impedance", "power", "elevation"};
inline constexpr std::string_view kOutputs[] = {"gain",      "efficiency", "impedance_change",
                                                "impedance", "swr",        "field_at_1km"};

/// Of the mast and of a radial, in radians. It bounds the time of a point.
inline constexpr double kLongest = 2000;

using Call = NamedBatch<kInputs, kOutputs>;
void evaluate(const Call& call);
double cost(const Call& call, std::size_t point);
inline constexpr Kernel kKernel = Call::kernel<evaluate, cost>();

/// The dipole that a mast with a radius makes with its image.
wire::Shape with_image(const Call& call, std::size_t point);

}  // namespace groundsweep::kernels::monopole
