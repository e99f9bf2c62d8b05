// The names under which a user gives a model its inputs, and how each reaches the kernel.
#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "engine/catalogue/model.h"
#include "engine/earth/inputs.h"
#include "engine/quantity/units.h"

namespace groundsweep {

/// A stand-in's own values, then those of the inputs that it reads.
using Operands = std::array<kernels::Column, 3>;

/// What every target settles, since only one may be given.
inline constexpr std::string_view kTargetRole = "target";

/// One of the model's own inputs, or a name that stands for some of them.
struct Parameter : Input {
  enum class Kind : std::uint8_t {
    kNumber,
    kGround,  ///< A label that may differ from point to point.
    kChoice,  ///< A label that is the same over a batch.
    kPath,    ///< Sections of ground, from a text that lists them or from a profile.
    kTarget,  ///< An output that is given, so that an input can be solved for.
    kRemark,  ///< A number that goes with a point and changes no output, such as its bearing.
  };

  explicit Parameter(const Input& input, Kind own_kind = Kind::kNumber)
      : Input(input), kind(own_kind) {}

  Kind kind;
  /// What giving it settles: `wavelength` settles `frequency`, and `ground` both `permittivity` and
  /// `conductivity`. Each that is not optional must be settled exactly once.
  Names settles = {name};
  /// Inputs that need not be given beside it.
  Names excuses = {};
  /// Older point files may use this name for something else, so such a column is an input only
  /// where the other inputs call for it.
  bool gives_way = newer_than_model;

  /// The slots that it gives values to. Any after the first is a gain, and becomes 0 dB.
  Names fills = {name};
  /// Of a stand-in: the slots that it reads, and how it makes the first that it fills.
  Names reads = {};
  std::function<void(const Operands& from, std::span<double> to)> convert = {};
  const Condition* condition = nullptr;

  /// Of a label: its built-in values, and a phrase for them if they are listed elsewhere.
  std::span<const Label> labels = {};
  std::string_view labels_phrase = {};
  bool is_whole_ground =
      false;  ///< With the rest of its group, it leaves nothing to say of the ground.
  bool takes_own_grounds = false;  ///< Those of a config's [grounds].
  bool offers_materials = false;   ///< So it calls for the conditions.
  /// Of a choice: tells the kernel.
  void (*choose)(int id, kernels::Batch& batch) = nullptr;

  bool is_uniform_in_a_batch() const { return kind == Kind::kChoice || kind == Kind::kPath; }
  bool needs_own_tiles() const { return is_uniform_in_a_batch() || one_per_tile; }
  bool is_label() const { return kind == Kind::kGround || is_uniform_in_a_batch(); }
  bool is_profile() const { return kind == Kind::kPath && idiom != Idiom::kSections; }
  bool is_method() const { return name == "method"; }
  /// By Input::only_for.
  bool may_change(std::string_view output) const;
  bool gives_frequency() const { return settles[0] == "frequency"; }
  /// The unit of its values, and so of a bare number. Empty for a label.
  std::string_view units() const { return is_label() ? "" : units_of(*this); }
};

/// `given` gives the frequency.
inline double wavelength_from(const Parameter& given, double value) {
  return given.dimension == Dimension::kLength ? value : kernels::kSpeedOfLight / value;
}

/// The model's inputs in order, each with what may stand for it, then its choices.
const std::vector<Parameter>& parameters(const Model& model);

/// The model's real output columns, as targets.
const std::vector<Parameter>& targets(const Model& model);

}  // namespace groundsweep
