#include "engine/input/points/passed_columns.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/catalogue/columns.h"
#include "engine/catalogue/spellings.h"
#include "engine/input/words.h"
#include "engine/quantity/quantity.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

/// An input that is not given, and has a default.
struct OpenInput {
  const Parameter* parameter;
  std::string in_force;  ///< As in "power is 1 kW".
};

/// A stand-in is among them with the default that it would replace.
std::vector<OpenInput> open_inputs(const Request& inputs) {
  std::vector<OpenInput> open;
  const std::vector<const Parameter*> defaults = inputs.defaults();
  for (const Parameter* parameter : inputs.all()) {
    if (parameter->condition != nullptr && inputs.calls_for(*parameter) &&
        !inputs.has(parameter->name))
      open.push_back({parameter, fmt::format("{} is the material's own", parameter->name)});
    if (inputs.has(parameter->name) || inputs.rival_of(*parameter) != nullptr) continue;
    for (const Parameter* taken : defaults) {
      if (std::ranges::count(taken->settles, parameter->settles[0]) > 0 && !taken->newer_than_model)
        open.push_back({parameter, fmt::format("{} is {}", taken->name, taken->default_value)});
    }
  }
  return open;
}

/// Those that a column could have been meant for.
std::vector<OpenInput> candidates_for(const Heading& heading, const ColumnContents& contents,
                                      std::vector<OpenInput> open) {
  const auto keep = [&](const auto& test) {
    std::erase_if(open, [&](const OpenInput& input) { return !test(*input.parameter); });
  };
  const auto has_its_word = [&](const Parameter& input) {
    return share_a_word(heading.text, input);
  };
  if (heading.gave_way != nullptr) {
    keep([&](const Parameter& input) { return &input == heading.gave_way; });
  } else if (!contents.any_number) {
    keep([&](const Parameter& input) {
      return input.kind == Parameter::Kind::kChoice &&
             (has_its_word(input) ||
              (is_value(contents.least_text, input) && is_value(contents.greatest_text, input)));
    });
  } else if (const std::string_view unit = trailing_unit(heading.text);
             is_bookkeeping(heading.text)) {
    keep([&](const Parameter& input) {
      return !unit.empty() && takes_unit(input, unit) && has_its_word(input);
    });
  } else if (!unit.empty()) {
    keep([&](const Parameter& input) { return takes_unit(input, unit); });
  } else if (std::ranges::any_of(
                 open, has_its_word,
                 [](const OpenInput& input) -> const Parameter& { return *input.parameter; })) {
    keep(has_its_word);
  }
  return open;
}

template <class Items>
void add_once(Items& items, std::string item) {
  if (std::ranges::count(items, item) == 0) items.push_back(std::move(item));
}

}  // namespace

std::string near_miss(std::span<const Heading> headings, const Request& inputs) {
  Names wanted;
  for (const Parameter* parameter : inputs.all()) {
    const bool has_use = !parameter->gives_way || inputs.calls_for(*parameter);
    if (has_use && inputs.rival_of(*parameter) == nullptr) wanted.push_back(parameter->name);
  }
  const std::vector<OutputColumn> outputs = output_columns(inputs.model());
  for (const Heading& heading : headings) {
    if (heading.parameter != nullptr || heading.lacks_values) continue;
    const std::string_view name =
        trim(std::string_view(heading.text).substr(0, heading.text.find_first_of("([")));
    if (match_name(name, names_of(outputs))) continue;
    const std::string_view nearest = nearest_name(lower_case(name), wanted);
    if (nearest.empty()) continue;
    if (nearest == name)
      return fmt::format("the column {} is passed through, since the other inputs leave it no use",
                         in_quotes(heading.text));
    return fmt::format("the column {} is not an input; did you mean \"{}\"?",
                       in_quotes(heading.text), nearest);
  }
  return "";
}

std::vector<std::string> notes_on_passed_columns(std::span<const Heading> headings,
                                                 std::span<const ColumnContents> contents,
                                                 const Request& inputs) {
  constexpr std::size_t kMostListed = 8;
  Request with_outputs(inputs.model());
  with_outputs.offer_outputs();
  const std::vector<OpenInput> open = open_inputs(inputs);
  std::vector<std::string> notes, passed, in_force;
  for (std::size_t column = 0; column < headings.size(); ++column) {
    const Heading& heading = headings[column];
    if (heading.parameter != nullptr || heading.text.empty()) continue;
    const Parameter* named = read_heading(heading.text, with_outputs).parameter;
    if (named != nullptr && named->kind == Parameter::Kind::kTarget) continue;
    if (const Parameter* rival =
            heading.gave_way != nullptr ? inputs.rival_of(*heading.gave_way) : nullptr) {
      // A remark on the ground, or an earlier result, often stands beside the inputs.
      const bool is_remark = heading.gave_way->gives_way && heading.gave_way->changes_medium;
      if (!is_remark && !inputs.solves_for(*rival)) {
        notes.push_back(fmt::format("the column {} is passed through, because {} is given already",
                                    in_quotes(heading.text), rival->name));
      }
      continue;
    }
    const std::vector<OpenInput> candidates = candidates_for(heading, contents[column], open);
    if (candidates.empty()) continue;
    add_once(passed, passed.size() < kMostListed ? in_quotes(heading.text) : "others");
    for (const OpenInput& candidate : candidates) add_once(in_force, candidate.in_force);
  }
  if (passed.empty()) return notes;
  notes.push_back(fmt::format(
      "the column{} {} {} passed through, while by default {}; to give an input, head a column "
      "with its name, or add INPUT=VALUE",
      passed.size() > 1 ? "s" : "", join_names({passed.begin(), passed.end()}, "and"),
      passed.size() > 1 ? "are" : "is", join_names({in_force.begin(), in_force.end()}, "and")));
  return notes;
}

}  // namespace groundsweep
