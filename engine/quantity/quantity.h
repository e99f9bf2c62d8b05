// A number with its unit, and whether an input may take it.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "engine/quantity/numeral.h"
#include "engine/quantity/units.h"

namespace groundsweep {

struct Quantity {
  double value = 0;  ///< In the unit that was wanted, or in wavelengths.
  bool in_wavelengths = false;
  const Unit* unit = nullptr;  ///< As it was written. Null for a bare number.
  bool has_comma = false;
};

/// What a point file says about all the numbers of a column.
struct NumberStyle {
  DecimalMark mark = DecimalMark::kPoint;
  const Unit* unit = nullptr;  ///< Of a bare number. Null for the unit that is wanted.
};

// These throw an InputError that gives the cause. The caller adds the place.

/// Reads "100 kHz", "λ/4", "30 dBm", "1e3" and so on. `wanted` is null for the base unit.
Quantity parse_quantity(std::string_view text, Dimension dimension, const NumberStyle& style = {},
                        const Unit* wanted = nullptr);

/// Reads a quantity and checks that it is in the input's range.
Quantity parse_number(std::string_view text, const Input& input, const NumberStyle& style = {});

/// Whether the spelling, in any letter case, is one of the input's units, and which.
bool takes_unit(const Input& input, std::string_view spelling);
const Unit& unit_for(const Input& input, std::string_view spelling);

void check_number(double value, const Input& input);

/// The index of the first value that `check_number` refuses, or the number of values.
std::size_t first_out_of_range(std::span<const double> values, const Input& input);

/// "at least 0 m", "from 0 to 90 deg" and so on.
std::string describe_range(const Input& input);

}  // namespace groundsweep
