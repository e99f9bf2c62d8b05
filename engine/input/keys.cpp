#include "engine/input/keys.h"

#include <fmt/format.h>

#include "engine/earth/path.h"
#include "engine/input/points/heading.h"
#include "engine/input/series.h"
#include "engine/place.h"
#include "engine/quantity/quantity.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

std::string number_with_unit(std::string_view value, std::string_view unit) {
  const Numeral numeral(trim(value));
  const bool bare = numeral.found() && numeral.rest().empty();
  return bare ? fmt::format("{} {}", trim(value), unit) : std::string(value);
}

void give_unit(TomlNode& node, const Key& key) {
  if (node.kind == TomlNode::Kind::kNumber && !key.parameter->is_label()) {
    node.kind = TomlNode::Kind::kText;
    node.text = fmt::format("{}", node.number);
  }
  if (node.kind == TomlNode::Kind::kText) node.text = with_unit(node.text, key);
  for (TomlNode& child : node.children) {
    if (child.key != "points") give_unit(child, key);
  }
}

}  // namespace

Key read_key(std::string_view text, const Request& inputs) {
  if (const Parameter* named = inputs.find(text)) return {named};
  Heading heading = read_heading(text, inputs);
  if (heading.parameter == nullptr) {
    const std::size_t colon = text.find(':');
    heading.parameter = &inputs.require(text.substr(0, colon));
    if (colon != std::string_view::npos) heading.unit = trim(text.substr(colon + 1));
  }
  const Parameter& parameter = *heading.parameter;
  if (!has_unit(heading)) return {&parameter};
  at_place([&] { return parameter.name; }, [&] { unit_for(parameter, heading.unit); });
  return {&parameter, heading.unit};
}

std::string with_unit(std::string_view value, const Key& key) {
  if (key.unit.empty()) return std::string(value);
  if (key.parameter->idiom == Idiom::kSections) return path_with_unit(value, key.unit);
  const std::optional<RangeText> range = split_range(value);
  if (!range) return number_with_unit(value, key.unit);
  std::string whole =
      number_with_unit(range->from, key.unit) + ".." + number_with_unit(range->to, key.unit);
  for (const std::string_view part : {range->points, range->spacing}) {
    if (!part.empty()) whole += fmt::format(":{}", part);
  }
  return whole;
}

TomlNode with_unit(TomlNode entry, const Key& key) {
  if (!key.unit.empty()) give_unit(entry, key);
  entry.key = key.parameter->name;
  return entry;
}

}  // namespace groundsweep
