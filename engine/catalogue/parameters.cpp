#include "engine/catalogue/parameters.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/catalogue/catalogue.h"
#include "engine/catalogue/columns.h"
#include "engine/catalogue/grounds.h"
#include "engine/catalogue/units.h"

namespace groundsweep {
namespace {

template <double (*formula)(double given, double first_read, double second_read)>
void each_point(const Operands& from, std::span<double> to) {
  for (std::size_t i = 0; i < to.size(); ++i) to[i] = formula(from[0][i], from[1][i], from[2][i]);
}

double frequency_of(double wavelength, double, double) {
  return kernels::kSpeedOfLight / wavelength;
}

double conductivity_of(double resistivity, double, double) { return 1 / std::abs(resistivity); }

double radius_of(double diameter, double, double) { return diameter / 2; }

double earth_radius_of(double k_factor, double, double) { return k_factor * kernels::kEarthRadius; }

Parameter diameter(std::string_view name, std::string_view description, std::string_view radius) {
  return {.name = name,
          .description = description,
          .dimension = Dimension::kLength,
          .range = kPositive,
          .gives_way = true,
          .idiom = Idiom::kWireDiameter,
          .fills = {radius},
          .convert = each_point<radius_of>};
}

/// Every model that has the input that a stand-in fills takes the stand-in too.
std::vector<Parameter> stand_ins() {
  return {
      {.name = "wavelength",
       .description = "wavelength in free space",
       .dimension = Dimension::kLength,
       .range = kPositive,
       .fills = {"frequency"},
       .convert = each_point<frequency_of>},
      {.name = "loss_tangent",
       .description = "loss tangent of the ground",
       .fills = {"conductivity"},
       .reads = {"permittivity", "frequency"},
       .convert = each_point<conductivity_of_loss_tangent>},
      {.name = "resistivity",
       .description = "resistivity of the ground",
       .dimension = Dimension::kResistivity,
       .range = {.infinity_allowed = true},
       .gives_way = true,
       .fills = {"conductivity"},
       .convert = each_point<conductivity_of>},
      {.name = "k_factor",
       .description = "effective radius of the earth, as a multiple of 6370 km",
       .range = {.min_excluded = true, .infinity_allowed = true},
       .gives_way = true,
       .idiom = Idiom::kQuotient,
       .fills = {"earth_radius"},
       .convert = each_point<earth_radius_of>},
      diameter("diameter", "diameter of the wire", "radius"),
      diameter("radial_diameter", "diameter of the radials' wire", "radial_radius"),
  };
}

/// Each is a fixed multiple of the EIRP, whatever the antenna and its height.
void add_radiated_powers(PowerConvention convention, std::vector<Parameter>& all) {
  constexpr double kHalfWaveDipoleGain = 1.64, kMonopoleGain = 3;
  const bool free_space = convention == PowerConvention::kFreeSpace;
  const double gain = free_space ? 1 : kMonopoleGain;
  const auto add = [&](std::string_view name, std::string_view description, Dimension dimension,
                       auto eirp_of) {
    all.push_back({.name = name,
                   .description = description,
                   .dimension = dimension,
                   .range = kPositive,
                   .settles = free_space ? Names{"power", "gain"} : Names{"power"},
                   .gives_way = true,
                   .convert = [=](const Operands& from, std::span<double> to) {
                     for (std::size_t i = 0; i < to.size(); ++i) to[i] = eirp_of(from[0][i]) / gain;
                   }});
  };
  add("eirp", "equivalent isotropically radiated power", Dimension::kPower,
      [](double watts) { return watts; });
  add("erp", "effective radiated power, relative to a half-wave dipole", Dimension::kPower,
      [](double watts) { return kHalfWaveDipoleGain * watts; });
  add("emrp", "effective radiated power, relative to a short monopole on the ground",
      Dimension::kPower, [](double watts) { return kMonopoleGain * watts; });
  const auto eirp_of_field_at = [](double metres) {
    return [metres](double volts_per_metre) {
      return 4 * kernels::kPi / kernels::kVacuumImpedance * std::pow(metres * volts_per_metre, 2);
    };
  };
  add("field_at_1km", "unattenuated field at 1 km", Dimension::kField, eirp_of_field_at(1e3));
  add("field_at_1mi", "unattenuated field at 1 mile", Dimension::kField,
      eirp_of_field_at(1609.344));
}

/// The ways to give both of a ground's constants at once.
void add_grounds(const Model& model, std::vector<Parameter>& all) {
  all.push_back({.name = "ground",
                 .description = "named ground",
                 .kind = Parameter::Kind::kGround,
                 .default_value = model.default_ground,
                 .settles = {"permittivity", "conductivity"},
                 .takes_layers = find_input(model, "layer_thickness") != nullptr,
                 .labels = built_in_grounds(),
                 .labels_phrase = "a named ground"});
  all.push_back({.name = "material",
                 .description = "material of the ground",
                 .kind = Parameter::Kind::kGround,
                 .settles = {"permittivity", "conductivity"},
                 .gives_way = true,
                 .labels = built_in_materials(),
                 .labels_phrase = "a material below"});
  if (model.takes_path) {
    all.push_back({.name = "path",
                   .description = "mixed path",
                   .kind = Parameter::Kind::kPath,
                   .dimension = Dimension::kLength,
                   .settles = {"conductivity"},
                   .excuses = {"permittivity"},
                   .labels_phrase = "sections, as in land:20km,sea"});
  }
  all.insert(all.end(), condition_parameters().begin(), condition_parameters().end());
}

/// Both take every ground and every material. They differ in what a name that is both means.
void add_layer_grounds(const Input& permittivity, std::vector<Parameter>& all) {
  const auto add = [&](std::string_view name, std::string_view description,
                       std::vector<Label> labels, const std::vector<Label>& others,
                       std::string_view phrase) {
    for (const Label& other : others) {
      if (std::ranges::count(labels, other.name, &Label::name) == 0) labels.push_back(other);
    }
    all.push_back({.name = name,
                   .description = description,
                   .kind = Parameter::Kind::kGround,
                   .settles = {"layer_permittivity", "layer_conductivity"},
                   .gives_way = permittivity.newer_than_model,
                   .optional = true,
                   .labels = std::move(labels),
                   .labels_phrase = phrase});
  };
  add("layer_ground", "named ground or material of the layer", built_in_grounds(),
      built_in_materials(), "a named ground or a material");
  add("layer_material", "material or named ground of the layer", built_in_materials(),
      built_in_grounds(), "a material or a named ground");
}

/// The first label of a choice is its default. One with no labels is not the model's.
void add_choices(const Model& model, std::vector<Parameter>& all) {
  using kernels::Polarization;
  const auto add = [&](std::string_view name, std::vector<Label> labels, std::string_view phrase,
                       decltype(Parameter::choose) choose) {
    if (labels.empty()) return;
    Parameter& choice = all.emplace_back(Parameter{.name = name,
                                                   .description = name,
                                                   .kind = Parameter::Kind::kChoice,
                                                   .settles = {name},
                                                   .labels = std::move(labels),
                                                   .labels_phrase = phrase,
                                                   .choose = choose});
    choice.default_value = choice.labels[0].name;
  };
  if (model.polarized) {
    add("polarization",
        {{"vertical", static_cast<int>(Polarization::kVertical)},
         {"horizontal", static_cast<int>(Polarization::kHorizontal)}},
        "", [](const Label& label, kernels::Batch& batch) {
          batch.polarization = static_cast<Polarization>(label.id);
        });
    all.back().default_value = all.back().labels[static_cast<int>(model.usual_polarization)].name;
  }
  if (model.takes_source) {
    using enum kernels::Source;
    add("source",
        {{"vertical-dipole", static_cast<int>(kVerticalDipole)},
         {"horizontal-dipole", static_cast<int>(kHorizontalDipole)},
         {"horizontal-loop", static_cast<int>(kHorizontalLoop)},
         {"vertical-loop", static_cast<int>(kVerticalLoop)}},
        "", [](const Label& label, kernels::Batch& batch) {
          batch.source = static_cast<kernels::Source>(label.id);
        });
  }
  std::vector<Label> methods;
  methods.reserve(model.methods.size());
  for (const Method& method : model.methods)
    methods.push_back({std::string(method.name), method.id});
  add("method", std::move(methods), "a method below",
      [](const Label& label, kernels::Batch& batch) { batch.method = label.id; });
}

/// Two alternatives settle the same thing, which goes by the name of the first declared.
std::string_view settled_by(const Model& model, const Input& input) {
  for (const Input& other : model.inputs) {
    if (&other == &input) break;
    if (other.name == input.instead_of || other.instead_of == input.name) return other.name;
  }
  return input.name;
}

std::vector<Parameter> list_parameters(const Model& model) {
  static const std::vector<Parameter> table = stand_ins();
  std::vector<Parameter> all;
  for (const Input& input : model.inputs) {
    if (input.name == "permittivity") add_grounds(model, all);
    if (input.name == "layer_permittivity") add_layer_grounds(input, all);
    all.push_back({.name = input.name,
                   .description = input.description,
                   .dimension = input.dimension,
                   .range = input.range,
                   .default_value = input.default_value,
                   .settles = {settled_by(model, input)},
                   .gives_way = input.newer_than_model,
                   .hides_default = input.newer_than_model,
                   .optional = input.optional,
                   .idiom = input.idiom,
                   .least_likely = input.least_likely,
                   .fills = {input.name}});
    if (input.name == "power") add_radiated_powers(model.power, all);
    for (const Parameter& stand_in : table) {
      if (stand_in.fills[0] == input.name)
        all.emplace_back(stand_in).settles = {settled_by(model, input)};
    }
  }
  add_choices(model, all);
  return all;
}

/// Their texts are those of the columns, which must outlive them.
std::vector<Parameter> list_targets(std::span<const OutputColumn> columns) {
  std::vector<Parameter> all;
  for (const OutputColumn& column : columns) {
    if (column.part == Part::kStatus) continue;
    const Unit* unit = unit_with_symbol(column.units);
    all.push_back({.name = column.name,
                   .description = column.long_name,
                   .kind = Parameter::Kind::kTarget,
                   .dimension = unit != nullptr ? unit->dimension : Dimension::kRatio,
                   .range = kAnyFinite,
                   .settles = {kTargetRole},
                   .own_units = column.units});
  }
  return all;
}

}  // namespace

std::string_view Parameter::units() const {
  if (is_label()) return "";
  return own_units.empty() ? base_unit(dimension) : own_units;
}

const std::vector<Parameter>& targets(const Model& model) {
  struct Targets {
    std::vector<OutputColumn> columns;
    std::vector<Parameter> parameters;
  };
  static const auto by_model = [] {
    std::map<std::string_view, Targets> lists;
    for (const Model& each : all_models()) {
      Targets& list = lists[each.name];
      list.columns = output_columns(each);
      list.parameters = list_targets(list.columns);
    }
    return lists;
  }();
  return by_model.at(model.name).parameters;
}

bool Parameter::changes_medium() const {
  return kind == Kind::kCondition || describes_layer() || settles[0] == "frequency" ||
         settles[0] == "permittivity" || settles[0] == "conductivity";
}

const std::vector<Parameter>& parameters(const Model& model) {
  static const auto by_model = [] {
    std::map<std::string_view, std::vector<Parameter>> lists;
    for (const Model& each : all_models()) lists[each.name] = list_parameters(each);
    return lists;
  }();
  return by_model.at(model.name);
}

std::span<const Parameter> condition_parameters() {
  using kernels::material::Conditions;
  const auto condition = [](std::string_view name, std::string_view description,
                            Dimension dimension, Range range, double Conditions::*member) {
    return Parameter{.name = name,
                     .description = description,
                     .kind = Parameter::Kind::kCondition,
                     .dimension = dimension,
                     .range = range,
                     .settles = {name},
                     .gives_way = true,
                     .condition = member};
  };
  static const std::array all{
      condition("temperature", "temperature of the material", Dimension::kTemperature,
                {.min = -273.15, .min_excluded = true}, &Conditions::temperature),
      condition("salinity", "salinity of the sea water", Dimension::kSalinity, {.max = 1000},
                &Conditions::salinity),
      condition("moisture", "moisture of the soil, by volume", Dimension::kFraction, {.max = 1},
                &Conditions::moisture),
  };
  return all;
}

}  // namespace groundsweep
