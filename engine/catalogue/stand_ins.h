// Numbers that a user may give in the place of an input, such as `wavelength` for `frequency`.
#pragma once

#include <vector>

#include "engine/catalogue/parameters.h"

namespace groundsweep {

/// Appends an input, and then all that may stand for it.
void add_with_stand_ins(const Parameter& input, PowerConvention power, std::vector<Parameter>& all);

}  // namespace groundsweep
