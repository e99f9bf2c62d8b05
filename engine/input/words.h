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

/// Whether a heading says which row it is, or where or when it was taken: "ID", "Latitude".
bool is_bookkeeping(std::string_view text);

/// Whether a heading has any word of the input's name, in any of its forms.
bool share_a_word(std::string_view text, const Parameter& parameter);

}  // namespace groundsweep
