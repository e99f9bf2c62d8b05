// Calls of the `ground-wave` kernel.

#pragma once

#include <sstream>

#include "kernels/models/ground_wave.h"
#include "tests/support/kernel_call.h"

namespace groundsweep::testing {

using kernels::kInfinity;
using kernels::ground_wave::kFock;
using kernels::ground_wave::kFull;

inline constexpr double kRadius = 8.5e6;

inline KernelCall over_sphere(const Inputs& given, int method = kFull,
                              Polarization polarization = kVertical) {
  const Inputs usual{{"frequency", 1e6},        {"permittivity", 15}, {"conductivity", 5e-3},
                     {"earth_radius", kRadius}, {"power", 1e3},       {"rx_gain", 0},
                     {"tx_height", 0},          {"rx_height", 0},     {"distance", 1e4}};
  return KernelCall(kernels::ground_wave::kKernel, usual, method, polarization).with(given);
}

inline double input_of(const KernelCall& call, const std::string& name) {
  return call.inputs.at(name)[0];
}

inline std::string described(const KernelCall& call) {
  std::ostringstream text;
  text.precision(17);
  for (const auto& [name, values] : call.inputs) text << name << "=" << values[0] << " ";
  text << "method " << call.method
       << (call.polarization == kVertical ? " vertical" : " horizontal");
  return text.str();
}

}  // namespace groundsweep::testing
