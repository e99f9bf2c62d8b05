#include "engine/input/quantity/units.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string>
#include <unordered_map>

#include "engine/catalogue/names.h"
#include "engine/error.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

constexpr auto kUnits = std::to_array<Unit>({
    {"Hz", Dimension::kFrequency, 0, 1, "hertz c/s cps"},
    {"kHz", Dimension::kFrequency, 3, 1, "kc kc/s kcs kilohertz"},
    {"MHz", Dimension::kFrequency, 6, 1, "Mc Mc/s Mcs Megahertz"},
    {"GHz", Dimension::kFrequency, 9, 1, "Gc Gc/s kMc gigahertz"},
    {"m", Dimension::kLength, 0, 1, "metre metres meter meters"},
    {"mm", Dimension::kLength, -3},
    {"cm", Dimension::kLength, -2},
    {"km", Dimension::kLength, 3},
    {"ft", Dimension::kLength, 0, 0.3048, "foot feet"},
    {"mi", Dimension::kLength, 0, 1609.344, "mile miles"},
    {kWavelengths, Dimension::kLength, 0, 1, "λ lambda wavelength wavelengths"},
    {"S/m", Dimension::kConductivity, 0, 1, "mho/m mhos/m"},
    {"mS/m", Dimension::kConductivity, -3, 1, "mmho/m mmhos/m"},
    {"µS/m", Dimension::kConductivity, -6, 1, "uS/m \u03BCS/m"},
    {"esu", Dimension::kConductivity, 0, kSiemensPerMetrePerEsu, "e.s.u."},
    {"emu", Dimension::kConductivity, 11, 1, "e.m.u."},
    {"deg", Dimension::kAngle, 0, 1, "° º degree degrees"},
    {"rad", Dimension::kAngle, 0, 180 / kernels::kPi, "radian radians"},
    {"W", Dimension::kPower, 0, 1, "watt watts"},
    {"mW", Dimension::kPower, -3},
    {"kW", Dimension::kPower, 3},
    {"A", Dimension::kCurrent, 0, 1, "amp amps"},
    {"mA", Dimension::kCurrent, -3},
    {"ohm", Dimension::kImpedance, 0, 1, "ohms Ω \u2126"},
    {"dB", Dimension::kDecibels, 0, 1, "dBi"},
    {"ohm·m", Dimension::kResistivity, 0, 1,
     "ohm_m ohm-m ohm.m ohm*m ohmm ohm-metre ohm-meter Ω·m Ω_m Ω-m Ω.m Ωm \u2126·m \u2126m"},
    {"°C", Dimension::kTemperature, 0, 1, "C ºC ℃ degC deg_C celsius"},
    {"g/kg", Dimension::kSalinity, 0, 1, "‰ ppt psu"},
    {"%", Dimension::kFraction, -2, 1, "percent"},
});

struct UnitSpelling {
  std::string_view text;
  const Unit* unit;
};

const UnitSpelling* find_unit_spelling(std::string_view text) {
  static const auto by_lower_case = [] {
    std::unordered_map<std::string, UnitSpelling> map;
    for (const Unit& unit : kUnits) {
      map.emplace(lower_case(unit.symbol), UnitSpelling{unit.symbol, &unit});
      for (const std::string_view other : split(unit.other_spellings, ' ')) {
        if (!other.empty()) map.emplace(lower_case(other), UnitSpelling{other, &unit});
      }
    }
    return map;
  }();
  std::string key = lower_case(text);
  std::ranges::replace(key, ' ', '_');
  const auto found = by_lower_case.find(key);
  return found == by_lower_case.end() ? nullptr : &found->second;
}

/// Case alone tells milli from mega. Text that is all in one case, such as "mhz" or "MM", says
/// nothing by it, and is taken where only one reading occurs in radio work. Megasiemens and
/// megawatts both do.
bool confuses_milli_and_mega(std::string_view written, const UnitSpelling& known) {
  const int exponent = known.unit->exponent;
  if ((exponent != -3 && exponent != 6) || written[0] == known.text[0]) return false;
  if (written.starts_with("mega")) return false;
  const Dimension dimension = known.unit->dimension;
  if (dimension == Dimension::kConductivity || dimension == Dimension::kPower) return true;
  const auto has_any = [&](char from, char to) {
    return std::any_of(written.begin(), written.end(),
                       [=](char c) { return c >= from && c <= to; });
  };
  return has_any('a', 'z') && has_any('A', 'Z');
}

Names unit_symbols(Dimension dimension) {
  Names symbols;
  for (const Unit& unit : kUnits) {
    if (unit.dimension == dimension) symbols.push_back(unit.symbol);
  }
  return symbols;
}

}  // namespace

std::span<const Unit> all_units() { return kUnits; }

const Unit& find_unit(std::string_view spelling, Dimension dimension, std::string_view whole_text) {
  const UnitSpelling* known = find_unit_spelling(spelling);
  if (known != nullptr && known->unit->dimension == dimension) {
    if (!confuses_milli_and_mega(spelling, *known)) return *known->unit;
    throw InputError(fmt::format(
        R"({} is ambiguous: "m" is milli and "M" is mega; write "{}" if you mean that, or use "{}")",
        in_quotes(whole_text), known->unit->symbol, base_unit(dimension)));
  }
  const Names symbols = unit_symbols(dimension);
  if (known != nullptr) {
    throw InputError(fmt::format("{} is {}, but {} is needed; use {}", in_quotes(whole_text),
                                 dimension_name(known->unit->dimension), dimension_name(dimension),
                                 symbols.empty() ? "no unit" : join_names(symbols)));
  }
  if (symbols.empty()) {
    throw InputError(fmt::format("{} is not {}", in_quotes(whole_text), dimension_name(dimension)));
  }
  // One letter apart, short units are different sizes and not slips: "nm" and "mm", "dBd" and "dB".
  // So are those near a dimension's only unit: "°F" and "°C", "ohm·cm" and "ohm·m".
  const bool misspelt =
      symbols.size() > 1 && std::min(spelling.size(), nearest_name(spelling, symbols).size()) >= 3;
  std::string advice =
      misspelt ? suggestion(spelling, symbols) : "convert it to " + join_names(symbols);
  if (lower_case(spelling) == "dbd") advice = "add 2.15 to it, and write dBi";
  throw InputError(fmt::format("{} has an unknown unit; {}", in_quotes(whole_text), advice));
}

bool is_unit(std::string_view spelling, Dimension dimension) {
  const UnitSpelling* known = find_unit_spelling(spelling);
  return known != nullptr && known->unit->dimension == dimension;
}

}  // namespace groundsweep
