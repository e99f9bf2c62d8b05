// One cell of a point file's header: "Frequency (MHz)", "distance_km", "Site".
#pragma once

#include <string>
#include <string_view>

#include "engine/input/given_inputs.h"

namespace groundsweep {

struct Heading {
  std::string text;
  const Parameter* parameter = nullptr;  ///< Null if it names no input.
  std::string unit = {};                 ///< As written, and not yet checked.
  /// The unit is a mere suffix, as in "distance_km". Such a column gives way to a plainer one.
  bool suffixed = false;
};

Heading read_heading(std::string_view text, const GivenInputs& inputs);

/// Whether the text is a way to say that a column has no unit, such as "-".
bool means_no_unit(std::string_view text);

/// "MHz" from "(MHz)" or "[MHz]", and any other text as it is.
std::string_view without_brackets(std::string_view text);

}  // namespace groundsweep
