#include "engine/input/path.h"

#include <fmt/format.h>

#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>

#include "engine/catalogue/catalogue.h"
#include "engine/input/labels.h"
#include "engine/input/limits.h"
#include "engine/input/place.h"
#include "engine/input/quantity/quantity.h"
#include "engine/input/spellings.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

std::string section_name(std::size_t index, std::string_view text) {
  return fmt::format("section {} ({})", index + 1, in_quotes(text));
}

const Parameter& ground_input(std::string_view name) {
  const std::vector<Parameter>& inputs = parameters(find_model("ground"));
  return *std::ranges::find(inputs, name, &Parameter::name);
}

bool is_bare_number(std::string_view text) {
  const Numeral numeral(trim(text));
  return numeral.found() && numeral.rest().empty();
}

GroundDefinition section_ground(std::string_view text, std::span<const Label> own_grounds,
                                Notes* notes) {
  if (!Numeral(text).found() || std::ranges::count(own_grounds, text, &Label::name) > 0)
    return read_label(text, ground_input("ground"), own_grounds, notes).ground;
  const Quantity conductivity = parse_number(text, ground_input("conductivity"));
  // The poorest soil on a map in mS/m.
  constexpr double kLeastOnMaps = 0.5;
  if (notes != nullptr && conductivity.unit == nullptr && conductivity.value >= kLeastOnMaps &&
      std::isfinite(conductivity.value)) {
    notes->add("path: a bare conductivity is read in S/m; write the unit, as in \"4mS/m:20km\"");
  }
  return {.conductivity = conductivity.value};
}

Label read_section(std::string_view text, bool last, std::span<const Label> own_grounds,
                   Notes* notes) {
  const std::size_t colon = text.rfind(':');
  Label section{.name = std::string(text),
                .ground = section_ground(trim(text.substr(0, colon)), own_grounds, notes)};
  if (colon == std::string_view::npos) {
    if (last) return section;
    throw InputError("it needs a length, as in \"land:20km\"; only the last section runs on");
  }
  const Quantity length =
      parse_number(text.substr(colon + 1), plain_number(Dimension::kLength, kPositive));
  if (length.in_wavelengths) throw InputError("give its length in metres, not in wavelengths");
  constexpr double kLeastLikelyMetres = 1000;
  if (notes != nullptr && length.unit == nullptr && length.value < kLeastLikelyMetres)
    notes->add("path: a bare length is read in metres; write the unit, as in \"land:20km\"");
  section.length = length.value;
  return section;
}

/// A comma between digits ends a section, and in "land:20,5km,sea" that cannot have been meant.
void check_decimal_commas(std::span<const std::string_view> parts) {
  for (std::size_t i = 0; i + 1 < parts.size(); ++i) {
    const std::string_view before = parts[i], after = parts[i + 1];
    const std::size_t colon = before.rfind(':');
    if (!is_bare_number(before.substr(colon + 1)) || after.empty() || !is_digit(after[0])) continue;
    const bool lacks_length =
        after.find(':') == std::string_view::npos &&
        (i + 2 < parts.size() || is_unit(trim(Numeral(after).rest()), Dimension::kLength));
    if (colon != std::string_view::npos && !lacks_length) continue;
    throw InputError(fmt::format(
        "in a path a comma ends a section, so it cannot be a decimal mark; for {}, write {}",
        in_quotes(fmt::format("{},{}", before, after)),
        in_quotes(fmt::format("{}.{}", before, after))));
  }
}

}  // namespace

std::string path_with_unit(std::string_view text, std::string_view unit) {
  const bool of_length = is_unit(unit, Dimension::kLength);
  const std::vector<std::string_view> parts = split(text, ',');
  check_decimal_commas(parts);
  std::vector<std::string> sections;
  for (const std::string_view part : parts) {
    const std::size_t colon = std::min(part.rfind(':'), part.size());
    const std::string_view number =
        of_length ? part.substr(std::min(colon + 1, part.size())) : part.substr(0, colon);
    sections.emplace_back(part).insert(of_length ? part.size() : colon,
                                       is_bare_number(number) ? unit : "");
  }
  return fmt::format("{}", fmt::join(sections, ","));
}

bool looks_like_path(std::string_view text) {
  const std::size_t end = text.find_first_of(":,");
  const std::string_view ground = trim(text.substr(0, end));
  const Numeral numeral(ground);
  if (!numeral.found())
    return match_name(ground, names_of(ground_input("ground").labels)).has_value();
  const std::string_view unit = trim(numeral.rest());
  return unit.empty() ? text.find(':') != std::string_view::npos
                      : is_unit(unit, Dimension::kConductivity);
}

Label read_path(std::string_view text, std::span<const Label> own_grounds, Notes* notes) {
  Label path{.name = std::string(trim(text))};
  if (path.name.empty()) throw InputError("the path is missing; write it as \"land:20km,sea\"");
  if (has_control_character(path.name)) throw InputError("a path must be one line of text");
  const std::vector<std::string_view> parts = split(path.name, ',');
  if (parts.size() > kMaxPathSections) {
    throw InputError(
        fmt::format("the path has more sections than the limit of {}", kMaxPathSections));
  }
  if (own_grounds.empty()) check_decimal_commas(parts);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const std::string_view part = trim(parts[i]);
    if (part.empty()) throw InputError(fmt::format("section {} is empty", i + 1));
    path.sections.push_back(
        at_place([&] { return section_name(i, part); },
                 [&] { return read_section(part, i + 1 == parts.size(), own_grounds, notes); }));
  }
  return path;
}

void check_path_permittivity(std::span<const Label> paths, bool given, bool whole) {
  for (const Label& path : paths) {
    for (std::size_t i = 0; i < path.sections.size(); ++i) {
      if (!path.sections[i].ground.lacks_permittivity()) continue;
      if (given) return;
      throw InputError(fmt::format("path: {} is a conductivity, so give permittivity too",
                                   section_name(i, path.sections[i].name)));
    }
  }
  if (given && whole && !paths.empty()) {
    throw InputError(
        "permittivity: no section of the path is a conductivity, and a named ground has "
        "its own; leave it out");
  }
}

}  // namespace groundsweep
