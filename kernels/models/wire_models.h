// The models `wire-dipole` and `dipole-pair`.
#pragma once

#include "kernels/models/kernel.h"

namespace groundsweep::kernels::wire_dipole {

inline constexpr std::string_view kInputs[] = {
    "frequency", "length",         "radius",  "gap",      "wire_conductivity",
    "height",    "line_impedance", "azimuth", "elevation"};
inline constexpr std::string_view kOutputs[] = {"impedance", "swr", "gain", "efficiency"};

using Call = NamedBatch<kInputs, kOutputs>;
void evaluate(const Call& call);
double cost(const Call& call, std::size_t point);
inline constexpr Kernel kKernel = Call::kernel<evaluate, cost>();

}  // namespace groundsweep::kernels::wire_dipole

namespace groundsweep::kernels::dipole_pair {

inline constexpr std::string_view kInputs[] = {
    "frequency",         "length",         "radius",    "gap",
    "wire_conductivity", "distance",       "tx_height", "rx_height",
    "source_resistance", "load_resistance"};
inline constexpr std::string_view kOutputs[] = {"insertion_loss", "mutual_impedance"};

using Call = NamedBatch<kInputs, kOutputs>;
void evaluate(const Call& call);
double cost(const Call& call, std::size_t point);
inline constexpr Kernel kKernel = Call::kernel<evaluate, cost>();

}  // namespace groundsweep::kernels::dipole_pair
