// [grounds.NAME]
#include "engine/earth/built_in.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/catalogue/ground_inputs.h"
#include "engine/catalogue/spellings.h"
#include "engine/input/config/sections.h"
#include "engine/input/labels.h"
#include "engine/limits.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

/// The inputs that describe a ground, and the keys that only a definition has.
std::vector<Parameter> ground_keys() {
  std::vector<Parameter> keys = half_space_inputs();
  const auto add = [&](std::string_view name, Dimension dimension, Range range) -> Parameter& {
    return keys.emplace_back(Input{.name = name, .dimension = dimension, .range = range});
  };
  // From where sea water freezes to where water boils.
  add("water_temperature", Dimension::kTemperature, {.min = -2, .max = 100});
  add("conductivity_at_25c", Dimension::kConductivity, kNonNegative);
  for (const char* part : {"sand", "clay", "silt"}) add(part, Dimension::kRatio, {.max = 100});
  add("thickness", Dimension::kLength, kNonNegative).why_not_wavelengths =
      "give it in metres, not in wavelengths";
  add("layers", Dimension::kRatio, kNonNegative);
  return keys;
}

Medium soil_of_parts(const Entry& entry, double sand, double clay, double silt) {
  // Room for three parts that are each rounded to two decimals.
  constexpr double kRounding = 0.05;
  if (std::abs(sand + clay + silt - 100) > kRounding) {
    entry.fail(fmt::format("sand, clay and silt are percentages, and add up to {:g}, not to 100",
                           sand + clay + silt));
  }
  return soil_ground(kernels::material::soil_of_texture(sand, clay, silt));
}

/// `given` holds the keys other than conditions, and `named` what `ground` or `material` names.
Medium define_ground(const Entry& entry, std::map<std::string_view, double>& given,
                     const Label& named) {
  const auto holds = [&](const Names& keys) {
    return keys.size() == given.size() &&
           std::ranges::all_of(keys, [&](auto key) { return given.contains(key); });
  };
  if (holds({"material"}) || holds({"ground"})) return named.ground().base;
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
      "water_temperature with conductivity_at_25c; or ground; or material; or sand, clay and silt");
}

/// A whole ground, or one of its layers.
class GroundReader {
 public:
  GroundReader(const Entry& entry, bool is_layer, TomlNode& effective)
      : entry_(entry), is_layer_(is_layer), effective_(effective) {}

  GroundDefinition read() {
    for (const Entry& member : entry_.members()) read_member(member);
    std::vector<LayerDefinition>& layers = ground_.layers;
    // The half-space may be written as a last layer with no thickness.
    if (given_.empty() && conditions_.empty() && !layers.empty() &&
        std::isnan(layers.back().thickness)) {
      ground_.base = layers.back().medium;
      layers.pop_back();
    } else if (given_.empty() && !layers.empty()) {
      if (!conditions_.empty()) conditions_[0].second.fail("put it in the layer that it is for");
      layer_entries_.back().fail(
          "nothing lies under the last layer; leave out its thickness, or give a ground beside "
          "the layers");
    } else {
      ground_.base = define_ground(entry_, given_, named_);
    }
    for (std::size_t i = 0; i < layers.size(); ++i) {
      if (std::isnan(layers[i].thickness)) layer_entries_[i].fail("the layer needs a thickness");
    }

    const Label checked =
        named_.name.empty() ? Label{entry_.key(), GroundDefinition{ground_.base}} : named_;
    for (const auto& [key, member] : conditions_) {
      member.check([&, key = key] { check_condition(*key->condition, {&checked, 1}); });
      ground_.base.conditions.*key->condition->member = member.number(*key).value;
      std::erase(ground_.base.takes, key->name);
    }
    return ground_;
  }

 private:
  void read_member(const Entry& member) {
    static const std::vector<Parameter> keys = ground_keys();
    const Parameter& key =
        keys[member.check([&] { return parse_name(member.key(), names_of(keys), "key"); })];
    if (std::ranges::count(effective_.children, key.name, &TomlNode::key) > 0) {
      member.fail(fmt::format("\"{}\" is given twice; keep one", key.name));
    }
    if (key.name == "layers") return read_layers(member);
    if (key.is_label()) {
      named_ = member.label(key);
      given_[key.name] = 0;
      return effective_.children.push_back(TomlNode::of(key.name, named_.name));
    }
    const Quantity number = member.number(key);
    effective_.children.push_back(TomlNode::of(key.name, number.value));
    if (key.name == "thickness") {
      if (!is_layer_) member.fail("only a layer has a thickness; put it in layers = [{ ... }]");
      thickness_ = number.value;
    } else if (key.condition != nullptr) {
      conditions_.emplace_back(&key, member);
    } else {
      given_[key.name] = number.value;
    }
  }

  void read_layers(const Entry& list) {
    if (is_layer_) list.fail("a layer has no layers of its own; list them all in one");
    if (!list.is_list())
      list.fail("takes a list from the top down, as in [{ thickness = 2, material = \"ice\" }]");
    layer_entries_ = list.items();
    if (layer_entries_.size() > kMaxLayers)
      list.fail(fmt::format("there are more than the limit of {}", kMaxLayers));
    TomlNode& nodes = effective_.children.emplace_back(TomlNode::list("layers"));
    for (const Entry& layer : layer_entries_) {
      GroundReader reader(layer, true, nodes.children.emplace_back(TomlNode::table("")));
      const Medium medium = reader.read().base;
      ground_.layers.push_back({reader.thickness_, medium});
    }
  }

  const Entry& entry_;
  bool is_layer_;
  TomlNode& effective_;
  std::map<std::string_view, double> given_;
  std::vector<std::pair<const Parameter*, Entry>> conditions_;
  std::vector<Entry> layer_entries_;
  Label named_;
  GroundDefinition ground_;
  double thickness_ = kernels::kNaN;
};

}  // namespace

TomlNode read_grounds(const Entry& section, std::vector<Label>& grounds) {
  TomlNode effective = TomlNode::table("grounds");
  for (const Entry& entry : section.members()) {
    const std::string& name = entry.key();
    if (trim(name).empty() || has_control_character(name)) {
      entry.fail("a ground's name must be one line of visible text");
    }
    grounds.push_back(
        {name, GroundReader(entry, false, effective.children.emplace_back(TomlNode::table(name)))
                   .read()});
  }
  return effective;
}

}  // namespace groundsweep
