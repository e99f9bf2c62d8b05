// Inputs that several models share, declared once.
#pragma once

#include "engine/catalogue/cautions.h"

namespace groundsweep {

constexpr Output complex_output(std::string_view name, std::string_view long_name,
                                std::string_view units = "1") {
  return {.name = name, .long_name = long_name, .units = units, .complex = true};
}

constexpr Output loss(std::string_view name, std::string_view long_name) {
  return {.name = name, .long_name = long_name, .units = "dB", .is_loss = true};
}

constexpr Output on_request(Output output) {
  output.on_request = true;
  return output;
}

constexpr Output drawn(Output output, Drawn when = Drawn::kUsually) {
  output.drawn = when;
  return output;
}

inline constexpr Output kErrorBound =
    on_request({"error_bound", "bound on the relative error of computing the method", "1"});
inline constexpr Output kFieldStrength = drawn({"field_strength", "field strength", "dB(µV/m)"});

inline constexpr Output kPathLoss = loss("path_loss", "path loss between isotropic antennas");
inline constexpr Output kBasicLoss = loss("basic_transmission_loss", "basic transmission loss");

/// The kernel shares work along the axes of a sweep.
constexpr Method with_whole_tiles(Method method) {
  method.wants_whole_tiles = true;
  return method;
}

constexpr Method for_uniform_ground(Method method) {
  method.need = GroundNeed::kUniform;
  return method;
}

/// An input for a model that was released without it.
constexpr Input added_later(Input input) {
  input.newer_than_model = true;
  return input;
}

constexpr Input with_default(Input input, std::string_view value) {
  input.default_value = value;
  return input;
}

constexpr Input wire_radius(std::string_view description, Range range,
                            std::string_view instead_of = {}) {
  return {.name = "radius",
          .description = description,
          .dimension = Dimension::kLength,
          .range = range,
          .instead_of = instead_of,
          .implied_words = "wire dipole",
          .idiom = Idiom::kWireRadius,
          .usual_search = "1e-6 wl:0.02 wl"};
}

constexpr Input only_for(std::string_view outputs, Input input) {
  input.only_for = outputs;
  return input;
}

inline constexpr std::string_view kLevels = "field field_strength received_power";

constexpr Input cheap(Input input) {
  input.costs_little = true;
  return input;
}

}  // namespace groundsweep

namespace groundsweep::shared_input {

constexpr Input frequency_likely_from(double hertz) {
  return {.name = "frequency",
          .description = "frequency",
          .dimension = Dimension::kFrequency,
          .range = kPositive,
          .synonyms = "freq",
          .implied_words = "tx",
          .least_likely = hertz,
          .changes_medium = true};
}

/// Kilohertz of the medium waves and megahertz of the microwaves are under this.
inline constexpr Input kFrequency = frequency_likely_from(1e4);
/// Those who probe the ground do use a few kilohertz.
inline constexpr Input kProbingFrequency = frequency_likely_from(1e3);
constexpr Input power(std::string_view description) {
  return {.name = "power",
          .description = description,
          .dimension = Dimension::kPower,
          .range = kPositive,
          .default_value = "1 kW",
          .implied_words = "tx",
          .only_for = kLevels};
}

inline constexpr Input kMonopolePower = power("power radiated by a short monopole on the ground");
inline constexpr Input kRxGain = only_for(
    "received_power",
    {"rx_gain", "gain of the receiving antenna, in dBi", Dimension::kDecibels, kAnyFinite, "0"});
inline constexpr Input kRelativeField{
    .name = "relative_field",
    .description = "factor by which the transmitter's pattern multiplies the field",
    .dimension = Dimension::kFraction,
    .default_value = "1",
    .newer_than_model = true,
    .only_for = kLevels,
    .usual_search = "1e-6:1000"};
// Points that shared a fit would share its least tolerance.
inline constexpr Input kTolerance{.name = "tolerance",
                                  .description = "relative error allowed in computing the method",
                                  .range = {.min = 1e-10, .max = 1e-3},
                                  .default_value = "1e-7",
                                  .only_for = "error_bound",
                                  .one_per_tile = true};

constexpr Input distance(std::string_view description) {
  return {.name = "distance",
          .description = description,
          .dimension = Dimension::kLength,
          .implied_words = "path",
          .usual_search = "10000 km:10 cm",
          .sought = Sought::kOutermost};
}

inline constexpr Input kDistance = distance("distance along the ground");
inline constexpr Range kAboveGround{.if_negative = "only vector-field models buried antennas"};
inline constexpr Input kTxHeight{.name = "tx_height",
                                 .description = "height of the transmitting antenna",
                                 .dimension = Dimension::kLength,
                                 .range = kAboveGround,
                                 .peaks_at = "rx_height"};
inline constexpr Input kRxHeight{.name = "rx_height",
                                 .description = "height of the receiving antenna",
                                 .dimension = Dimension::kLength,
                                 .range = kAboveGround,
                                 .peaks_at = "tx_height"};

/// Where it is negative. A search still starts on the surface and goes up.
constexpr Input may_be_depth(Input height) {
  height.range = kAnyFinite;
  return height;
}

constexpr Input height(std::string_view description) {
  return {.name = "height",
          .description = description,
          .dimension = Dimension::kLength,
          .range = kAboveGround,
          .implied_words = "mast wire dipole"};
}

inline constexpr Input kHeight = height("height of the antenna");
inline constexpr Input kElevation{
    "elevation", "elevation above the horizon", Dimension::kAngle, {.max = 90}};

}  // namespace groundsweep::shared_input
