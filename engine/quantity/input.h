// The declaration of a number that a user gives.
#pragma once

#include <cstdint>
#include <string_view>

#include "kernels/core/constants.h"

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
  kSpeed,
  kGauge,  ///< Of a wire, which is a whole number in AWG.
};

/// Other ways in which the trade writes some numbers.
enum class Idiom : std::uint8_t {
  kNone,
  kElectricalLength,  ///< "90deg" is a quarter of a wavelength.
  kWireRadius,        ///< "12AWG" and "#12" are half the diameter of that gauge.
  kWireDiameter,
  kMetal,     ///< "copper" is its conductivity.
  kQuotient,  ///< "4/3", which anywhere else may as well be a date.
  kSections,  ///< A path, whose unit may be that of its lengths or that of its conductivities.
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

/// Which of several crossings is the answer, when an input is solved for.
enum class Sought : std::uint8_t {
  kFirst,
  kOutermost,        ///< The first along a path, coming in from where the field has faded.
  kFirstGood,        ///< The ends are the usual ones, which reach beyond where the model holds.
  kLowestResonance,  ///< The same, where nobody needs telling that others follow.
};

/// Lists of words are separated by blanks.
struct Input {
  std::string_view name = {};
  std::string_view description = {};
  Dimension dimension = Dimension::kRatio;
  Range range = kNonNegative;
  /// As a user would write it, such as "1 kW" or "0.5 wl". Empty if there is none.
  std::string_view default_value = {};
  /// Names another input: exactly one of the two is given, and the other's column is null.
  std::string_view instead_of = {};
  /// Its default, which is then in base units, is not shown among the inputs of a result.
  bool newer_than_model = false;
  /// It may be left out, and its column is then null.
  bool optional = false;
  /// What some optional inputs describe together, such as "a layer". They come all or none.
  std::string_view group = {};

  /// The field's other names for it, in lower case and without joints.
  std::string_view synonyms = {};
  /// Words that a user may add to its name or leave off it, as in "soil conductivity".
  std::string_view implied_words = {};
  Idiom idiom = Idiom::kNone;
  /// Its unit, if that is not the base unit of its dimension.
  std::string_view own_units = {};
  /// Why a length may not be in wavelengths, if it may not.
  std::string_view why_not_wavelengths = {};
  /// A bare number under this was probably meant in a larger unit.
  double least_likely = 0;

  /// It changes the frequency or the ground, on which kernels hoist most work.
  bool changes_medium = false;
  /// Points that differ only in such inputs share the kernel's costly work, if they share a tile.
  bool costs_little = false;
  /// Other inputs that cost little where this one is given.
  std::string_view makes_cheap = {};
  /// The only outputs that it changes, if it does not change all. Captions leave it off the others,
  /// and for those it need not be given. Its column is then null.
  std::string_view only_for = {};
  /// Points that differ in it cannot share work, so a tile has one value of it.
  bool one_per_tile = false;

  /// As FROM:TO. Empty for the whole of a finite range, or else for what suits the dimension.
  std::string_view usual_search = {};
  Sought sought = Sought::kFirstGood;
  /// Of a length. A search for the frequency ends where it is this long, unless the user says not.
  double most_wavelengths = kernels::kInfinity;
  /// Names another length, of which `most_wavelengths` then speaks where this input is given. A
  /// search for that length ends there too.
  std::string_view limits = {};
  /// Names another length. A curve along this one may peak where the two are equal.
  std::string_view peaks_at = {};
};

}  // namespace groundsweep
