#include "engine/quantity/units.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <unordered_map>
#include <vector>

#include "engine/error.h"
#include "engine/text/names.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

using enum Dimension;

struct DimensionText {
  Dimension dimension;
  std::string_view name, unit;
};

constexpr auto kDimensions = std::to_array<DimensionText>({
    {kRatio, "a pure number", "1"},
    {kCount, "a whole number", "1"},
    {kFrequency, "a frequency", "Hz"},
    {kLength, "a length", "m"},
    {kConductivity, "a conductivity", "S/m"},
    {kAngle, "an angle", "deg"},
    {kPower, "a power", "W"},
    {kCurrent, "a current", "A"},
    {kImpedance, "an impedance", "ohm"},
    {kDecibels, "a level in decibels", "dB"},
    {kResistivity, "a resistivity", "ohm·m"},
    {kTemperature, "a temperature", "°C"},
    {kSalinity, "a salinity", "g/kg"},
    {kFraction, "a fraction", "1"},
    {kField, "a field strength", "V/m"},
    {kMagneticField, "a magnetic field", "A/m"},
    {kMoment, "a moment", "A·m or A·m²"},
    {kVoltage, "a voltage", "V"},
    {kTime, "a time", "s"},
    {kSpeed, "a speed", "m/s"},
    {kGauge, "a wire gauge", "AWG"},
});

const DimensionText& text_of(Dimension dimension) {
  return *std::ranges::find(kDimensions, dimension, &DimensionText::dimension);
}

struct Prefix {
  std::string_view symbol, word;
  int exponent;
};

constexpr auto kPrefixes = std::to_array<Prefix>({
    {"p", "pico", -12},
    {"n", "nano", -9},
    {"µ", "micro", -6},
    {"m", "milli", -3},
    {"c", "centi", -2},
    {"d", "deci", -1},
    {"", "", 0},
    {"k", "kilo", 3},
    {"M", "mega", 6},
    {"G", "giga", 9},
    {"T", "tera", 12},
});

/// The lists are separated by spaces, and "_" stands for a space, a dot or a hyphen.
struct Base {
  std::string_view symbols;  ///< The first is the one that we write.
  std::string_view words;
  Dimension dimension;
  /// Those that radio work has a use for. Any other is more likely a slip, as "mHz" for "MHz".
  std::string_view prefixes = {};
  int exponent = 0;
  double factor = 1;
  int decibels_per_decade = 0;
  bool of_loop = false;
};

constexpr auto kBases = std::to_array<Base>({
    {"Hz c/s cps", "hertz cycles", kFrequency, "k M G T"},
    {"m", "metre metres meter meters", kLength, "µ m c d k M"},
    {"in \" ″ ”", "inch inches", kLength, "", 0, 0.0254},
    {"ft ' ′ ’", "foot feet", kLength, "", 0, 0.3048},
    {"yd", "yard yards", kLength, "", 0, 0.9144},
    {"mi", "mile miles", kLength, "", 0, 1609.344},
    {"nmi", "nautical_mile nautical_miles", kLength, "", 0, 1852},
    {"wl λ", "lambda wavelength wavelengths", kLength},
    // Broadcasters leave out the metre.
    {"S/m mho/m mhos/m S mho mhos", "siemens/m", kConductivity, "p n µ m d k M"},
    {"S/cm mho/cm mhos/cm", "siemens/cm", kConductivity, "n µ m", 2},
    {"esu e.s.u.", "", kConductivity, "", 0, kSiemensPerMetrePerEsu},
    {"emu e.m.u.", "", kConductivity, "", 11},
    {"deg ° º °T degT", "degree degrees true deg_true °_true degrees_true", kAngle},
    {"rad", "radian radians", kAngle, "µ m", 0, 180 / kernels::kPi},
    {"W", "watt watts", kPower, "p n µ m k M G"},
    {"dBm dBmW dB(mW)", "", kPower, "", -3, 1, 10},
    {"dBW dB(W)", "", kPower, "", 0, 1, 10},
    {"dBk dBkW dB(kW)", "", kPower, "", 3, 1, 10},
    {"V/m", "volt/m volts/m", kField, "p n µ m k"},
    {"dB(µV/m) dBµV/m dBµVm dBµ dB_µV/m dB_(µV/m)", "", kField, "", -6, 1, 20},
    {"dB(mV/m) dBmV/m", "", kField, "", -3, 1, 20},
    {"dB(V/m) dBV/m", "", kField, "", 0, 1, 20},
    {"A/m", "", kMagneticField, "p n µ m k"},
    {"dB(µA/m) dBµA/m dB_µA/m dB_(µA/m)", "", kMagneticField, "", -6, 1, 20},
    {"dB(A/m) dBA/m", "", kMagneticField, "", 0, 1, 20},
    {"A·m Am", "", kMoment, "µ m k"},
    {.symbols = "A·m² Am² A·m^2 Am^2 A·m2 Am2",
     .words = "",
     .dimension = kMoment,
     .prefixes = "µ m k",
     .of_loop = true},
    {"V", "volt volts", kVoltage, "p n µ m k"},
    {"dBµV dB(µV)", "", kVoltage, "", -6, 1, 20},
    {"A", "amp amps ampere amperes", kCurrent, "n µ m k"},
    {"ohm ohms", "ohm ohms", kImpedance, "µ m k M"},
    {"s sec", "second seconds", kTime, "p n µ m"},
    {"m/s", "", kSpeed},
    {"km/h kph", "", kSpeed, "", 0, 1 / 3.6},
    {"kn kt kts", "knot knots", kSpeed, "", 0, 1852.0 / 3600},
    {"mph", "", kSpeed, "", 0, 0.44704},
    {"dB", "", kDecibels},
    {"dBi", "", kDecibels},
    {"ohm·m ohmm", "ohm_metre ohm_meter", kResistivity, "µ m k M"},
    {"ohm·cm ohmcm", "", kResistivity, "µ m k M", -2},
    {"°C C ºC ℃ degC deg_C", "celsius", kTemperature},
    {"g/kg ‰ ppt psu", "", kSalinity},
    {"AWG", "", kGauge},
    {"%", "percent", kFraction, "", -2},
});

