// What a model's declaration says. Validation, help, atlases, Python and the reference page all
// read it, so none of them knows any model by name.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/earth/definition.h"
#include "engine/quantity/input.h"
#include "kernels/models/kernel.h"

namespace groundsweep {

/// What a method must know of a ground. The less that is, the more kinds of ground it takes.
enum class GroundNeed : std::uint8_t {
  kUniform,    ///< The constants of a half-space.
  kSpectrum,   ///< How it reflects each plane wave, which layers tell too.
  kImpedance,  ///< How it meets a wave that runs along it, which is all that some grounds can tell.
};

/// Stands among a model's inputs where those of its ground belong.
inline constexpr Input kGroundInputs{"ground"};

struct GroundUse {
  GroundNeed need = GroundNeed::kSpectrum;  ///< Of each method that does not say.
  std::string_view usual = {};              ///< Empty if a ground must be given.
  bool takes_path = false;
  bool takes_impedance = false;  ///< In the place of a ground.
  /// Otherwise the inputs of a layer are newer than the model.
  bool released_with_layers = false;
};

struct Method {
  int id = 0;  ///< Batch::method.
  std::string_view name;
  std::string_view description;
  /// The kernel shares work along Batch::axes, so it should be handed a whole tile at once.
  bool wants_whole_tiles = false;
  std::optional<GroundNeed> need = {};
  std::string_view synonyms = {};  ///< As Input::synonyms.
};

/// Which output a chart shows unasked, in the place of the first.
enum class Drawn : std::uint8_t { kOnRequest, kUsually, kAlongAnAngle };

struct Output {
  std::string_view name;
  std::string_view long_name;
  std::string_view units;  ///< "1" for a pure number.
  bool complex = false;
  /// Left out unless it is asked for by name: it flags points where the rest are good, or is newer
  /// than its model.
  bool on_request = false;
  bool is_loss = false;      ///< It rises in a null of the field, where other outputs fall.
  bool rectangular = false;  ///< Unasked, a complex one is shown by its real and imaginary parts.
  /// How closely it is computed, if that is less closely than the default tolerance.
  double own_tolerance = 0;
  Drawn drawn = Drawn::kOnRequest;
  std::string_view synonyms = {};  ///< As Input::synonyms.
  int slot = 0;                    ///< Index in Batch::outputs. The catalogue finds it by name.
};

/// What a model's `power` is, which decides how other ways to quote a transmitter become it.
enum class PowerConvention : std::uint8_t {
  kNone,
  kMonopoleOnGround,  ///< The ITU's: 1 kW gives 300 mV/m at 1 km over flat metal.
  kFreeSpace,         ///< What the source would radiate in free space, with the input `gain`.
};

/// The groups of docs/guide/which-model.md, in its order.
enum class Subject : std::uint8_t { kPropagation, kAntennas, kMeasurement, kGround };

/// An input that takes one of some names, and may be left out. Its column holds the name's number.
struct Choice {
  Input input;
  std::vector<Label> labels;
};

/// An input that may be left out, except beside some others or for some outputs.
struct Prerequisite {
  std::string_view input;
  std::string_view of;  ///< Their names, separated by blanks.
};

struct Question;
/// The note for a question that the user is unlikely to mean, or nothing. See cautions.h.
using Caution = std::string (*)(const Question&);

struct Model {
  std::string_view name;
  std::string_view summary;
  Subject subject = Subject::kPropagation;
  std::string_view source;  ///< Paper and equations.
  std::string_view page;    ///< Where its formulas are, under docs/physics.
  kernels::Kernel kernel;
  /// Slowest first: the kernel does its per-row work on the leading inputs, so a sweep is cheapest
  /// when the last ones vary fastest.
  std::vector<Input> inputs;
  GroundUse ground = {};
  PowerConvention power = PowerConvention::kNone;
  bool polarized = false;
  kernels::Polarization usual_polarization = kernels::Polarization::kVertical;
  bool takes_source = false;         ///< A dipole or a loop, upright or not.
  std::vector<Method> methods = {};  ///< The first is the default. May be empty.
  std::vector<Choice> choices = {};
  std::vector<Output> outputs;  ///< The first is the one that `error` compares.
  std::vector<Prerequisite> prerequisites = {};
  std::vector<Caution> cautions = {};
  /// As cautions, for inputs that are each in range but together have no answer. These are errors.
  std::vector<Caution> refusals = {};

  GroundNeed need_of(const Method& method) const { return method.need.value_or(ground.need); }
};

}  // namespace groundsweep
