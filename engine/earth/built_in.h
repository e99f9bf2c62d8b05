// Grounds and materials that go by a name.
#pragma once

#include <span>
#include <vector>

#include "engine/earth/definition.h"

namespace groundsweep {

std::span<const Label> built_in_grounds();
std::span<const Label> built_in_materials();

/// Water at a temperature in °C, by the rule of Burrows 1937.
Medium water_ground(double temperature, double conductivity_at_25c);

/// A soil under the default conditions.
Medium soil_ground(const kernels::material::Soil& soil);

inline double conductivity_of_loss_tangent(double tangent, double permittivity, double frequency) {
  if (tangent == 0) return 0;
  return 2 * kernels::kPi * frequency * kernels::kVacuumPermittivity * permittivity * tangent;
}

}  // namespace groundsweep
