// The `ground-wave` model: short dipoles over a smooth sphere, with the levels of ITU-R P.368.
#pragma once

#include "kernels/models/kernel.h"
#include "kernels/waves/paths/mixed_path.h"

namespace groundsweep::kernels::ground_wave {

enum Method {
  kFull = static_cast<int>(SphereMethod::kFull),
  kFock = static_cast<int>(SphereMethod::kFock)
};

enum Atmosphere { kLinear, kExponential };

/// One of `refractivity` and `earth_radius` is given. The last three may be null, and the last two
/// hold an Atmosphere and a Mixing.
inline constexpr std::string_view kInputs[] = {
    "frequency",    "refractivity", "earth_radius", "power",     "rx_gain",
    "tx_height",    "rx_height",    "distance",     "tolerance", "relative_field",
    "scale_height", "atmosphere",   "mixing"};
/// The factor's level and phase are outputs of their own, for they outlast its magnitude.
inline constexpr std::string_view kOutputs[] = {
    "factor",         "factor_db", "factor_phase",
    "field_strength", "field",     "basic_transmission_loss",
    "received_power", "delay",     "curvature_loss",
    "path_loss",      "asf",       "error_bound",
    "error"};

using Call = NamedBatch<kInputs, kOutputs>;
void evaluate(const Call& call);
/// The most decibels by which the exponential atmosphere would weaken a point of the call, roughly.
/// It may be 0 for anything under `of_interest`.
double loss_to_real_air(const Call& call, double of_interest);
double cost(const Call& call, std::size_t point);
inline constexpr Kernel kKernel = Call::kernel<evaluate, cost>();

}  // namespace groundsweep::kernels::ground_wave
