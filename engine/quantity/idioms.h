// The trade's own ways to write some numbers, which Idiom lists.
#pragma once

#include <optional>
#include <string_view>

#include "engine/quantity/quantity.h"

namespace groundsweep {

/// The dimension of the units that an input takes beside its own, if it takes any.
std::optional<Dimension> second_dimension(const Input& input);

/// In S/m at 20 °C. Nothing if the text names no metal that we know.
std::optional<double> conductivity_of_metal(std::string_view name);

/// Nothing if the text is not in the input's idiom. Throws InputError.
std::optional<Quantity> parse_idiom(std::string_view text, const Input& input,
                                    const NumberStyle& style);

}  // namespace groundsweep