/// Spellings that are not a prefix and a base, each with the symbol that it stands for.
constexpr auto kIrregular = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"kc", "kHz"},
    {"kcs", "kHz"},
    {"Mc", "MHz"},
    {"Mcs", "MHz"},
    {"Gc", "GHz"},
    {"kMc", "GHz"},
    {"MM", "mm"},
    {"NM", "nmi"},
    {"megohm", "Mohm"},
});

/// One form for each of the letters and joints that keyboards have several of.
std::string plain_spelling(std::string_view text) {
  constexpr auto kAlike =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"\u00B5", "u"},
                                                                    {"\u03BC", "u"},
                                                                    {"\u03A9", "ohm"},
                                                                    {"\u2126", "ohm"},
                                                                    {"·", "_"},
                                                                    {" ", "_"},
                                                                    {".", "_"},
                                                                    {"-", "_"},
                                                                    {"*", "_"}});
  std::string plain;
  while (!text.empty()) {
    const auto alike = std::ranges::find_if(
        kAlike, [&](const auto& pair) { return text.starts_with(pair.first); });
    plain += alike == kAlike.end() ? text.substr(0, 1) : alike->second;
    text.remove_prefix(alike == kAlike.end() ? 1 : alike->first.size());
  }
  return plain;
}

struct Spelling {
  std::string text;
  const Unit* unit;
  bool case_tells_size;  ///< It starts with the m of milli or the M of mega.
};

struct UnitTable {
  UnitTable() {
    for (const Base& base : kBases) {
      const std::vector<std::string_view> allowed = split(base.prefixes, ' ');
      for (const Prefix& prefix : kPrefixes) {
        if (prefix.exponent == 0 || std::ranges::count(allowed, prefix.symbol) > 0)
          add(prefix, base);
      }
    }
    for (const auto& [text, symbol] : kIrregular) {
      const Unit& unit = *std::ranges::find(units, symbol, &Unit::symbol);
      spell(text, unit, unit.exponent == 6 && text[0] == 'M');
    }
  }

  void add(const Prefix& prefix, const Base& base) {
    const std::vector<std::string_view> symbols = split(base.symbols, ' ');
    const Unit& unit = units.emplace_back(
        Unit{fmt::format("{}{}", prefix.symbol, symbols[0]), base.dimension,
             prefix.exponent + base.exponent, base.factor, base.decibels_per_decade, base.of_loop});
    for (const std::string_view symbol : symbols) {
      spell(fmt::format("{}{}", prefix.symbol, symbol), unit, lower_case(prefix.symbol) == "m");
    }
    for (const std::string_view word : split(base.words, ' ')) {
      if (!word.empty()) spell(fmt::format("{}{}", prefix.word, word), unit, false);
    }
  }

  void spell(std::string_view text, const Unit& unit, bool case_tells_size) {
    const std::string plain = plain_spelling(text);
    spellings[lower_case(plain)].push_back({plain, &unit, case_tells_size});
  }

  std::span<const Spelling> in_any_case(std::string_view plain) const {
    const auto found = spellings.find(lower_case(plain));
    return found == spellings.end() ? std::span<const Spelling>() : found->second;
  }

  std::deque<Unit> units;
  std::unordered_map<std::string, std::vector<Spelling>> spellings;
};

const UnitTable& unit_table() {
  static const UnitTable table;
  return table;
}

/// "Hz with k, M, G or T before it" and so on, for a message.
std::string unit_choices(Dimension dimension) {
  std::vector<std::string> choices;
  for (const Base& base : kBases) {
    if (base.dimension != dimension) continue;
    choices.emplace_back(split(base.symbols, ' ')[0]);
    if (base.prefixes.empty()) continue;
    choices.back() += fmt::format(" (prefix {})", join_names(split(base.prefixes, ' ')));
  }
  return choices.empty() ? "no unit" : join_names({choices.begin(), choices.end()});
}

