// Grounds that go by a name.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "kernels/constants.h"

namespace groundsweep {

struct NamedGround {
  std::string name;
  double permittivity = 1;
  double conductivity = 0;
  /// Only a user's ground has one, and then no conductivity.
  double loss_tangent = 0;
  std::string_view source = {};

  double conductivity_at(double frequency) const {
    if (loss_tangent == 0) return conductivity;
    return 2 * kernels::kPi * frequency * kernels::kVacuumPermittivity * permittivity *
           loss_tangent;
  }
};

std::span<const NamedGround> built_in_grounds();

/// Water at a temperature in °C, by the rule of Burrows 1937.
NamedGround water_ground(std::string name, double temperature, double conductivity_at_25c);

}  // namespace groundsweep
