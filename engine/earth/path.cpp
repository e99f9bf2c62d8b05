#include "engine/earth/path.h"

#include <fmt/format.h>

#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>

#include "engine/earth/inputs.h"
#include "engine/limits.h"
#include "engine/place.h"
#include "engine/quantity/quantity.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

std::string section_name(std::size_t index, std::string_view text) {
  return fmt::format("section {} ({})", index + 1, in_quotes(text));
}

bool is_bare_number(std::string_view text) {
  const Numeral numeral(trim(text));
  return numeral.found() && numeral.rest().empty();
}

GroundDefinition ground_of_conductivity(std::string_view text, Notes* notes) {
  const Quantity conductivity = parse_number(text, earth_input::kConductivity);
  // The poorest soil on a map in mS/m.
  constexpr double kLeastOnMaps = 0.5;
  if (notes != nullptr && conductivity.unit == nullptr && conductivity.value >= kLeastOnMaps &&
      std::isfinite(conductivity.value)) {
    notes->add("path: a bare conductivity is read in S/m; write the unit, as in \"4mS/m:20km\"");
  }
  return {{.conductivity = conductivity.value}};
}

double read_length(std::string_view text, Notes* notes) {
  const Quantity length =
      parse_number(text, {.dimension = Dimension::kLength,
                          .range = kPositive,
                          .why_not_wavelengths = "give its length in metres, not in wavelengths"});
  constexpr double kLeastLikelyMetres = 1000;
  if (notes != nullptr && length.unit == nullptr && length.value < kLeastLikelyMetres)
    notes->add("path: a bare length is read in metres; write the unit, as in \"land:20km\"");
  return length.value;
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

bool looks_like_path(std::string_view text, bool (*is_ground)(std::string_view)) {
  const std::size_t end = text.find_first_of(":,");
  const std::string_view ground = trim(text.substr(0, end));
  const Numeral numeral(ground);
  if (!numeral.found()) return is_ground(ground);
  const std::string_view unit = trim(numeral.rest());
  return unit.empty() ? text.find(':') != std::string_view::npos
                      : is_unit(unit, Dimension::kConductivity);
}

Label read_path(std::string_view text, std::span<const Label> own_grounds,
                const std::function<GroundDefinition(std::string_view)>& ground_named,
                Notes* notes) {
  text = trim(text);
  if (text.empty()) throw InputError("the path is missing; write it as \"land:20km,sea\"");
  if (has_control_character(text)) throw InputError("a path must be one line of text");
  const std::vector<std::string_view> parts = split(text, ',');
  if (parts.size() > kMaxPathSections) {
    throw InputError(
        fmt::format("the path has more sections than the limit of {}", kMaxPathSections));
  }
  if (own_grounds.empty()) check_decimal_commas(parts);

  PathDefinition path;
  const auto add_section = [&](std::string_view part) {
    const std::size_t colon = part.rfind(':');
    const std::string_view ground = trim(part.substr(0, colon));
    const bool is_name =
        !Numeral(ground).found() || std::ranges::count(own_grounds, ground, &Label::name) > 0;
    path.push_back({std::string(part),
                    is_name ? ground_named(ground) : ground_of_conductivity(ground, notes)});
    if (colon != std::string_view::npos) {
      path.back().length = read_length(part.substr(colon + 1), notes);
    } else if (path.size() < parts.size()) {
      throw InputError("it needs a length, as in \"land:20km\"; only the last section runs on");
    }
  };
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (parts[i].empty()) throw InputError(fmt::format("section {} is empty", i + 1));
    at_place([&] { return section_name(i, parts[i]); }, [&] { add_section(parts[i]); });
  }
  path.back().length = kernels::kInfinity;
  return {std::string(text), std::move(path)};
}

double length_of(const PathDefinition& path) {
  double length = 0;
  for (const Section& section : path) length += section.length;
  return length;
}

void check_within(const Label& profile, double length, double distance) {
  if (!(distance > length * (1 + 1e-9))) return;
  throw InputError(
      fmt::format("distance: {:g} km is beyond the end of the profile, which is at {:g} km ({})",
                  distance / 1e3, length / 1e3, profile.last_row));
}

void check_path_permittivity(std::span<const Label> paths, bool given, bool whole) {
  for (const Label& label : paths) {
    const PathDefinition& path = label.path();
    for (std::size_t i = 0; i < path.size(); ++i) {
      if (!path[i].ground.base.lacks_permittivity()) continue;
      if (given) return;
      throw InputError(
          !label.is_profile()
              ? fmt::format("path: {} is a conductivity, so give permittivity too",
                            section_name(i, path[i].text))
              : fmt::format("{} has no permittivity; add a column, or give it as an input",
                            label.name));
    }
  }
  if (given && whole && !paths.empty()) {
    throw InputError(
        "permittivity: no section of the path is a conductivity, and a named ground has "
        "its own; leave it out");
  }
}

}  // namespace groundsweep
