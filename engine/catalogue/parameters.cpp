#include "engine/catalogue/parameters.h"

#include "engine/catalogue/catalogue.h"

namespace groundsweep {
namespace {

/// Two alternatives settle the same thing, which goes by the name of the first declared.
std::string_view settled_by(const Model& model, const Input& input) {
  for (const Input& other : model.inputs) {
    if (&other == &input) break;
    if (other.name == input.instead_of || other.instead_of == input.name) return other.name;
  }
  return input.name;
}

}  // namespace

std::vector<Parameter> parameters(const Model& model) {
  using Kind = Parameter::Kind;
  const bool has_ground =
      find_input(model, "permittivity") != nullptr && find_input(model, "conductivity") != nullptr;
  std::vector<Parameter> result;
  for (const Input& input : model.inputs) {
    if (has_ground && input.name == "permittivity") {
      result.push_back({.name = "ground",
                        .description = "named ground",
                        .kind = Kind::kGround,
                        .default_value = model.default_ground,
                        .settles = {"permittivity", "conductivity"}});
    }
    result.push_back({input.name,
                      input.description,
                      Kind::kNumber,
                      input.dimension,
                      input.range,
                      input.default_value,
                      {settled_by(model, input)}});
    if (input.name == "frequency") {
      result.push_back({.name = "wavelength",
                        .description = "wavelength in free space",
                        .dimension = Dimension::kLength,
                        .range = kPositive,
                        .settles = {"frequency"}});
    }
    if (has_ground && input.name == "conductivity") {
      result.push_back({.name = "loss_tangent",
                        .description = "loss tangent of the ground",
                        .settles = {"conductivity"}});
    }
  }
  if (model.polarized) {
    result.push_back({.name = "polarization",
                      .description = "polarization",
                      .kind = Kind::kPolarization,
                      .default_value = kPolarizationNames[0],
                      .settles = {"polarization"}});
  }
  if (!model.methods.empty()) {
    result.push_back({.name = "method",
                      .description = "method",
                      .kind = Kind::kMethod,
                      .default_value = model.methods[0].name,
                      .settles = {"method"}});
  }
  return result;
}

}  // namespace groundsweep
