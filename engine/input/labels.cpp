#include "engine/input/labels.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "engine/catalogue/ground_inputs.h"
#include "engine/catalogue/spellings.h"
#include "engine/earth/path.h"
#include "engine/error.h"
#include "engine/input/profile.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

/// Another input, which may be given in the place of this one and has such a label. May be null.
const Parameter* rival_that_knows(std::string_view text, const Parameter& parameter) {
  for (const Parameter& other : half_space_inputs()) {
    if (other.settles == parameter.settles && other.name != parameter.name &&
        match_name(text, names_of(other.labels)))
      return &other;
  }
  return nullptr;
}

[[noreturn]] void reject_ground(std::string_view text, const Parameter& parameter,
                                const Names& names) {
  std::string advice = suggestion(text, names);
  if (const Parameter* rival = rival_that_knows(text, parameter)) {
    const Names its = names_of(rival->labels);
    advice = fmt::format("give it as {} = \"{}\", or use {}", rival->name,
                         its[*match_name(text, its)], join_names(names));
  }
  throw InputError(fmt::format("unknown {} {}; {}", parameter.name, in_quotes(text), advice));
}

const Label& find_label(std::string_view text, const Parameter& parameter,
                        std::span<const Label> own_grounds) {
  // A config's own grounds come first, so that a later release can add a name and change no config.
  if (!parameter.takes_own_grounds) own_grounds = {};
  const auto exact = std::ranges::find(own_grounds, text, &Label::name);
  if (exact != own_grounds.end()) return *exact;
  std::vector<const Label*> known;
  Names names = names_of(own_grounds);
  for (const Label& own : own_grounds) known.push_back(&own);
  for (const Label& label : parameter.labels) {
    const auto hides = [&](const Label& own) {
      return label.gives_way ? folded(own.name) == folded(label.name) : own.name == label.name;
    };
    if (std::ranges::any_of(own_grounds, hides)) continue;
    known.push_back(&label);
    names.push_back(label.name);
  }
  if (parameter.kind == Parameter::Kind::kGround && !trim(text).empty() &&
      !match_name(text, names)) {
    reject_ground(trim(text), parameter, names);
  }
  return *known[parse_name(text, names, parameter.name)];
}

}  // namespace

Label read_label(std::string_view text, const Parameter& parameter,
                 std::span<const Label> own_grounds, Notes* notes,
                 const std::filesystem::path& folder) {
  if (parameter.is_profile()) return read_profile(text, folder, own_grounds, notes);
  if (parameter.kind == Parameter::Kind::kPath) {
    const auto ground_named = [&](std::string_view name) {
      return read_label(name, half_space_inputs()[0], own_grounds, notes).ground();
    };
    return read_path(text, own_grounds, ground_named, notes);
  }
  const Label& label = find_label(text, parameter, own_grounds);
  if (!parameter.group.empty() && label.has_layers())
    throw InputError(fmt::format("{} has layers of its own, and so cannot be {}",
                                 in_quotes(label.name), parameter.group));
  const std::string name = lower_case(trim(text));
  const Parameter* rival =
      label.synonyms.empty() || name == label.name ? nullptr : rival_that_knows(name, parameter);
  if (notes != nullptr && rival != nullptr &&
      std::ranges::count(rival->labels, name, &Label::name) > 0) {
    notes->add(
        fmt::format("as a {0}, {1} means {2}, whose constants are the same at every frequency; for "
                    "the {3}, give {3}={1}",
                    parameter.name, name, label.name, rival->name));
  }
  return label;
}

bool names_a_ground(std::string_view text) {
  return match_name(text, names_of(half_space_inputs()[0].labels)).has_value();
}

void check_condition(const Condition& condition, std::span<const Label> grounds,
                     std::span<const Label> layers) {
  const auto takes_it = [&](const Label& label) { return condition.is_taken_by(label); };
  if (!layers.empty() && std::ranges::all_of(layers, takes_it)) return;
  if (grounds.empty()) grounds = layers;
  if (grounds.empty()) {
    throw InputError(
        fmt::format("only a material takes {}; give a material in place of the "
                    "constants, or leave it out",
                    in_quotes(condition.input.name)));
  }
  for (const Label& label : grounds) {
    if (takes_it(label)) continue;
    const Medium& ground = label.ground().base;
    std::string reason = "it takes only " + join_names(ground.takes, "and");
    if (ground.takes.empty()) reason = "it depends on the frequency alone";
    if (!ground.material) reason = "only a material does";
    if (!std::isnan(ground.conditions.*condition.member)) reason = "[grounds] has set it";
    throw InputError(fmt::format("the {} {} does not take {}; {}",
                                 ground.material ? "material" : "ground", in_quotes(label.name),
                                 in_quotes(condition.input.name), reason));
  }
}

}  // namespace groundsweep
