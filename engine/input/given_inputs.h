// Checks which inputs a user has named, for configs, `eval` and Python alike.
#pragma once

#include <string_view>
#include <vector>

#include "engine/catalogue/names.h"
#include "engine/catalogue/parameters.h"

namespace groundsweep {

/// Its members throw InputError for bad input.
class GivenInputs {
 public:
  explicit GivenInputs(const Model& model);

  /// Takes a numeric input as given, and lets one of the outputs be given as its target. It comes
  /// before any add().
  void solve_for(std::string_view spelling);
  /// Makes the outputs known by name, as solving does.
  void offer_outputs();
  const Parameter* unknown() const { return unknown_; }

  /// The parameter that `spelling` names, or null.
  const Parameter* find(std::string_view spelling) const;
  /// The same, but failing that the one parameter that its words mean.
  const Parameter* find_by_words(std::string_view spelling) const;
  /// The same, but never null.
  const Parameter& require(std::string_view spelling) const;

  /// Notes that an input is given, unless it or something that stands for it has been before.
  const Parameter& add(std::string_view spelling);

  bool has(std::string_view name) const;
  bool has_optional() const;

  /// The given parameter that leaves no room for this one, or null.
  const Parameter* rival_of(const Parameter& parameter) const;

  /// Whether a parameter has a use beside those given: it fills a gap that no default does, or is a
  /// condition of the material.
  bool calls_for(const Parameter& parameter) const;
  /// Whether it would take the whole place of a default, and of nothing given.
  bool replaces_default(const Parameter& parameter) const;

  /// The parameters whose defaults complete the set, hidden ones too. Throws if one is missing.
  std::vector<const Parameter*> defaults() const;

  const Model& model() const { return model_; }
  /// What may be given. The targets are among them once there is an unknown.
  const std::vector<const Parameter*>& all() const { return parameters_; }
  const Names& names() const { return names_; }

 private:
  void offer(const std::vector<Parameter>& more);
  std::vector<const Parameter*> given_and_defaults() const;
  [[noreturn]] void reject_as_unknown(std::string_view spelling) const;
  [[noreturn]] void reject_as_missing(std::string_view name) const;

  const Model& model_;
  std::vector<const Parameter*> parameters_;
  Names names_;
  std::vector<const Parameter*> given_;
  const Parameter* unknown_ = nullptr;
};

}  // namespace groundsweep
