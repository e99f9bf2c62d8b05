// The units that a number may carry, and their spellings.
#pragma once

#include <span>
#include <string_view>

#include "engine/catalogue/dimensions.h"
#include "engine/catalogue/model.h"

namespace groundsweep {

/// One of it is factor × 10^exponent of its dimension's base unit.
struct Unit {
  std::string_view symbol;
  Dimension dimension = Dimension::kRatio;
  int exponent = 0;
  double factor = 1;
  std::string_view other_spellings = {};  ///< Separated by spaces. "_" stands for a space too.

  bool in_wavelengths() const { return symbol == kWavelengths; }
};

std::span<const Unit> all_units();

/// The unit that `spelling` names, in any letter case that leaves no doubt. Throws InputError,
/// about `whole_text`, if it is unknown, ambiguous or of another dimension.
const Unit& find_unit(std::string_view spelling, Dimension dimension, std::string_view whole_text);

/// Whether `spelling`, in any letter case, is a unit of the dimension.
bool is_unit(std::string_view spelling, Dimension dimension);

}  // namespace groundsweep
