// The way along which an input is solved for: the user's FROM..TO, or the input's own.
#pragma once

#include <string_view>

#include "engine/catalogue/block.h"
#include "engine/quantity/quantity.h"
#include "engine/text/notes.h"

namespace groundsweep {

// These throw an InputError that gives the cause. The caller adds the place.

Search default_search(const Parameter& unknown);
Search search_between(const Parameter& unknown, Quantity from, Quantity to);
Search parse_search(const Parameter& unknown, std::string_view text, Notes& notes);

}  // namespace groundsweep
