#include "engine/input/request.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "engine/catalogue/catalogue.h"
#include "engine/catalogue/spellings.h"
#include "engine/earth/path.h"
#include "engine/error.h"
#include "engine/input/labels.h"
#include "engine/input/search.h"
#include "engine/input/words.h"
#include "engine/place.h"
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

/// Why no model has an input that users look for, or nothing.
std::string_view why_not_modelled(std::string_view spelling) {
  constexpr auto kCauses = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"waveheight roughness",
       "only the sea may be rough, by wind_speed or sea_state in ground-wave"},
      {"droop droopangle apex apexangle sag slope tilt",
       "wires are taken as straight, and level or upright"},
      {"insulation velocityfactor", "wires are taken as bare"},
      {"permeability wirepermeability", "no metal or ground is taken as magnetic"},
      {"toploading tophat loading", "masts and wires are taken as plain, with no loading"},
      {"terrain", "only ground-wave has terrain, which it takes as a profile"},
      {"bearing", "it is a column of a file of radials, for --site or --plot"},
      {"clutter", "buildings and trees are not modelled"},
      {"depth txdepth rxdepth", "a depth is a negative tx_height or rx_height, in vector-field"},
      {"ionosphere skywave timeofday", "the sky wave is not modelled"},
  });
  const std::string key = folded(spelling);
  for (const auto& [names, cause] : kCauses) {
    if (std::ranges::count(split(names, ' '), key) > 0) return cause;
  }
  return {};
}

Names names_of_each(const std::vector<const Parameter*>& parameters) {
  Names names;
  for (const Parameter* parameter : parameters) names.push_back(parameter->name);
  return names;
}

}  // namespace

Request::Request(const Model& model, const std::vector<Parameter>& inputs) : model_(model) {
  offer(inputs);
}

void Request::offer(const std::vector<Parameter>& more) {
  for (const Parameter& parameter : more) parameters_.push_back(&parameter);
  names_ = names_of_each(parameters_);
}

void Request::add_unknown(std::string_view spelling) {
  const Parameter& parameter = add(spelling);
  if (parameter.is_label() || parameter.dimension == Dimension::kCount) {
    throw InputError(fmt::format("\"{}\" takes {}, so it cannot be solved for", parameter.name,
                                 parameter.is_label() ? "a name" : "whole numbers"));
  }
  searches_.push_back(default_search(parameter));
}

void Request::solve_for(std::string_view spelling) {
  add_unknown(spelling);
  offer_outputs();
}

void Request::fit(std::span<const std::string> spellings) {
  if (spellings.empty()) throw InputError("name at least one input to find");
  for (const std::string& spelling : spellings) {
    const Parameter& parameter = require(trim(spelling));
    if (std::ranges::count(fitted_, &parameter) > 0)
      throw InputError(fmt::format("\"{}\" is named twice; keep one", parameter.name));
    if (parameter.kind != Parameter::Kind::kPath) add_unknown(parameter.name);
    fitted_.push_back(&parameter);
  }
  offer_outputs();
}

bool Request::solves_for(const Parameter& parameter) const {
  return std::ranges::count(searches_, &parameter, &Search::unknown) > 0;
}

void Request::set_search(const Search& search) {
  if (has_own_ends(*search.unknown))
    throw InputError(fmt::format("\"{}\" is given twice; keep one", search.unknown->name));
  with_own_ends_.push_back(search.unknown);
  *std::ranges::find(searches_, search.unknown, &Search::unknown) = search;
}

void Request::set_start(const Parameter& unknown, Quantity start) {
  if (!starts_.emplace(&unknown, start).second)
    throw InputError("it has two values to start from; keep one");
}

std::optional<Quantity> Request::start_of(const Parameter& unknown) const {
  const auto start = starts_.find(&unknown);
  return start == starts_.end() ? std::nullopt : std::optional(start->second);
}

void Request::offer_outputs() { offer(targets(model_)); }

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

const Parameter* Request::find(std::string_view spelling) const {
  const auto index = match_name(spelling, names_);
  return index ? all()[*index] : nullptr;
}

const Parameter* Request::find_by_words(std::string_view spelling) const {
  if (const Parameter* named = find(spelling)) return named;
  const std::vector<const Parameter*> meanings = meanings_of_words(spelling, all());
  return meanings.size() == 1 ? meanings[0] : nullptr;
}

const Parameter& Request::require(std::string_view spelling) const {
  const Parameter* parameter = find_by_words(spelling);
  if (parameter == nullptr) reject_as_unknown(spelling);
  return *parameter;
}

