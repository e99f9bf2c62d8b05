// The trade's own ways to write some numbers, which Idiom lists.
#pragma once

#include <optional>
#include <string_view>

#include "engine/input/quantity/quantity.h"

namespace groundsweep {

/// The dimension of the units that an input takes beside its own, if it takes any.
std::optional<Dimension> second_dimension(const Parameter& parameter);

/// Nothing if the text is not in the input's idiom. Throws InputError.
std::optional<Quantity> parse_idiom(std::string_view text, const Parameter& parameter,
                                    const NumberStyle& style);

}  // namespace groundsweep