/// A slip in the last letter of a long symbol leaves its size clear. Any other near spelling may be
/// another size: "mS/dm" is not "mS/m", and "dBd" is not "dBi".
const Unit* slipped_unit(std::string_view spelling, Dimension dimension) {
  if (spelling.size() < 3) return nullptr;
  for (const Unit& unit : unit_table().units) {
    if (unit.dimension != dimension || unit.exponent == 0 || unit.is_level()) continue;
    const bool same_start = unit.symbol.starts_with(spelling.substr(0, spelling.size() - 1));
    if (same_start && unit.symbol.size() == spelling.size()) return &unit;
  }
  return nullptr;
}

[[noreturn]] void reject_unit(std::string_view spelling, Dimension dimension,
                              std::string_view whole_text) {
  const std::string shown = in_quotes(whole_text), choices = unit_choices(dimension);
  if (const auto others = unit_table().in_any_case(plain_spelling(spelling)); !others.empty()) {
    throw InputError(fmt::format("{} is {}, but {} is needed; use {}", shown,
                                 text_of(others[0].unit->dimension).name, text_of(dimension).name,
                                 choices));
  }
  if (std::ranges::count(kBases, dimension, &Base::dimension) == 0) {
    throw InputError(fmt::format("{} is not {}", shown, text_of(dimension).name));
  }
  std::string advice = "convert it to " + choices;
  if (const Unit* meant = slipped_unit(spelling, dimension)) {
    advice = fmt::format("did you mean \"{}\"?", meant->symbol);
  }
  if (lower_case(spelling) == "dbd") advice = "add 2.15 to it, and write dBi";
  throw InputError(fmt::format("{} has an unknown unit; {}", shown, advice));
}

[[noreturn]] void reject_milli_or_mega(std::span<const Spelling* const> readings,
                                       std::string_view whole_text) {
  const std::string rest = readings[0]->unit->symbol.substr(1);
  const std::string advice = readings.size() > 1
                                 ? "write the one that you mean"
                                 : fmt::format("write \"{}\" if you mean that, or use \"{}\"",
                                               readings[0]->unit->symbol, rest);
  throw InputError(fmt::format(R"({0} is ambiguous: "m{1}" is milli and "M{1}" is mega; {2})",
                               in_quotes(whole_text), rest, advice));
}

}  // namespace

std::string_view dimension_name(Dimension dimension) { return text_of(dimension).name; }
std::string_view base_unit(Dimension dimension) { return text_of(dimension).unit; }

const Unit& find_unit(std::string_view spelling, Dimension dimension, std::string_view whole_text) {
  const std::string written = plain_spelling(spelling);
  std::vector<const Spelling*> readings;
  for (const Spelling& known : unit_table().in_any_case(written)) {
    if (known.unit->dimension != dimension) continue;
    if (known.text == written) return *known.unit;
    readings.push_back(&known);
  }
  if (readings.empty()) reject_unit(spelling, dimension, whole_text);
  if (lower_case(written) == "nm") {
    throw InputError(fmt::format(
        R"({} is ambiguous: it may be nanometres or nautical miles; write "µm" or "nmi")",
        in_quotes(whole_text)));
  }
  if (!readings[0]->case_tells_size) return *readings[0]->unit;

  // Text that is all in one case, such as "mhz" or "MA", is taken where it has only one reading.
  const bool has_lower = std::ranges::any_of(written, [](char c) { return c >= 'a' && c <= 'z'; });
  const bool one_case = !has_lower || written == lower_case(written);
  const bool same_first = written[0] == readings[0]->text[0];
  if (readings.size() == 1 && (one_case || same_first)) return *readings[0]->unit;
  // Milli comes first. Nobody writes mega in lower case beside it, but capitals may be either.
  if (readings.size() > 1 && same_first) return *readings[0]->unit;
  reject_milli_or_mega(readings, whole_text);
}

bool is_unit(std::string_view spelling, Dimension dimension) {
  return std::ranges::any_of(
      unit_table().in_any_case(plain_spelling(spelling)),
      [&](const Spelling& known) { return known.unit->dimension == dimension; });
}

bool is_any_unit(std::string_view spelling) {
  return !unit_table().in_any_case(plain_spelling(spelling)).empty();
}

const Unit* unit_with_symbol(std::string_view symbol) {
  const std::deque<Unit>& units = unit_table().units;
  const auto found = std::ranges::find(units, symbol, &Unit::symbol);
  return found == units.end() ? nullptr : &*found;
}

void convert_units(std::span<double> values, const Unit& from, const Unit& to) {
  const int decades = from.exponent - to.exponent;
  if (from.is_level() && to.is_level()) {
    for (double& value : values) value += from.decibels_per_decade * decades;
  } else if (from.is_level()) {
    for (double& value : values) value = std::pow(10.0, value / from.decibels_per_decade + decades);
  } else if (to.is_level()) {
    for (double& value : values) value = to.decibels_per_decade * (std::log10(value) + decades);
  } else {
    // A whole power of ten is exact, and its reciprocal is not.
    const double above = from.factor * std::pow(10.0, std::max(decades, 0));
    const double below = to.factor * std::pow(10.0, std::max(-decades, 0));
    for (double& value : values) value = value * above / below;
  }
}

}  // namespace groundsweep
