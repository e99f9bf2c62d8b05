// Numbers that a user may give in the place of an input, such as `wavelength` for `frequency`.
#pragma once

#include <vector>

#include "engine/catalogue/parameters.h"

namespace groundsweep {

/// Appends an input, and then all that may stand for it.
void add_with_stand_ins(const Parameter& input, PowerConvention power, std::vector<Parameter>& all);

/// The transmitter's EIRP in watts is the product of these over a model's inputs. They are one for
/// each value, or none if the input has no bearing on it.
std::vector<double> eirp_shares(const Model& model, const Parameter& input,
                                std::span<const double> values);

}  // namespace groundsweep
