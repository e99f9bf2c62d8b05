// The names under which a user gives a model its inputs, and how each reaches the kernel.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "engine/catalogue/labels.h"
#include "engine/catalogue/model.h"

namespace groundsweep {

/// A stand-in's own values, then those of the inputs that it reads.
using Operands = std::array<kernels::Column, 3>;

/// What every target settles, since only one may be given.
inline constexpr std::string_view kTargetRole = "target";

/// One of the model's own inputs, or a name that stands for some of them.
struct Parameter {
  enum class Kind : std::uint8_t {
    kNumber,     ///< An input of the model, or a stand-in for one.
    kCondition,  ///< A number that some materials take. The material has the default.
    kGround,     ///< A label that may differ from point to point.
    kChoice,     ///< A label that is the same over a batch.
    kPath,       ///< The same, but any text that lists grounds.
    kTarget,     ///< An output that is given, so that an input can be solved for.
  };

  std::string_view name;
  std::string_view description;
  Kind kind = Kind::kNumber;
  Dimension dimension = Dimension::kRatio;
  Range range = kNonNegative;
  /// As a user would write it. Empty if there is none.
  std::string_view default_value = {};
  /// What giving it settles: `wavelength` settles `frequency`, and `ground` both `permittivity` and
  /// `conductivity`. Each but a condition must be settled exactly once.
  Names settles = {};
  /// Inputs that need not be given beside it.
  Names excuses = {};
  /// Older point files may use this name for something else, so such a column is an input only
  /// where the other inputs call for it.
  bool gives_way = false;

  /// As Input::newer_than_model.
  bool hides_default = false;
  bool optional = false;      ///< As Input::optional.
  bool takes_layers = false;  ///< Of a ground.

  Idiom idiom = Idiom::kNone;
  double least_likely = 0;  ///< As Input::least_likely.
  /// The model's inputs that it gives values to, if they are not those that it settles.
  Names fills = {};
  /// Of a stand-in: the model's inputs that it reads, and how it makes the first that it fills. Any
  /// other that it fills is a gain, and becomes 0 dB.
  Names reads = {};
  std::function<void(const Operands& from, std::span<double> to)> convert = {};
  /// Of a target: its output's unit, which need not be the dimension's base unit.
  std::string_view own_units = {};
  /// Of a condition.
  double kernels::material::Conditions::*condition = nullptr;
  /// Of a label: its built-in values, and a phrase for them if they are listed elsewhere.
  std::vector<Label> labels = {};
  std::string_view labels_phrase = {};
  /// Of a choice: tells the kernel.
  void (*choose)(const Label& label, kernels::Batch& batch) = nullptr;

  bool is_uniform_in_a_batch() const { return kind == Kind::kChoice || kind == Kind::kPath; }
  bool is_label() const { return kind == Kind::kGround || is_uniform_in_a_batch(); }
  bool describes_layer() const { return name.starts_with("layer_"); }
  /// The unit of its values, and so of a bare number. Empty for a label.
  std::string_view units() const;
  /// Whether it changes the frequency or the ground.
  bool changes_medium() const;
};

/// `given` is `frequency` or `wavelength`.
inline double wavelength_from(const Parameter& given, double value) {
  return given.name == "wavelength" ? value : kernels::kSpeedOfLight / value;
}

/// The model's inputs in order, each with what may stand for it, then its choices.
const std::vector<Parameter>& parameters(const Model& model);

/// The model's real output columns, as targets.
const std::vector<Parameter>& targets(const Model& model);

/// The conditions of materials, which every model with a ground has among its parameters.
std::span<const Parameter> condition_parameters();

}  // namespace groundsweep
