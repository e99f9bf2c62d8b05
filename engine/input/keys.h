// An input's name with a unit in it, as an argument, a keyword or a config's key: "distance_km",
// "field:mV/m". So a heading that we write is a name that we read.
#pragma once

#include <string>
#include <string_view>

#include "engine/input/config/toml_tree.h"
#include "engine/input/request.h"

namespace groundsweep {

struct Key {
  const Parameter* parameter;
  std::string unit = {};  ///< One that the parameter takes. Empty if a bare number needs none.
};

/// Throws InputError for an unknown input or unit.
Key read_key(std::string_view text, const Request& inputs);

/// A value, a range or a path, with the key's unit after each number that has none of its own.
std::string with_unit(std::string_view value, const Key& key);

/// The same for each value of a config's entry, which then has the input's own name.
TomlNode with_unit(TomlNode entry, const Key& key);

}  // namespace groundsweep
