#include "engine/catalogue/parameters.h"

#include <algorithm>
#include <map>

#include "engine/catalogue/catalogue.h"
#include "engine/catalogue/columns.h"
#include "engine/catalogue/ground_inputs.h"
#include "engine/catalogue/stand_ins.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

/// The parameters point into the labels and the columns.
struct ParameterLists {
  std::vector<Label> methods;
  std::vector<OutputColumn> columns;
  std::vector<Parameter> inputs, targets;
};

void add_choices(const Model& model, ParameterLists& lists) {
  using kernels::Batch, kernels::Polarization, kernels::Source;
  const auto add = [&](std::string_view name, std::span<const Label> labels, std::size_t usual,
                       decltype(Parameter::choose) choose) -> Parameter& {
    Parameter& choice = lists.inputs.emplace_back(
        Input{.name = name, .description = name, .default_value = labels[usual].name},
        Parameter::Kind::kChoice);
    choice.labels = labels;
    choice.choose = choose;
    return choice;
  };
  if (model.polarized) {
    // LFMF numbers them 1 and 0.
    static const Label labels[] = {
        {"vertical", static_cast<int>(Polarization::kVertical), "v vert tm 1"},
        {"horizontal", static_cast<int>(Polarization::kHorizontal), "h hor horiz te 0"}};
    add("polarization", labels, static_cast<std::size_t>(model.usual_polarization),
        [](int id, Batch& batch) { batch.polarization = static_cast<Polarization>(id); })
        .synonyms = "pol polarisation";
  }
  if (model.takes_source) {
    // A magnetic dipole is named for its axis, and a loop for its plane.
    static const Label labels[] = {
        {"vertical-dipole", static_cast<int>(Source::kVerticalDipole), "ved"},
        {"horizontal-dipole", static_cast<int>(Source::kHorizontalDipole), "hed"},
        {"horizontal-loop", static_cast<int>(Source::kHorizontalLoop), "vmd"},
        {"vertical-loop", static_cast<int>(Source::kVerticalLoop), "hmd"}};
    add("source", labels, 0, [](int id, Batch& batch) { batch.source = static_cast<Source>(id); });
  }
  for (const Choice& own : model.choices) {
    Parameter& choice = lists.inputs.emplace_back(own.input, Parameter::Kind::kChoice);
    choice.labels = own.labels;
    choice.optional = choice.gives_way = true;
  }
  if (model.methods.empty()) return;
  for (const Method& method : model.methods)
    lists.methods.push_back({std::string(method.name), method.id, method.synonyms});
  add("method", lists.methods, 0, [](int id, Batch& batch) { batch.method = id; }).labels_phrase =
      "a method below";
}

void add_inputs(const Model& model, std::vector<Parameter>& all) {
  for (const Input& input : model.inputs) {
    if (input.name == kGroundInputs.name) {
      GroundUse use = model.ground;
      for (const Method& method : model.methods)
        use.need = std::max(use.need, model.need_of(method));
      std::ranges::move(ground_inputs(use), std::back_inserter(all));
      continue;
    }
    Parameter parameter(input);
    // Two alternatives settle the same thing, which goes by the name of the first declared.
    if (std::ranges::count(all, input.instead_of, &Input::name) > 0)
      parameter.settles = {input.instead_of};
    add_with_stand_ins(parameter, model.power, all);
  }
}

void add_targets(const Model& model, ParameterLists& lists) {
  lists.columns = output_columns(model);
  for (const OutputColumn& column : lists.columns) {
    if (column.part == Part::kStatus) continue;
    const Unit* unit = unit_with_symbol(column.units);
    const Input input{.name = column.name,
                      .description = column.long_name,
                      .dimension = unit != nullptr ? unit->dimension : Dimension::kRatio,
                      .range = kAnyFinite,
                      .own_units = column.units,
                      .why_not_wavelengths = "an output cannot be in wavelengths"};
    lists.targets.emplace_back(input, Parameter::Kind::kTarget).settles = {kTargetRole};
  }
}

const ParameterLists& lists_of(const Model& model) {
  static const auto by_model = [] {
    std::map<std::string_view, ParameterLists> all;
    for (const Model& each : all_models()) {
      ParameterLists& lists = all[each.name];
      add_inputs(each, lists.inputs);
      add_choices(each, lists);
      add_targets(each, lists);
    }
    return all;
  }();
  // A profile is read as a model is, but is none of the catalogue's.
  static const ParameterLists none;
  const auto found = by_model.find(model.name);
  return found != by_model.end() ? found->second : none;
}

}  // namespace

bool Parameter::may_change(std::string_view output) const {
  return only_for.empty() || std::ranges::count(split(only_for, ' '), output) > 0;
}

const std::vector<Parameter>& parameters(const Model& model) { return lists_of(model).inputs; }

const std::vector<Parameter>& targets(const Model& model) { return lists_of(model).targets; }

}  // namespace groundsweep
