#include "engine/catalogue/catalogue.h"

#include <vector>

#include "engine/catalogue/cautions.h"
#include "engine/catalogue/models/models.h"
#include "engine/text/names.h"

namespace groundsweep {
namespace {

template <class Items>
const typename Items::value_type* item_named(const Items& items, std::string_view name) {
  for (const auto& item : items) {
    if (item.name == name) return &item;
  }
  return nullptr;
}

/// Connects each output to the kernel's of the same name, and adds what comes with a ground.
std::vector<Model> wired(std::vector<Model> models) {
  for (Model& model : models) {
    if (find_input(model, kGroundInputs.name) != nullptr)
      model.cautions.push_back(caution::low_frequency_ground);
    if (model.ground.need == GroundNeed::kImpedance)
      model.cautions.push_back(caution::sea_without_waves);
    for (Output& output : model.outputs)
      output.slot = kernels::slot_named(model.kernel.outputs, output.name);
  }
  return models;
}

}  // namespace

std::span<const Model> all_models() {
  // By subject, and within each the most general first.
  static const std::vector<Model> models = wired({
      ground_wave_model(),
      field_model(),
      vector_field_model(),
      surface_wave_model(),

      wire_dipole_model(),
      monopole_model(),
      dipole_impedance_model(),
      dipole_current_model(),
      radiation_resistance_model(),
      antenna_gain_model(),

      site_attenuation_model(),
      dipole_pair_model(),
      standard_field_model(),
      standing_wave_model(),
      measured_gain_model(),

      ground_model(),
      reflection_model(),
  });
  return models;
}

const Model& find_model(std::string_view name) {
  const Model* model = item_named(all_models(), name);
  if (model == nullptr) reject_unknown("model", name, names_of(all_models()));
  return *model;
}

const Method* find_method(const Model& model, std::string_view name) {
  for (const Method& method : model.methods) {
    if (method.name == name || method.synonyms == name) return &method;
  }
  return nullptr;
}

const Input* find_input(const Model& model, std::string_view name) {
  return item_named(model.inputs, name);
}

}  // namespace groundsweep
