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

bool Request::has(std::string_view name) const {
  return std::ranges::count(given_, name, &Parameter::name) > 0;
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
