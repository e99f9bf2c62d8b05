// The names under which a user gives a model its inputs, and how each reaches the kernel.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "engine/catalogue/labels.h"
#include "engine/catalogue/model.h"

namespace groundsweep {

/// A stand-in's own values, then those of the inputs that it reads.
using Operands = std::array<kernels::Column, 3>;

/// One of the model's own inputs, or a name that stands for some of them.
struct Parameter {
  enum class Kind : std::uint8_t {
    kNumber,     ///< An input of the model, or a stand-in for one.
    kCondition,  ///< A number that some materials take. The material has the default.
    kGround,     ///< A label that may differ from point to point.
    kChoice,     ///< A label that is the same over a batch.
    kPath,       ///< The same, but any text that lists grounds.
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
  /// The name is newer than the first release, so a point file may use it for something else. Such
  /// a column is an input only where the other inputs call for it.
  bool gives_way = false;

  /// Of a stand-in: the model's inputs that it reads, and how it fills the one that it settles.
  Names reads = {};
  void (*convert)(const Operands& from, std::span<double> to) = nullptr;
  /// Of a condition.
  double kernels::material::Conditions::*condition = nullptr;
  /// Of a label: its built-in values, and a phrase for them if they are listed elsewhere.
  std::vector<Label> labels = {};
  std::string_view labels_phrase = {};
  /// Of a choice: tells the kernel.
  void (*choose)(const Label& label, kernels::Batch& batch) = nullptr;

  bool is_uniform_in_a_batch() const { return kind == Kind::kChoice || kind == Kind::kPath; }
  bool is_label() const { return kind == Kind::kGround || is_uniform_in_a_batch(); }
  /// Whether it changes the frequency or the ground.
  bool changes_medium() const;
};

/// The model's inputs in order, each with what may stand for it, then its choices.
const std::vector<Parameter>& parameters(const Model& model);

/// The conditions of materials, which every model with a ground has among its parameters.
std::span<const Parameter> condition_parameters();

}  // namespace groundsweep
