#include "engine/input/assignments.h"

#include <fmt/format.h>

#include "engine/input/place.h"
#include "engine/input/points/heading.h"
#include "engine/input/quantity/quantity.h"
#include "engine/input/quantity/series.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

/// The unit of `distance_km=10` goes to each value that has none of its own.
std::string with_unit(std::string_view value, std::string_view unit) {
  const Numeral numeral(trim(value));
  const bool bare = numeral.found() && numeral.rest().empty() && !means_no_unit(unit);
  return bare ? fmt::format("{} {}", trim(value), unit) : std::string(value);
}

/// "30,60" is one number, and if that is refused, a list was probably meant.
void check_number_with_comma(std::string_view text, const Parameter& parameter) {
  if (parameter.is_label() || text.find(',') == std::string_view::npos) return;
  try {
    parse_number(text, parameter);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}; for a list, use brackets, as in [10,20]", error.what()));
  }
}

Assignment read_value(std::string_view text, const Parameter& parameter, std::string_view unit) {
  if (const auto items = split_list(text, parameter)) {
    TomlNode list = TomlNode::list(parameter.name);
    for (const std::string_view item : *items)
      list.children.push_back(TomlNode::of("", with_unit(item, unit)));
    return {&parameter, list, true};
  }
  const auto range = parameter.is_label() ? std::nullopt : split_range(text);
  if (!range) {
    const std::string value = with_unit(text, unit);
    check_number_with_comma(value, parameter);
    return {&parameter, TomlNode::of(parameter.name, value)};
  }
  std::string whole = with_unit(range->from, unit) + ".." + with_unit(range->to, unit);
  for (const std::string_view part : {range->points, range->spacing}) {
    if (!part.empty()) whole += fmt::format(":{}", part);
  }
  return {&parameter, TomlNode::of(parameter.name, whole), true};
}

Assignment read_assignment(std::string_view argument, const GivenInputs& inputs) {
  const std::size_t equals = argument.find('=');
  if (equals == std::string_view::npos) {
    throw InputError(fmt::format(
        "{} is not INPUT=VALUE; write frequency=1MHz without spaces, and --input before a file",
        in_quotes(argument)));
  }
  const Heading key = read_heading(argument.substr(0, equals), inputs);
  const Parameter& parameter = key.parameter != nullptr ? *key.parameter : inputs.require(key.text);
  const std::string_view text = argument.substr(equals + 1);
  if (&parameter == inputs.unknown() && text.find("..") == std::string_view::npos)
    return {&parameter, TomlNode::of(parameter.name, text)};
  Assignment assignment = at_place([&] { return parameter.name; },
                                   [&] { return read_value(text, parameter, key.unit); });
  if (&parameter == inputs.unknown()) assignment.is_axis = false;
  return assignment;
}

}  // namespace

std::vector<Assignment> read_assignments(std::span<const std::string> arguments,
                                         const GivenInputs& inputs) {
  std::vector<Assignment> assignments;
  assignments.reserve(arguments.size());
  for (const std::string& argument : arguments)
    assignments.push_back(read_assignment(argument, inputs));
  return assignments;
}

}  // namespace groundsweep
