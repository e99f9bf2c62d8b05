// What a request still needs: the inputs that are settled, those that take defaults, and those that
// the wanted outputs lack.
#include <fmt/format.h>

#include <algorithm>

#include "engine/error.h"
#include "engine/input/request.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

bool settles(const Parameter& parameter, std::string_view name) {
  return std::count(parameter.settles.begin(), parameter.settles.end(), name) > 0;
}

const Parameter* rival_among(const std::vector<const Parameter*>& others,
                             const Parameter& parameter) {
  for (const Parameter* other : others) {
    for (const std::string_view name : parameter.settles) {
      if (settles(*other, name)) return other;
    }
  }
  return nullptr;
}

}  // namespace

void Request::ask_for(std::span<const OutputColumn> columns) {
  if (!asked_) asked_.emplace();
  for (const OutputColumn& column : columns) {
    if (column.output != nullptr) asked_->push_back(column.output->name);
  }
}

Names Request::wanted_outputs() const {
  Names wanted = asked_.value_or(Names());
  for (const Output& output : model_.outputs) {
    if (!asked_ && !fits() && !output.on_request) wanted.push_back(output.name);
  }
  for (const Parameter* given : given_) {
    if (given->kind == Parameter::Kind::kTarget)
      wanted.push_back(find_column(model_, given->name).output->name);
  }
  // A status by itself is that of the first output.
  if (wanted.empty() && !model_.outputs.empty()) wanted.push_back(model_.outputs[0].name);
  return wanted;
}

const Parameter* Request::rival_of(const Parameter& parameter) const {
  return rival_among(given_, parameter);
}

bool Request::calls_for(const Parameter& parameter) const {
  if (parameter.condition != nullptr)
    return std::ranges::any_of(given_, &Parameter::offers_materials);
  return rival_among(given_and_defaults(), parameter) == nullptr;
}

bool Request::replaces_default(const Parameter& parameter) const {
  const Parameter* rival = rival_among(given_and_defaults(), parameter);
  if (rival == nullptr || rival_of(parameter) != nullptr) return false;
  return std::ranges::all_of(rival->settles, [&](auto name) { return settles(parameter, name); });
}

std::vector<const Parameter*> Request::given_and_defaults() const {
  std::vector<const Parameter*> all_settled = given_;
  for (const Parameter* parameter : all()) {
    if (!parameter->default_value.empty() && rival_among(all_settled, *parameter) == nullptr) {
      all_settled.push_back(parameter);
    }
  }
  return all_settled;
}

bool Request::is_settled(std::string_view name) const {
  return std::ranges::any_of(given_, [&](const Parameter* given) { return settles(*given, name); });
}

bool Request::lacks_prerequisite(const Parameter& parameter) const {
  return std::ranges::any_of(model_.prerequisites, [&](const Prerequisite& needed) {
    return !is_settled(needed.input) &&
           std::ranges::count(split(needed.of, ' '), parameter.name) > 0;
  });
}

void Request::check_prerequisites(const Names& outputs) const {
  for (const auto& [input, of] : model_.prerequisites) {
    if (is_settled(input)) continue;
    for (const std::string_view user : split(of, ' ')) {
      if (is_settled(user) || std::ranges::count(outputs, user) > 0)
        reject_as_missing(require(input), user);
    }
  }
}

std::vector<const Parameter*> Request::defaults() const {
  std::vector<const Parameter*> all_settled = given_and_defaults();
  const Names outputs = wanted_outputs();
  for (const Parameter* parameter : all()) {
    if (parameter->optional && !has_any_of(parameter->group)) continue;
    const auto excuses_it = [&](const Parameter* given) {
      return std::ranges::count(given->excuses, parameter->settles[0]) > 0;
    };
    if (std::ranges::any_of(given_, excuses_it) || rival_among(all_settled, *parameter) != nullptr)
      continue;
    if (parameter->only_for.empty()) reject_as_missing(*parameter, parameter->group);
    for (const std::string_view output : outputs) {
      if (parameter->may_change(output)) reject_as_missing(*parameter, output);
    }
  }
  check_prerequisites(outputs);
  all_settled.erase(all_settled.begin(), all_settled.begin() + std::ssize(given_));
  std::erase_if(all_settled, [&](const Parameter* usual) { return lacks_prerequisite(*usual); });
  return all_settled;
}

void Request::reject_as_missing(const Parameter& missing, std::string_view purpose) const {
  const std::string_view name = missing.settles[0];
  Names choices;
  for (const Parameter* parameter : all()) {
    const bool serves =
        settles(*parameter, name) || std::ranges::count(parameter->excuses, name) > 0;
    if (serves && rival_of(*parameter) == nullptr) choices.push_back(parameter->name);
  }
  if (name == kTargetRole && fits())
    throw InputError("the readings are missing; they go by the name of an output: " +
                     join_names(choices));
  if (name == kTargetRole) {
    throw InputError(fmt::format("to solve for {}, give the value that one output is to have: {}",
                                 unknown()->name, join_names(choices)));
  }
  const std::string whose =
      purpose.empty() ? fmt::format("the model \"{}\"", model_.name) : std::string(purpose);
  throw InputError(
      fmt::format("missing input: {} needs {}{}", whose, join_names(choices),
                  missing.only_for.empty() ? "" : ", unless you ask only for other outputs"));
}

}  // namespace groundsweep
