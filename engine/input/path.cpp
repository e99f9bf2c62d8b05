#include "engine/input/path.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "engine/catalogue/catalogue.h"
#include "engine/input/labels.h"
#include "engine/input/limits.h"
#include "engine/input/place.h"
#include "engine/input/quantity/quantity.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

std::string section_name(std::size_t index, std::string_view text) {
  return fmt::format("section {} ({})", index + 1, in_quotes(text));
}

GroundDefinition section_ground(std::string_view text, std::span<const Label> own_grounds) {
  const std::vector<Parameter>& inputs = parameters(find_model("ground"));
  const auto input = [&](std::string_view name) -> const Parameter& {
    return *std::ranges::find(inputs, name, &Parameter::name);
  };
  if (Numeral(text).found() && std::ranges::count(own_grounds, text, &Label::name) == 0) {
    return {.conductivity = parse_number(text, input("conductivity")).value};
  }
  return read_label(text, input("ground"), own_grounds).ground;
}

Label read_section(std::string_view text, bool last, std::span<const Label> own_grounds) {
  const std::size_t colon = text.rfind(':');
  Label section{.name = std::string(text),
                .ground = section_ground(trim(text.substr(0, colon)), own_grounds)};
  if (colon == std::string_view::npos) {
    if (last) return section;
    throw InputError("it needs a length, as in \"land:20km\"; only the last section runs on");
  }
  const Quantity length =
      parse_number(text.substr(colon + 1), plain_number(Dimension::kLength, kPositive));
  if (length.in_wavelengths) throw InputError("give its length in metres, not in wavelengths");
  section.length = length.value;
  return section;
}

}  // namespace

Label read_path(std::string_view text, std::span<const Label> own_grounds) {
  Label path{.name = std::string(trim(text))};
  if (path.name.empty()) throw InputError("the path is missing; write it as \"land:20km,sea\"");
  if (has_control_character(path.name)) throw InputError("a path must be one line of text");
  const std::vector<std::string_view> parts = split(path.name, ',');
  if (parts.size() > kMaxPathSections) {
    throw InputError(
        fmt::format("the path has more sections than the limit of {}", kMaxPathSections));
  }
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const std::string_view part = trim(parts[i]);
    if (part.empty()) throw InputError(fmt::format("section {} is empty", i + 1));
    path.sections.push_back(
        at_place([&] { return section_name(i, part); },
                 [&] { return read_section(part, i + 1 == parts.size(), own_grounds); }));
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
