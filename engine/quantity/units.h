// The units that a number may carry, in an input and in an output alike.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "engine/quantity/input.h"

namespace groundsweep {

inline constexpr double kSiemensPerMetrePerEsu = 4 * kernels::kPi * kernels::kVacuumPermittivity;

/// The units of a length that is measured in each point's own wavelength.
inline constexpr std::string_view kWavelengths = "wl";

/// As in "a frequency".
std::string_view dimension_name(Dimension dimension);
/// The unit of a bare number, and of an atlas's axis: "Hz", "m", "deg", "1" and so on.
std::string_view base_unit(Dimension dimension);
inline std::string_view units_of(const Input& input) {
  return input.own_units.empty() ? base_unit(input.dimension) : input.own_units;
}

/// One of it is factor × 10^exponent of its dimension's base unit. For a level, that is 0 dB.
struct Unit {
  std::string symbol;
  Dimension dimension = Dimension::kRatio;
  int exponent = 0;
  double factor = 1;
  int decibels_per_decade = 0;  ///< 10 or 20 for a level, such as dBm.
  bool of_loop = false;  ///< A moment that is a current times an area, and not times a length.

  bool in_wavelengths() const { return symbol == kWavelengths; }
  bool is_level() const { return decibels_per_decade != 0; }
};

/// The unit that `spelling` names, in any letter case that leaves no doubt. Throws InputError,
/// about `whole_text`, if it is unknown, ambiguous or of another dimension.
const Unit& find_unit(std::string_view spelling, Dimension dimension, std::string_view whole_text);

/// Whether `spelling`, in any letter case, is a unit of the dimension.
bool is_unit(std::string_view spelling, Dimension dimension);
bool is_any_unit(std::string_view spelling);

/// The unit that the catalogue or an atlas names. Null for "1", "m^2" and the like, which have no
/// other form.
const Unit* unit_with_symbol(std::string_view symbol);

/// The units are of one dimension, and neither is wavelengths.
void convert_units(std::span<double> values, const Unit& from, const Unit& to);

}  // namespace groundsweep