void Request::reject_as_unknown(std::string_view spelling) const {
  if (const auto meanings = meanings_of_words(spelling, all()); !meanings.empty()) {
    throw InputError(fmt::format("{} is ambiguous in the model \"{}\"; use {}", in_quotes(spelling),
                                 model_.name, join_names(names_of_each(meanings))));
  }
  const std::string listing = fmt::format("`groundsweep models {}` lists its inputs", model_.name);
  std::string advice =
      nearest_name(spelling, names_).empty() ? listing : suggestion(spelling, names_);
  Names takers;
  for (const Model& other : all_models()) {
    if (std::ranges::count(parameters(other), spelling, &Parameter::name) > 0)
      takers.push_back(other.name);
  }
  if (match_name(spelling, names_of(targets(model_)))) {
    advice = "it is an output, which can be given only when an input is solved for";
  } else if (!takers.empty()) {
    advice = fmt::format("it belongs to {}; {}", join_names(takers, "and"), listing);
  } else if (const std::string_view cause = why_not_modelled(spelling); !cause.empty()) {
    advice = cause;
  }
  throw InputError(fmt::format("unknown input {} for the model \"{}\"; {}", in_quotes(spelling),
                               model_.name, advice));
}

const Parameter& Request::add(std::string_view spelling) {
  const Parameter* parameter = &require(spelling);
  const Parameter* rival = rival_of(*parameter);
  if (rival == parameter) {
    throw InputError(fmt::format("\"{}\" is given twice; keep one", parameter->name));
  }
  if (rival != nullptr && solves_for(*rival)) {
    throw InputError(fmt::format(R"("{}" would fix "{}", which is solved for; leave it out)",
                                 parameter->name, rival->name));
  }
  if (rival != nullptr && rival->kind == Parameter::Kind::kTarget) {
    throw InputError(fmt::format(R"("{}" and "{}" are both outputs; give only one to solve by)",
                                 rival->name, parameter->name));
  }
  if (rival != nullptr) {
    throw InputError(fmt::format(R"("{}" and "{}" give the same input twice; keep one)",
                                 rival->name, parameter->name));
  }
  given_.push_back(parameter);
  return *parameter;
}

bool Request::has_any_of(std::string_view group) const {
  return !group.empty() && std::ranges::count(given_, group, &Parameter::group) > 0;
}

const Parameter* Request::rival_of(const Parameter& parameter) const {
  return rival_among(given_, parameter);
}

bool Request::has(std::string_view name) const {
  return std::ranges::count(given_, name, &Parameter::name) > 0;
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

void Request::check_takes_layers(std::span<const Label> methods, std::string_view layered) const {
  const auto takes_them = [&](const Method& method) {
    return model_.need_of(method) != GroundNeed::kUniform;
  };
  Names able;
  for (const Method& method : model_.methods) {
    if (takes_them(method)) able.push_back(method.name);
  }
  for (const Label& method : methods) {
    if (takes_them(*find_method(model_, method.name))) continue;
    throw InputError(
        fmt::format("the method \"{}\" exists only for a uniform ground, and {} has layers; use {}",
                    method.name, layered, join_names(able)));
  }
}

void Request::check_stands_alone(const Parameter& whole) const {
  for (const Parameter* other : given_) {
    if (other->changes_medium && !other->gives_frequency() && other->group != whole.group)
      throw InputError(fmt::format("{} takes the place of the whole ground, so leave out \"{}\"",
                                   whole.group, other->name));
  }
}

void Request::check_together(std::span<const GivenInput> inputs, bool all_points,
                             const std::function<std::string(const Parameter&)>& place_of) const {
  const auto check = [&](const Parameter& parameter, const auto& action) {
    at_place([&] { return place_of ? place_of(parameter) : ""; }, action);
  };
  std::span<const Label> grounds, layers, methods;
  bool all_known = true;
  for (const GivenInput& input : inputs) {
    if (input.parameter->is_method()) methods = input.labels;
    if (input.parameter->kind != Parameter::Kind::kGround) continue;
    (input.parameter->group.empty() ? grounds : layers) = input.labels;
    all_known = all_known && !input.labels.empty();
  }

  for (const Parameter* parameter : given_) {
    const auto input = std::ranges::find(inputs, parameter, &GivenInput::parameter);
    const std::span<const Label> labels =
        input == inputs.end() ? std::span<const Label>() : input->labels;
    check(*parameter, [&] {
      if (parameter->kind == Parameter::Kind::kPath)
        check_path_permittivity(labels, has("permittivity"), all_points);
      for (const Label& label :
           labels.first(parameter->kind == Parameter::Kind::kChoice ? labels.size() : 0)) {
        for (const Parameter* other : given_) {
          if (other->fills[0] == label.refuses)
            throw InputError(fmt::format(R"({}={} cannot go with "{}"; leave one out)",
                                         parameter->name, label.name, other->name));
        }
      }
      if (parameter->is_whole_ground) check_stands_alone(*parameter);
      if (parameter->group == earth_input::kLayerGroup) check_takes_layers(methods, "this one");
      if (const auto layered = std::ranges::find_if(labels, &Label::has_layers);
          layered != labels.end())
        check_takes_layers(methods, in_quotes(layered->name));
      if (parameter->condition == nullptr || !all_known) return;
      if (input != inputs.end() || solves_for(*parameter))
        return check_condition(*parameter->condition, grounds, layers);
      for (const std::span<const Label> named : {grounds, layers}) {
        if (!named.empty() && parameter->condition->is_taken_by(named[0]))
          throw InputError(
              fmt::format("the {} of {} is missing", parameter->name, in_quotes(named[0].name)));
      }
    });
  }
}

}  // namespace groundsweep
