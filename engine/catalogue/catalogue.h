// The list of models.
#pragma once

#include <span>
#include <string_view>

#include "engine/catalogue/model.h"

namespace groundsweep {

std::span<const Model> all_models();

/// Throws InputError, which names the nearest model.
const Model& find_model(std::string_view name);

/// Null if the model has no such method or input.
const Method* find_method(const Model& model, std::string_view name);
const Input* find_input(const Model& model, std::string_view name);

/// The method that `error` compares with, or null.
inline const Method* exact_method(const Model& model) {
  return model.methods.size() > 1 ? find_method(model, "exact") : nullptr;
}

}  // namespace groundsweep
