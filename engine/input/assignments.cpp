#include "engine/input/assignments.h"

#include <fmt/format.h>

#include "engine/input/keys.h"
#include "engine/input/series.h"
#include "engine/place.h"
#include "engine/quantity/doubts.h"
#include "engine/quantity/quantity.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

/// "30,60" is one number, and if that is refused, a list was probably meant.
void check_number_with_comma(std::string_view text, const Parameter& parameter) {
  if (parameter.is_label() || text.find(',') == std::string_view::npos) return;
  try {
    parse_number(text, parameter);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}; for a list, use brackets, as in [10,20]", error.what()));
  }
}

Assignment read_value(std::string_view text, const Key& key) {
  const Parameter& parameter = *key.parameter;
  if (const auto items = split_list(text, parameter)) {
    TomlNode list = TomlNode::list(parameter.name);
    for (const std::string_view item : *items)
      list.children.push_back(TomlNode::of("", with_unit(item, key)));
    return {&parameter, list, true};
  }
  const bool is_range = !parameter.is_label() && split_range(text);
  const std::string value = with_unit(text, key);
  if (!is_range) check_number_with_comma(value, parameter);
  return {&parameter, TomlNode::of(parameter.name, value), is_range};
}

Assignment read_assignment(std::string_view argument, const Request& inputs) {
  const std::size_t equals = argument.find('=');
  if (equals == std::string_view::npos) {
    throw InputError(fmt::format(
        "{} is not INPUT=VALUE; write frequency=1MHz without spaces, and --input before a file",
        in_quotes(argument)));
  }
  const Key key = read_key(argument.substr(0, equals), inputs);
  const Parameter& parameter = *key.parameter;
  const std::string_view text = argument.substr(equals + 1);
  if (inputs.solves_for(parameter) && text.find("..") == std::string_view::npos)
    return {&parameter, TomlNode::of(parameter.name, text)};
  Assignment assignment =
      at_place([&] { return parameter.name; }, [&] { return read_value(text, key); });
  if (inputs.solves_for(parameter)) assignment.is_axis = false;
  return assignment;
}

}  // namespace

std::vector<Assignment> read_assignments(std::span<const std::string> arguments,
                                         const Request& inputs) {
  std::vector<Assignment> assignments;
  assignments.reserve(arguments.size());
  for (const std::string& argument : arguments)
    assignments.push_back(read_assignment(argument, inputs));
  return assignments;
}

void assign_input(PointInputs& inputs, const Assignment& assignment) {
  const Parameter& parameter = *assignment.parameter;
  const std::string& text = assignment.value.text;
  inputs.set_text(parameter.name, text);
  if (!parameter.is_label() && !inputs.request().solves_for(parameter))
    note_comma(text, parse_number(text, parameter), parameter, inputs.notes());
}

}  // namespace groundsweep
