// A name that may carry a unit: "Frequency (MHz)", "distance_km", "P_tx__watt", "Site".
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "engine/input/request.h"

namespace groundsweep {

/// How surely a heading names its input. A column gives way to one that fits better.
enum class Fit : std::uint8_t {
  kName,
  kSuffixed,  ///< The unit is a mere suffix, as in "distance_km".
  kWords,     ///< As "Tx Power".
  kHint,      ///< One letter, or a unit alone. It never takes the place of a default.
};

struct Heading {
  std::string text;
  const Parameter* parameter = nullptr;  ///< Null if it names no input.
  std::string unit = {};                 ///< As written, and not yet checked.
  Fit fit = Fit::kName;
  const Parameter* gave_way = nullptr;  ///< What it would have named.
  /// It gave way because none of its first cells is a value. A later one that is, is then an error,
  /// as the rest would be in another order.
  bool lacks_values = false;
};

/// Whether it names an input, with what must be a unit that changes a bare number. The brackets
/// after a name such as "polarization" hold a remark instead.
bool has_unit(const Heading& heading);

/// The unit of any kind that a heading ends in, or is. Empty if there is none.
std::string_view trailing_unit(std::string_view text);

/// `loosest` is kSuffixed or kHint.
Heading read_heading(std::string_view text, const Request& inputs, Fit loosest = Fit::kHint);

/// Whether the text is a way to say that a column has no unit, such as "-".
bool means_no_unit(std::string_view text);

/// "MHz" from "(MHz)" or "[MHz]", and any other text as it is.
std::string_view without_brackets(std::string_view text);

}  // namespace groundsweep
