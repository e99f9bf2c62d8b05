// The inputs that a user has named, checked against the model and against each other. Configs,
// `eval`, point files and Python all make one.
#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/catalogue/block.h"
#include "engine/catalogue/columns.h"
#include "engine/quantity/quantity.h"
#include "engine/text/names.h"

namespace groundsweep {

/// Its members throw InputError for bad input.
class Request {
 public:
  explicit Request(const Model& model) : Request(model, parameters(model)) {}
  /// For a table that has other inputs than a model's own. They must outlive it.
  Request(const Model& model, const std::vector<Parameter>& inputs);

  /// Takes a numeric input as given, and lets one of the outputs be given as its target. It comes
  /// before any add().
  void solve_for(std::string_view spelling);
  /// The same for the unknowns of a fit. A path among them is still to be given, and the
  /// conductivities of its sections are then unknown.
  void fit(std::span<const std::string> spellings);
  /// Makes the outputs known by name, as solving does.
  void offer_outputs();
  /// They must outlive it.
  void offer(const std::vector<Parameter>& more);

  bool fits() const { return !fitted_.empty(); }
  /// In the order named.
  const std::vector<const Parameter*>& fitted() const { return fitted_; }
  /// One for each numeric unknown. It has the unknown's usual ends, until it is set.
  const std::vector<Search>& searches() const { return searches_; }
  const Search& search() const { return searches_.front(); }
  const Parameter* unknown() const { return searches_.empty() ? nullptr : search().unknown; }
  bool solves_for(const Parameter& parameter) const;
  void set_search(const Search& search);
  bool has_own_ends(const Parameter& unknown) const {
    return std::ranges::count(with_own_ends_, &unknown) > 0;
  }
  /// Where a fit first looks.
  void set_start(const Parameter& unknown, Quantity start);
  std::optional<Quantity> start_of(const Parameter& unknown) const;

  /// Notes that these are wanted. An input that can change none of them, nor the target, may then
  /// be left out. Until it is called, the model's usual outputs count as wanted, except in a fit.
  void ask_for(std::span<const OutputColumn> columns);

  /// The parameter that `spelling` names, or null.
  const Parameter* find(std::string_view spelling) const;
  /// The same, but failing that the one parameter that its words mean.
  const Parameter* find_by_words(std::string_view spelling) const;
  /// The same, but never null.
  const Parameter& require(std::string_view spelling) const;

  /// Notes that an input is given, unless it or something that stands for it has been before.
  const Parameter& add(std::string_view spelling);

  bool has(std::string_view name) const;
  bool has_any_of(std::string_view group) const;

  /// The given parameter that leaves no room for this one, or null.
  const Parameter* rival_of(const Parameter& parameter) const;

  /// Whether a parameter has a use beside those given: it fills a gap that no default does, or is a
  /// condition of the material.
  bool calls_for(const Parameter& parameter) const;
  /// Whether it would take the whole place of a default, and of nothing given.
  bool replaces_default(const Parameter& parameter) const;

  /// The parameters whose defaults complete the set, hidden ones too. Throws if an input that the
  /// wanted outputs need is missing.
  std::vector<const Parameter*> defaults() const;

  /// Refuses conditions, paths, layers and methods that do not go together at some points. `inputs`
  /// have the labels that occur there, or none where they are not known yet. A condition that is
  /// missing from them was left empty. `all_points` says that no others are to come, and
  /// place_of(parameter) goes before a message.
  void check_together(std::span<const GivenInput> inputs, bool all_points,
                      const std::function<std::string(const Parameter&)>& place_of = {}) const;

  const Model& model() const { return model_; }
  /// What may be given. The targets are among them once there is an unknown.
  const std::vector<const Parameter*>& all() const { return parameters_; }
  const Names& names() const { return names_; }

 private:
  void add_unknown(std::string_view spelling);
  std::vector<const Parameter*> given_and_defaults() const;
  [[noreturn]] void reject_as_unknown(std::string_view spelling) const;
  Names wanted_outputs() const;
  bool is_settled(std::string_view name) const;
  /// Whether the input has no use, for lack of another.
  bool lacks_prerequisite(const Parameter& parameter) const;
  void check_prerequisites(const Names& outputs) const;
  /// `purpose` is what needs it, unless the whole model does.
  [[noreturn]] void reject_as_missing(const Parameter& missing, std::string_view purpose) const;
  void check_stands_alone(const Parameter& whole) const;
  void check_takes_layers(std::span<const Label> methods, std::string_view layered) const;

  const Model& model_;
  std::vector<const Parameter*> parameters_;
  Names names_;
  std::vector<const Parameter*> given_;
  std::vector<Search> searches_;
  std::vector<const Parameter*> fitted_, with_own_ends_;
  std::map<const Parameter*, Quantity> starts_;
  std::optional<Names> asked_;  ///< Of outputs, and not of their parts.
};

}  // namespace groundsweep
