// The models that reduce a laboratory's readings.
#pragma once

#include "kernels/models/kernel.h"

/// The ground's reflection from the standing wave under a dipole (Greene and Solow 1950, eqs. 22
/// to 25).
namespace groundsweep::kernels::standing_wave {
inline constexpr std::string_view kInputs[] = {"frequency", "tx_height", "max_height", "min_height",
                                               "swr"};
inline constexpr std::string_view kOutputs[] = {"reflection_magnitude", "phase_lag",
                                                "apparent_permittivity"};

using Call = NamedBatch<kInputs, kOutputs>;
void evaluate(const Call& call);
inline constexpr Kernel kKernel = Call::kernel<evaluate>();
}  // namespace groundsweep::kernels::standing_wave

/// Gain from the power that a standard antenna receives (Coe and Curtis 1964, eq. 3).
namespace groundsweep::kernels::measured_gain {
inline constexpr std::string_view kInputs[] = {"frequency", "distance", "receiver_gain",
                                               "power_ratio"};
inline constexpr std::string_view kOutputs[] = {"gain"};

using Call = NamedBatch<kInputs, kOutputs>;
void evaluate(const Call& call);
inline constexpr Kernel kKernel = Call::kernel<evaluate>();
}  // namespace groundsweep::kernels::measured_gain
