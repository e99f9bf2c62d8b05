// Checks which inputs a user has named, for configs, `eval` and Python alike.
#pragma once

#include <string_view>
#include <vector>

#include "engine/catalogue/names.h"
#include "engine/catalogue/parameters.h"

namespace groundsweep {

class GivenInputs {
 public:
  explicit GivenInputs(const Model& model);

  /// The parameter that `spelling` names, or null.
  const Parameter* find(std::string_view spelling) const;

  /// Notes that an input is given. Throws InputError if it is unknown, or if it or something that
  /// stands for it has been given before.
  const Parameter& add(std::string_view spelling);

  bool has(std::string_view name) const;

  /// The given parameter that leaves no room for this one, or null.
  const Parameter* rival_of(const Parameter& parameter) const;

  /// Whether a parameter that gives way has a use beside those given: it fills a gap, or is a
  /// condition of the material.
  bool calls_for(const Parameter& parameter) const;

  /// The parameters whose defaults complete the set. Throws InputError if an input is missing.
  std::vector<const Parameter*> defaults() const;

  const Model& model() const { return model_; }
  const std::vector<Parameter>& all() const { return parameters_; }

 private:
  std::vector<const Parameter*> given_and_defaults() const;
  [[noreturn]] void reject_as_missing(std::string_view name) const;

  const Model& model_;
  const std::vector<Parameter>& parameters_;
  Names names_;
  std::vector<const Parameter*> given_;
};

}  // namespace groundsweep
