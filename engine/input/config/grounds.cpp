// [grounds.NAME]
#include "engine/catalogue/grounds.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/catalogue/catalogue.h"
#include "engine/input/config/sections.h"
#include "engine/input/labels.h"
#include "engine/input/spellings.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

/// The inputs that describe a ground, and the keys that only a definition has.
std::vector<Parameter> ground_keys() {
  std::vector<Parameter> keys = parameters(find_model("ground"));
  std::erase_if(keys, [](const Parameter& input) {
    return input.name == "ground" || input.settles[0] == "frequency";
  });
  const auto add = [&](std::string_view name, Dimension dimension, Range range) {
    keys.emplace_back(plain_number(dimension, range)).name = name;
  };
  // From where sea water freezes to where water boils.
  add("water_temperature", Dimension::kTemperature, {.min = -2, .max = 100});
  add("conductivity_at_25c", Dimension::kConductivity, kNonNegative);
  for (const char* part : {"sand", "clay", "silt"}) add(part, Dimension::kRatio, {.max = 100});
  return keys;
}

GroundDefinition soil_of_parts(const Entry& entry, double sand, double clay, double silt) {
  // Room for three parts that are each rounded to two decimals.
  constexpr double kRounding = 0.05;
  if (std::abs(sand + clay + silt - 100) > kRounding) {
    entry.fail(fmt::format("sand, clay and silt are percentages, and add up to {:g}, not to 100",
                           sand + clay + silt));
  }
  return soil_ground(kernels::material::soil_of_texture(sand, clay, silt));
}

/// `given` holds the keys other than conditions, and `material` what that key names.
GroundDefinition define_ground(const Entry& entry, std::map<std::string_view, double>& given,
                               const Label& material) {
  const auto holds = [&](const Names& keys) {
    return keys.size() == given.size() &&
           std::ranges::all_of(keys, [&](auto key) { return given.contains(key); });
  };
  if (holds({"material"})) return material.ground;
  if (holds({"permittivity", "conductivity"}))
    return {given["permittivity"], given["conductivity"]};
  if (holds({"permittivity", "resistivity"}))
    return {given["permittivity"], 1 / given["resistivity"]};
  if (holds({"permittivity", "loss_tangent"}))
    return {given["permittivity"], 0, given["loss_tangent"]};
  if (holds({"water_temperature", "conductivity_at_25c"})) {
    return water_ground(given["water_temperature"], given["conductivity_at_25c"]);
  }
  if (holds({"sand", "clay", "silt"})) {
    return soil_of_parts(entry, given["sand"], given["clay"], given["silt"]);
  }
  entry.fail(
      "a ground takes permittivity with conductivity, resistivity or loss_tangent; or "
      "water_temperature with conductivity_at_25c; or material; or sand, clay and silt");
}

Label read_ground(const Entry& entry, TomlNode& effective) {
  static const std::vector<Parameter> keys = ground_keys();
  std::map<std::string_view, double> given;
  std::vector<std::pair<const Parameter*, Entry>> conditions;
  Label material;
  for (const Entry& member : entry.members()) {
    const Parameter& key =
        keys[member.check([&] { return parse_name(member.key(), names_of(keys), "key"); })];
    if (std::ranges::count(effective.children, key.name, &TomlNode::key) > 0) {
      member.fail(fmt::format("\"{}\" is given twice; keep one", key.name));
    }
    if (key.is_label()) material = member.label(key);
    const double number = key.is_label() ? 0 : member.number(key).value;
    effective.children.push_back(key.is_label() ? TomlNode::of(key.name, material.name)
                                                : TomlNode::of(key.name, number));
    if (key.kind == Parameter::Kind::kCondition) {
      conditions.emplace_back(&key, member);
    } else {
      given[key.name] = number;
    }
  }
  Label label{.name = entry.key(), .ground = define_ground(entry, given, material)};
  const Label checked = material.name.empty() ? label : material;
  for (const auto& [key, member] : conditions) {
    member.check([&, key = key] { check_condition(*key, {&checked, 1}); });
    label.ground.conditions.*key->condition = member.number(*key).value;
    std::erase(label.ground.takes, key->name);
  }
  return label;
}

}  // namespace

TomlNode read_grounds(const Entry& section, std::vector<Label>& grounds) {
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
