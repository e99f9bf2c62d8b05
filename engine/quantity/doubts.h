// Notes on numbers that were read, but perhaps not as they were meant.
#pragma once

#include "engine/quantity/quantity.h"
#include "engine/text/notes.h"

namespace groundsweep {

inline bool is_doubtful_frequency(const Quantity& quantity, const Input& input) {
  return quantity.unit == nullptr && input.least_likely > 0 && quantity.value < input.least_likely;
}

void note_bare_frequency(const Quantity& quantity, const Input& input, Notes& notes);

/// For a value on the command line, where a comma may have been meant to make a list.
void note_comma(std::string_view text, const Quantity& quantity, const Input& input, Notes& notes);

/// For the values of one list or range, where "1,2,5km" may have been meant as all in kilometres.
void note_unit_not_shared(std::span<const Quantity> values, const Input& input, Notes& notes);

}  // namespace groundsweep
