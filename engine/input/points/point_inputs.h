// The named inputs of scattered points, for `eval`, Python and the library: checked, completed
// with defaults, and evaluated.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "engine/compute/points.h"
#include "engine/input/given_inputs.h"
#include "engine/input/quantity/quantity.h"

namespace groundsweep {

/// Every member throws InputError for bad input.
class PointInputs {
 public:
  explicit PointInputs(const Model& model);

  /// One value for all points, as a user writes it: "100 kHz", "sea".
  void set_text(std::string_view name, std::string_view text);

  /// A number for each point, or one for all, in base units. They are borrowed, not copied.
  void set_numbers(std::string_view name, std::span<const double> numbers);

  /// A text for each point.
  void set_texts(std::string_view name, std::span<const std::string> texts);

  /// Starts an input whose values come one by one, and returns its index.
  std::size_t add_column(std::string_view name);
  /// Unlike the others, its message gives the cause alone.
  void append(std::size_t input, std::string_view text, const NumberStyle& style = {});
  /// Empties the columns, for the next batch of points.
  void clear_columns();

  /// Fills in the defaults, once all inputs are named. Throws if one is missing.
  void complete();

  /// Completes the inputs, then fills the outputs and `status`, which has an element a point.
  void evaluate(std::span<const PointOutput> outputs, std::span<std::uint8_t> status,
                BlockScheduler schedule = on_arena_threads);

  /// Inputs are numbered in the order given, and the defaults come last.
  std::size_t size() const { return inputs_.size(); }
  const Parameter& parameter(std::size_t input) const { return *inputs_[input].parameter; }
  /// Whether its value may differ from point to point.
  bool varies(std::size_t input) const;
  /// In base units, so never in wavelengths.
  double number(std::size_t input, std::size_t point) const;
  std::string_view label(std::size_t input, std::size_t point) const;

  const GivenInputs& given() const { return given_; }

 private:
  struct Values {
    const Parameter* parameter = nullptr;
    bool is_column = false;
    std::span<const double> borrowed = {};
    std::vector<double> owned = {};                 ///< Numbers, or indices into `labels`.
    std::vector<std::uint8_t> in_wavelengths = {};  ///< For each of `owned`.
    Names labels = {};
    std::vector<std::pair<std::string, double>> spellings_seen = {};

    std::span<const double> all() const { return owned.empty() ? borrowed : owned; }
    std::size_t index(std::size_t point) const { return all().size() == 1 ? 0 : point; }
    double at(std::size_t point) const { return all()[index(point)]; }
  };

  std::size_t add(std::string_view name);
  const Values& frequency_input() const;
  void resolve(std::size_t input, std::size_t points, std::vector<PointInput>& resolved,
               std::vector<std::vector<double>>& storage) const;

  const Model& model_;
  GivenInputs given_;
  std::vector<Values> inputs_;
};

}  // namespace groundsweep
