// Several values in one text: the list "1,2,5" or "[1,2]", and the range "1km..100km:50:log".
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "engine/catalogue/parameters.h"
#include "engine/quantity/quantity.h"

namespace groundsweep {

/// The parts as they were written. The last two may be empty.
struct RangeText {
  std::string_view from, to, points = {}, spacing = {};
};

/// Nothing if the text has no "..". Throws InputError if it has, and is no range.
std::optional<RangeText> split_range(std::string_view text);

/// Nothing if the text is one value, as a number with a decimal comma is, and a path that is not in
/// brackets.
std::optional<std::vector<std::string_view>> split_list(std::string_view text,
                                                        const Parameter& parameter);

}  // namespace groundsweep
