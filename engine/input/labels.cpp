#include "engine/input/labels.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "engine/catalogue/grounds.h"
#include "engine/error.h"
#include "engine/input/path.h"
#include "engine/input/spellings.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

[[noreturn]] void reject_ground(std::string_view text, const Parameter& parameter,
                                const Names& names) {
  std::string advice = suggestion(text, names);
  const bool is_ground = parameter.name == "ground";
  const std::vector<Label> others = is_ground ? built_in_materials() : built_in_grounds();
  if (const auto other = match_name(text, names_of(others))) {
    advice = fmt::format("give it as {} = \"{}\", or use {}", is_ground ? "material" : "ground",
                         others[*other].name, join_names(names));
  }
  throw InputError(fmt::format("unknown {} {}; {}", parameter.name, in_quotes(text), advice));
}

const Label& find_label(std::string_view text, const Parameter& parameter,
                        std::span<const Label> own_grounds) {
  // A config's own grounds come first, so that a later release can add a name and change no config.
  if (parameter.kind != Parameter::Kind::kGround || parameter.name == "material") own_grounds = {};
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
                 std::span<const Label> own_grounds, Notes* notes) {
  if (parameter.kind == Parameter::Kind::kPath) return read_path(text, own_grounds, notes);
  const Label& label = find_label(text, parameter, own_grounds);
  if (notes != nullptr && label.name == "sea" && lower_case(trim(text)) == "sea-water") {
    notes->add(
        "as a ground, sea-water means sea, whose constants are the same at every frequency; for "
        "the material, give material=sea-water");
  }
  if (label.layers.empty() || parameter.takes_layers) return label;
  throw InputError(
      fmt::format("{} has layers, and so can only be the ground of reflection or vector-field",
                  in_quotes(label.name)));
}

bool takes(const Label& ground, const Parameter& condition) {
  return std::ranges::count(ground.ground.takes, condition.name) > 0 ||
         std::ranges::any_of(ground.layers,
                             [&](const Label& layer) { return takes(layer, condition); });
}

void check_condition(const Parameter& condition, std::span<const Label> grounds,
                     std::span<const Label> layers) {
  const auto takes_it = [&](const Label& layer) { return takes(layer, condition); };
  if (!layers.empty() && std::ranges::all_of(layers, takes_it)) return;
  if (grounds.empty()) grounds = layers;
  if (grounds.empty()) {
    throw InputError(
        fmt::format("only a material takes {}; give a material in place of the "
                    "constants, or leave it out",
                    in_quotes(condition.name)));
  }
  for (const Label& label : grounds) {
    if (takes(label, condition)) continue;
    const GroundDefinition& ground = label.ground;
    std::string reason = "it takes only " + join_names(ground.takes, "and");
    if (ground.takes.empty()) reason = "it depends on the frequency alone";
    if (!ground.material) reason = "only a material does";
    if (!std::isnan(ground.conditions.*condition.condition)) reason = "[grounds] has set it";
    throw InputError(fmt::format("the {} {} does not take {}; {}",
                                 ground.material ? "material" : "ground", in_quotes(label.name),
                                 in_quotes(condition.name), reason));
  }
}

}  // namespace groundsweep
