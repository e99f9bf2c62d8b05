#include "engine/catalogue/ground_inputs.h"

#include <algorithm>

#include "engine/catalogue/stand_ins.h"
#include "engine/earth/built_in.h"
#include "kernels/earth/rough_sea.h"

namespace groundsweep {
namespace {

std::vector<Label> joined(std::span<const Label> first, std::span<const Label> others) {
  std::vector<Label> labels(first.begin(), first.end());
  for (const Label& other : others) {
    if (std::ranges::count(first, other.name, &Label::name) == 0) labels.push_back(other);
  }
  return labels;
}

Parameter named(const Input& input, std::span<const Label> labels, std::string_view phrase) {
  Parameter parameter(input, Parameter::Kind::kGround);
  parameter.labels = labels;
  parameter.labels_phrase = phrase;
  parameter.offers_materials = std::ranges::any_of(
      labels, [](const Label& label) { return label.ground().base.material.has_value(); });
  return parameter;
}

void add_named_grounds(const GroundUse& use, std::vector<Parameter>& all) {
  constexpr std::string_view kImplied = "ground soil earth type";
  Parameter ground = named({.name = "ground",
                            .description = "named ground",
                            .default_value = use.usual,
                            .implied_words = kImplied},
                           built_in_grounds(), "a named ground");
  Parameter material = named(
      {.name = "material", .description = "material of the ground", .implied_words = kImplied},
      built_in_materials(), "a material below");
  ground.settles = material.settles = {"permittivity", "conductivity"};
  material.fills = ground.fills;
  ground.takes_own_grounds = material.gives_way = true;
  all.insert(all.end(), {ground, material});
  if (!use.takes_path) return;

  Parameter& path =
      all.emplace_back(Input{.name = "path",
                             .description = "mixed path",
                             .dimension = Dimension::kLength,
                             .implied_words = earth_input::kConductivity.implied_words,
                             .idiom = Idiom::kSections},
                       Parameter::Kind::kPath);
  path.settles = {"conductivity"};
  path.excuses = {"permittivity"};
  path.labels_phrase = "sections, as in land:20km,sea";

  Parameter profile(Input{.name = "profile",
                          .description = "profile of the path",
                          .makes_cheap = "distance rx_height"},
                    Parameter::Kind::kPath);
  profile.settles = path.settles;
  profile.excuses = path.excuses;
  profile.fills = path.fills;
  profile.labels_phrase = "a file of distance, ground and elevation";
  profile.gives_way = true;
  all.push_back(profile);
}

void add_conditions(std::vector<Parameter>& all) {
  for (const Condition& condition : kConditions) {
    Parameter& parameter = all.emplace_back(condition.input);
    parameter.condition = &condition;
    parameter.optional = parameter.gives_way = true;
    parameter.implied_words = "ground soil water sea ice surface material content volumetric";
  }
}

/// Its two names both take every ground and material. They differ in what a name that is both
/// means.
void add_layer(const GroundUse& use, std::vector<Parameter>& all) {
  static const std::vector<Label> grounds = joined(built_in_grounds(), built_in_materials()),
                                  materials = joined(built_in_materials(), built_in_grounds());
  std::vector<Parameter> layer{named({"layer_ground", "named ground or material of the layer"},
                                     grounds, "a named ground or a material"),
                               named({"layer_material", "material or named ground of the layer"},
                                     materials, "a material or a named ground")};
  for (Parameter& name : layer) {
    name.settles = {"layer_permittivity", "layer_conductivity"};
    name.fills = {"layer_ground"};
    name.takes_own_grounds = true;
  }
  for (const Input& number : earth_input::kLayer)
    layer.emplace_back(number).newer_than_model = !use.released_with_layers;
  for (Parameter& parameter : layer) {
    parameter.optional = true;
    parameter.group = earth_input::kLayerGroup;
    parameter.gives_way = !use.released_with_layers;
    all.push_back(parameter);
  }
}

void add_roughness(std::vector<Parameter>& all) {
  Parameter wind(earth_input::kWind);
  all.push_back(wind);
  // Barrick's scale, which is 5 knots for each step.
  Parameter& state = all.emplace_back(wind);
  static_cast<Input&>(state) = {.name = "sea_state",
                                .description = "sea state, in steps of 5 knots of wind",
                                .range = {.max = 12},
                                .optional = true,
                                .usual_search = "0:9"};
  state.convert = [](const Operands& from, std::span<double> to) {
    for (std::size_t i = 0; i < to.size(); ++i) to[i] = from[0][i] * (5 * 1852.0 / 3600);
  };

  static const Label spectra[] = {
      {"phillips", static_cast<int>(kernels::SeaSpectrum::kPhillips)},
      {"pierson-moskowitz", static_cast<int>(kernels::SeaSpectrum::kPiersonMoskowitz), "pm"}};
  all.emplace_back(Input{.name = "sea_spectrum",
                         .description = "spectrum of the sea's waves, by default phillips",
                         .optional = true},
                   Parameter::Kind::kChoice)
      .labels = spectra;
}

void add_impedance(std::vector<Parameter>& all) {
  for (const Input& part : earth_input::kImpedance) {
    Parameter& parameter = all.emplace_back(part);
    parameter.optional = parameter.gives_way = parameter.is_whole_ground = true;
    parameter.group = "a surface impedance";
    parameter.excuses = {"permittivity", "conductivity"};
  }
}

}  // namespace

std::vector<Parameter> ground_inputs(const GroundUse& use) {
  std::vector<Parameter> all;
  add_named_grounds(use, all);
  add_conditions(all);
  all.emplace_back(earth_input::kPermittivity);
  add_with_stand_ins(Parameter(earth_input::kConductivity), PowerConvention::kNone, all);
  if (use.need != GroundNeed::kUniform) add_layer(use, all);
  if (use.need == GroundNeed::kImpedance) add_roughness(all);
  if (use.takes_impedance) add_impedance(all);
  for (Parameter& parameter : all) parameter.changes_medium = true;
  return all;
}

const std::vector<Parameter>& half_space_inputs() {
  static const std::vector<Parameter> all = ground_inputs({.need = GroundNeed::kUniform});
  return all;
}

}  // namespace groundsweep
