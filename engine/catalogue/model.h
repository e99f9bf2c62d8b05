// What a model's declaration says. Validation, help, atlases, Python and the reference page all
// read it, so none of them knows any model by name.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "kernels/constants.h"
#include "kernels/kernel.h"

namespace groundsweep {

/// What a number measures, and so which units it may carry.
enum class Dimension : std::uint8_t {
  kRatio,
  kCount,  ///< A whole number.
  kFrequency,
  kLength,
  kConductivity,
  kAngle,
  kPower,
  kCurrent,
  kImpedance,
  kDecibels,
  kResistivity,
  kTemperature,
  kSalinity,
  kFraction,  ///< A part of a whole, which may be written in percent.
  kField,
  kMagneticField,
  kMoment,  ///< Of a dipole or of a loop.
  kVoltage,
  kTime,
  kGauge,  ///< Of a wire, which is a whole number in AWG.
};

/// Other ways in which the trade writes some numbers.
enum class Idiom : std::uint8_t {
  kNone,
  kElectricalLength,  ///< "90deg" is a quarter of a wavelength.
  kWireRadius,        ///< "12AWG" and "#12" are half the diameter of that gauge.
  kWireDiameter,
  kQuotient,  ///< "4/3", which anywhere else may as well be a date.
};

/// The values that mean something. Others are bad input. Values inside it but past the domain of
/// accuracy are the kernel's to flag.
struct Range {
  double min = 0;
  double max = kernels::kInfinity;
  bool min_excluded = false;
  bool infinity_allowed = false;
  std::string_view if_negative = {};  ///< What a user who gives a negative value needs to know.
};

inline constexpr Range kNonNegative{};
inline constexpr Range kPositive{.min_excluded = true};
inline constexpr Range kFullTurns{.min = -360, .max = 360};
inline constexpr Range kAnyFinite{.min = -kernels::kInfinity};

/// A number that the kernel takes. parameters.cpp lists what users may give in its place, such as
/// `wavelength` for `frequency`, or `ground` for `permittivity` and `conductivity` together.
struct Input {
  std::string_view name;
  std::string_view description;
  Dimension dimension = Dimension::kRatio;
  Range range = kNonNegative;
  /// As a user would write it, such as "1 kW" or "0.5 wl". Empty if the input must be given.
  std::string_view default_value = {};
  /// Names another input: exactly one of the two is given, and the other's column is null.
  std::string_view instead_of = {};
  /// Its default, which is then a bare number, is not shown among the inputs of a result.
  bool newer_than_model = false;
  /// A model's optional inputs are given all together, or left out, and their columns are null.
  bool optional = false;
  /// Points that differ only in such inputs share the kernel's costly work, if they share a tile.
  bool costs_little = false;
  Idiom idiom = Idiom::kNone;
  /// A bare number under this was probably meant in a larger unit.
  double least_likely = 0;
  /// Of a length. A search for the frequency ends where it is this long, unless the user says not.
  double most_wavelengths = kernels::kInfinity;
  /// Names another length. A curve along this one may peak where the two are equal.
  std::string_view peaks_at = {};
  int slot = 0;  ///< Index in Batch::inputs. The catalogue finds it by name.
};

struct Method {
  int id = 0;  ///< Batch::method.
  std::string_view name;
  std::string_view description;
  /// The kernel shares work along Batch::axes, so it should be handed a whole tile at once.
  bool wants_whole_tiles = false;
};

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
  int slot = 0;  ///< Index in Batch::outputs. The catalogue finds it by name.
};

/// What a model's `power` is, which decides how other ways to quote a transmitter become it.
enum class PowerConvention : std::uint8_t {
  kNone,
  kMonopoleOnGround,  ///< The ITU's: 1 kW gives 300 mV/m at 1 km over flat metal.
  kFreeSpace,         ///< What the source would radiate in free space, with the input `gain`.
};

/// The groups of docs/guide/which-model.md, in its order.
enum class Subject : std::uint8_t { kPropagation, kAntennas, kMeasurement, kGround };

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
  PowerConvention power = PowerConvention::kNone;
  bool polarized = false;
  kernels::Polarization usual_polarization = kernels::Polarization::kVertical;
  bool takes_source = false;             ///< A dipole or a loop, upright or not.
  bool takes_path = false;               ///< A mixed path may stand for the ground.
  std::string_view default_ground = {};  ///< Empty if a ground must be given, or none is taken.
  std::vector<Method> methods = {};      ///< The first is the default. May be empty.
  std::vector<Output> outputs;           ///< The first is the one that `error` compares.
};

}  // namespace groundsweep
