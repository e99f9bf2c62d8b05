// The field's other spellings of input names and of labels: "eps_r", "Sea Water", "H".
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "engine/catalogue/grounds.h"
#include "engine/catalogue/names.h"
#include "engine/catalogue/parameters.h"

namespace groundsweep {

/// The index of the name that `text` spells: itself, else itself in any case and with any spacing,
/// else a usual synonym.
std::optional<std::size_t> match_name(std::string_view text, const Names& names);

/// The same, but throws an InputError that calls the text an unknown `what`.
std::size_t parse_name(std::string_view text, const Names& names, std::string_view what);

/// The values that `ground`, `method` or `polarization` can take.
Names label_names(const Parameter& parameter, const Model& model,
                  std::span<const NamedGround> grounds = built_in_grounds());

}  // namespace groundsweep
