#include "engine/quantity/doubts.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "engine/text/names.h"
#include "engine/text/text.h"

namespace groundsweep {

void note_bare_frequency(const Quantity& quantity, const Input& input, Notes& notes) {
  if (!is_doubtful_frequency(quantity, input)) return;
  notes.add(
      fmt::format("a frequency under {} has no unit, and a bare number is read as hertz; write "
                  "the unit, as in \"7.1MHz\"",
                  input.least_likely));
}

void note_comma(std::string_view text, const Quantity& quantity, const Input& input, Notes& notes) {
  if (!quantity.has_comma) return;
  const std::string_view units = quantity.in_wavelengths ? kWavelengths : units_of(input);
  notes.insist(
      fmt::format("{}: {} is read as the one value {}{}; for a list, use brackets and give each "
                  "value its unit, as in [10km,20km]",
                  input.name, in_quotes(trim(text)), quantity.value,
                  units == "1" ? "" : fmt::format(" {}", units)));
}

void note_unit_not_shared(std::span<const Quantity> values, const Input& input, Notes& notes) {
  const auto is_bare = [](const Quantity& value) {
    return value.unit == nullptr && value.value != 0 && std::isfinite(value.value);
  };
  const Unit* last = values.empty() ? nullptr : values.back().unit;
  if (last == nullptr || last->symbol == units_of(input) || std::ranges::none_of(values, is_bare))
    return;
  notes.add(fmt::format("{}: a bare number is read in {}, and not in {}; give each value its unit",
                        input.name, units_of(input) == "1" ? "whole parts" : units_of(input),
                        last->symbol));
}

}  // namespace groundsweep
