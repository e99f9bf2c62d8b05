#include "engine/quantity/idioms.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "engine/error.h"
#include "engine/quantity/units.h"
#include "engine/text/names.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

/// Whether the number's own unit is of this dimension, or for lack of one, its column's.
bool is_written_in(Dimension dimension, std::string_view text, const NumberStyle& style) {
  const std::string_view unit = trim(Numeral(text).rest());
  if (!unit.empty()) return is_unit(unit, dimension);
  return style.unit != nullptr && style.unit->dimension == dimension;
}

std::optional<Quantity> parse_degrees_of_phase(std::string_view text, const NumberStyle& style) {
  if (!is_written_in(Dimension::kAngle, text, style)) return std::nullopt;
  return Quantity{parse_quantity(text, Dimension::kAngle, style).value / 360, true,
                  unit_with_symbol(kWavelengths)};
}

/// American Wire Gauge: 36 is 0.005 in across, and 0000, which is 39 steps away, 92 times that.
std::optional<Quantity> parse_gauge(std::string_view text, const NumberStyle& style,
                                    double part_of_diameter) {
  std::string_view digits = text;
  if (text.starts_with('#')) {
    digits = trim(text.substr(1));
  } else if (lower_case(text.substr(0, 3)) == "awg") {
    digits = trim(text.substr(3));
  } else if (!is_written_in(Dimension::kGauge, text, style)) {
    return std::nullopt;
  }
  constexpr int kFinest = 56, kMostZeros = 4;
  int gauge = -1;
  const char* end = std::from_chars(digits.begin(), digits.end(), gauge).ptr;
  const std::string_view rest = trim({end, digits.end()});
  const auto length = static_cast<int>(end - digits.begin());
  if (gauge < 0 || gauge > kFinest || length > kMostZeros ||
      !(rest.empty() || is_unit(rest, Dimension::kGauge))) {
    throw InputError(fmt::format("{} is not a wire gauge; give a whole number from 0000 to {}",
                                 in_quotes(text), kFinest));
  }
  if (gauge == 0) gauge = 1 - length;
  return Quantity{part_of_diameter * 0.127e-3 * std::pow(92, (36 - gauge) / 39.0), false,
                  unit_with_symbol(base_unit(Dimension::kGauge))};
}

std::optional<Quantity> parse_quotient(std::string_view text, const NumberStyle& style) {
  const std::vector<std::string_view> parts = split(text, '/');
  const auto is_number = [](std::string_view part) { return Numeral(part).found(); };
  if (parts.size() != 2 || !std::ranges::all_of(parts, is_number)) return std::nullopt;
  return Quantity{parse_quantity(parts[0], Dimension::kRatio, style).value /
                  parse_quantity(parts[1], Dimension::kRatio, style).value};
}

std::optional<Quantity> parse_metal(std::string_view text) {
  if (const auto conductivity = conductivity_of_metal(text))
    return Quantity{*conductivity, false, unit_with_symbol(base_unit(Dimension::kConductivity))};
  if (text.empty() || Numeral(text).found()) return std::nullopt;
  throw InputError(fmt::format(
      "{} is no metal that we know; use copper, aluminium or perfect, or a number such as 58MS/m",
      in_quotes(text)));
}

}  // namespace

std::optional<double> conductivity_of_metal(std::string_view name) {
  // The International Annealed Copper Standard. The aluminium of conductors has 61% of it.
  constexpr double kCopper = 5.8e7;
  const std::string key = folded(name);
  if (key == "copper" || key == "cu") return kCopper;
  if (key == "aluminium" || key == "aluminum" || key == "al") return 0.61 * kCopper;
  if (key == "perfect") return kernels::kInfinity;
  return std::nullopt;
}

std::optional<Dimension> second_dimension(const Input& input) {
  if (input.idiom == Idiom::kSections) return Dimension::kConductivity;
  if (input.idiom == Idiom::kElectricalLength) return Dimension::kAngle;
  if (input.idiom == Idiom::kWireRadius || input.idiom == Idiom::kWireDiameter)
    return Dimension::kGauge;
  return std::nullopt;
}

std::optional<Quantity> parse_idiom(std::string_view text, const Input& input,
                                    const NumberStyle& style) {
  switch (input.idiom) {
    case Idiom::kElectricalLength:
      return parse_degrees_of_phase(trim(text), style);
    case Idiom::kWireRadius:
      return parse_gauge(trim(text), style, 0.5);
    case Idiom::kWireDiameter:
      return parse_gauge(trim(text), style, 1);
    case Idiom::kMetal:
      return parse_metal(trim(text));
    case Idiom::kQuotient:
      return parse_quotient(text, style);
    case Idiom::kSections:
    case Idiom::kNone:
      break;
  }
  return std::nullopt;
}

}  // namespace groundsweep
