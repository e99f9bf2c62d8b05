// [grounds.NAME]
#include <fmt/format.h>

#include <array>

#include "engine/input/config/sections.h"
#include "engine/input/spellings.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

struct GroundKey {
  std::string_view name;
  Dimension dimension;
  Range range;
};

constexpr std::array<GroundKey, 5> kGroundKeys{{
    {"permittivity", Dimension::kRatio, {.min = 1}},
    {"conductivity", Dimension::kConductivity, {.infinity_allowed = true}},
    {"loss_tangent", Dimension::kRatio, kNonNegative},
    // In °C: from where sea water freezes to where water boils.
    {"water_temperature", Dimension::kRatio, {.min = -2, .max = 100}},
    {"conductivity_at_25c", Dimension::kConductivity, kNonNegative},
}};

NamedGround read_ground(const Entry& entry, TomlNode& effective) {
  std::array<std::optional<double>, kGroundKeys.size()> values;
  for (const Entry& member : entry.members()) {
    const std::size_t index =
        member.check([&] { return parse_name(member.key(), names_of(kGroundKeys), "key"); });
    const GroundKey& key = kGroundKeys[index];
    if (values[index]) member.fail(fmt::format("\"{}\" is given twice; keep one", key.name));
    values[index] = member.number(plain_number(key.dimension, key.range)).value;
    effective.children.push_back(TomlNode::of(key.name, *values[index]));
  }
  const auto& [permittivity, conductivity, loss_tangent, temperature, at_25c] = values;
  if (effective.children.size() == 2) {
    if (permittivity && conductivity) return {entry.key(), *permittivity, *conductivity};
    if (permittivity && loss_tangent) return {entry.key(), *permittivity, 0, *loss_tangent};
    if (temperature && at_25c) return water_ground(entry.key(), *temperature, *at_25c);
  }
  entry.fail(
      "a ground takes permittivity with conductivity or loss_tangent, or else water_temperature "
      "with conductivity_at_25c");
}

}  // namespace

TomlNode read_grounds(const Entry& section, std::vector<NamedGround>& grounds) {
  TomlNode effective = TomlNode::table("grounds");
  for (const Entry& entry : section.members()) {
    const std::string& name = entry.key();
    if (trim(name).empty() || has_control_character(name)) {
      entry.fail("a ground's name must be one line of visible text");
    }
    grounds.push_back(read_ground(entry, effective.children.emplace_back(TomlNode::table(name))));
  }
  return effective;
}

}  // namespace groundsweep
