// The field's other spellings of input names and of labels: "eps_r", "Sea Water", "H".
#pragma once

#include <optional>
#include <string_view>

#include "engine/text/names.h"

namespace groundsweep {

/// The name that a word in lower case is a synonym of, or else the word.
std::string_view usual_name(std::string_view word);

/// The index of the name that `text` spells: itself, else itself in any case and with any spacing,
/// else a usual synonym.
std::optional<std::size_t> match_name(std::string_view text, const Names& names);

/// The same, but throws an InputError that calls the text an unknown `what`.
std::size_t parse_name(std::string_view text, const Names& names, std::string_view what);

}  // namespace groundsweep
