// Finds the input that a name means by its words, as in "Tx Power", "h_rx" or "Pol.".
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "engine/catalogue/parameters.h"

namespace groundsweep {

/// More than one means that the words do not say which, as "height" does not in a link.
std::vector<const Parameter*> meanings_of_words(std::string_view text,
                                                std::span<const Parameter* const> parameters);

}  // namespace groundsweep
