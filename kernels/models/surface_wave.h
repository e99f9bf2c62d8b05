// The `surface-wave` model: short vertical dipoles on the ground (Burrows 1937, Part I).
#pragma once

#include "kernels/models/kernel.h"

namespace groundsweep::kernels::surface_wave {

inline constexpr std::string_view kInputs[] = {"frequency", "power", "rx_gain", "distance",
                                               "relative_field"};
inline constexpr std::string_view kOutputs[] = {"attenuation",
                                                "hertz_ratio",
                                                "numerical_distance",
                                                "field_strength",
                                                "series_a",
                                                "series_b",
                                                "series_c",
                                                "series_d",
                                                "series_f",
                                                "field",
                                                "received_power",
                                                "path_loss",
                                                "basic_transmission_loss"};
enum Method { kExact, kBurrows, kNorton, kFar };

using Call = NamedBatch<kInputs, kOutputs>;
inline Links links_on_the_ground(const Call& call) {
  static constexpr double kZero = 0;
  return {
      call.size, call.axes, call.earth(), {call.input("distance"), {&kZero, true}, {&kZero, true}}};
}

void evaluate(const Call& call);
double cost(const Call& call, std::size_t point);
inline constexpr Kernel kKernel = Call::kernel<evaluate, cost>();

}  // namespace groundsweep::kernels::surface_wave
