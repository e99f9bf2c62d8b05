// The ways to give a ground, which follow from what a model's methods need of one.
#pragma once

#include <vector>

#include "engine/catalogue/parameters.h"

namespace groundsweep {

std::vector<Parameter> ground_inputs(const GroundUse& use);

/// `ground`, `material`, the conditions, and the constants of a half-space in all their forms.
const std::vector<Parameter>& half_space_inputs();

}  // namespace groundsweep
