// The `reflection` model: a plane wave on the ground (Burrows 1937, Appendix II, Tables I and III).
#pragma once

#include "kernels/models/kernel.h"

namespace groundsweep::kernels::reflection {

inline constexpr std::string_view kInputs[] = {"frequency", "elevation"};
inline constexpr std::string_view kOutputs[] = {
    "coefficient", "one_minus_k", "psi", "low_angle_factor", "a", "b", "c", "m", "n", "a1", "a2",
    "a3",          "a4",          "a5",  "brewster_angle"};
enum Method { kExact, kConductor, kDielectric };

using Call = NamedBatch<kInputs, kOutputs>;
void evaluate(const Call& call);
inline constexpr Kernel kKernel = Call::kernel<evaluate>();

}  // namespace groundsweep::kernels::reflection
