#include "engine/input/given_inputs.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/error.h"
#include "engine/input/spellings.h"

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

GivenInputs::GivenInputs(const Model& model)
    : model_(model), parameters_(parameters(model)), names_(names_of(parameters_)) {}

const Parameter* GivenInputs::find(std::string_view spelling) const {
  const auto index = match_name(spelling, names_);
  return index ? &all()[*index] : nullptr;
}

const Parameter& GivenInputs::add(std::string_view spelling) {
  const Parameter* parameter = find(spelling);
  if (parameter == nullptr) {
    throw InputError(fmt::format("unknown input {} for the model \"{}\"; {}", in_quotes(spelling),
                                 model_.name, suggestion(spelling, names_)));
  }
  const Parameter* rival = rival_of(*parameter);
  if (rival == parameter) {
    throw InputError(fmt::format("\"{}\" is given twice; keep one", parameter->name));
  }
  if (rival != nullptr) {
    throw InputError(fmt::format(R"("{}" and "{}" give the same input twice; keep one)",
                                 rival->name, parameter->name));
  }
  given_.push_back(parameter);
  return *parameter;
}

const Parameter* GivenInputs::rival_of(const Parameter& parameter) const {
  return rival_among(given_, parameter);
}

bool GivenInputs::has(std::string_view name) const {
  return std::ranges::count(given_, name, &Parameter::name) > 0;
}

bool GivenInputs::calls_for(const Parameter& parameter) const {
  if (parameter.kind == Parameter::Kind::kCondition) return has("material");
  const Parameter* rival = rival_among(given_and_defaults(), parameter);
  return rival == nullptr || rival == &parameter;
}

std::vector<const Parameter*> GivenInputs::given_and_defaults() const {
  std::vector<const Parameter*> all_settled = given_;
  for (const Parameter& parameter : all()) {
    if (!parameter.default_value.empty() && rival_among(all_settled, parameter) == nullptr) {
      all_settled.push_back(&parameter);
    }
  }
  return all_settled;
}

std::vector<const Parameter*> GivenInputs::defaults() const {
  const std::vector<const Parameter*> all_settled = given_and_defaults();
  for (const Parameter& parameter : all()) {
    if (parameter.kind == Parameter::Kind::kCondition) continue;
    const auto excuses_it = [&](const Parameter* given) {
      return std::ranges::count(given->excuses, parameter.name) > 0;
    };
    if (std::ranges::any_of(given_, excuses_it)) continue;
    if (rival_among(all_settled, parameter) == nullptr) reject_as_missing(parameter.settles[0]);
  }
  return {all_settled.begin() + static_cast<std::ptrdiff_t>(given_.size()), all_settled.end()};
}

void GivenInputs::reject_as_missing(std::string_view name) const {
  Names choices;
  for (const Parameter& parameter : all()) {
    const bool serves = settles(parameter, name) || std::ranges::count(parameter.excuses, name) > 0;
    if (serves && rival_of(parameter) == nullptr) {
      choices.push_back(parameter.name);
    }
  }
  throw InputError(
      fmt::format("missing input: the model \"{}\" needs {}", model_.name, join_names(choices)));
}

}  // namespace groundsweep
