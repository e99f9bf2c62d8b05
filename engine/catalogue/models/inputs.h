// Inputs that several models share, declared once.
#pragma once

#include "engine/catalogue/model.h"

namespace groundsweep {

/// For Output::on_request.
inline constexpr bool kOnRequest = true;

constexpr Output loss(std::string_view name, std::string_view long_name, bool on_request = false) {
  return {name, long_name, "dB", false, on_request, true};
}

inline constexpr Output kErrorBound{
    "error_bound", "bound on the relative error of computing the method", "1", false, kOnRequest};

/// An input for a model that was released without it.
constexpr Input added_later(Input input) {
  input.newer_than_model = true;
  return input;
}

constexpr Input of_wire(Input radius) {
  radius.idiom = Idiom::kWireRadius;
  return radius;
}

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
          .least_likely = hertz};
}

/// Kilohertz of the medium waves and megahertz of the microwaves are under this.
inline constexpr Input kFrequency = frequency_likely_from(1e4);
/// Those who probe the ground do use a few kilohertz.
inline constexpr Input kProbingFrequency = frequency_likely_from(1e3);
inline constexpr Input kPermittivity{
    "permittivity", "relative permittivity of the ground", Dimension::kRatio, {.min = 1}};
inline constexpr Input kConductivity{"conductivity",
                                     "conductivity of the ground",
                                     Dimension::kConductivity,
                                     {.infinity_allowed = true}};
inline constexpr Input kLayerPermittivity{.name = "layer_permittivity",
                                          .description = "relative permittivity of the layer",
                                          .range = kPermittivity.range,
                                          .optional = true};
inline constexpr Input kLayerConductivity{.name = "layer_conductivity",
                                          .description = "conductivity of the layer",
                                          .dimension = Dimension::kConductivity,
                                          .range = kConductivity.range,
                                          .optional = true};
inline constexpr Input kLayerThickness{.name = "layer_thickness",
                                       .description = "thickness of a layer on the ground",
                                       .dimension = Dimension::kLength,
                                       .optional = true};
inline constexpr Input kMonopolePower{"power", "power radiated by a short monopole on the ground",
                                      Dimension::kPower, kPositive, "1 kW"};
inline constexpr Input kRxGain{"rx_gain", "gain of the receiving antenna, in dBi",
                               Dimension::kDecibels, kAnyFinite, "0"};
inline constexpr Input kTolerance{"tolerance",
                                  "relative error allowed in computing the method",
                                  Dimension::kRatio,
                                  {.min = 1e-10, .max = 1e-3},
                                  "1e-7"};
inline constexpr Input kDistance{"distance", "distance along the ground", Dimension::kLength};
inline constexpr Range kAboveGround{.if_negative = "buried antennas are not modelled"};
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
inline constexpr Input kHeight{"height", "height of the antenna", Dimension::kLength, kAboveGround};
inline constexpr Input kElevation{
    "elevation", "elevation above the horizon", Dimension::kAngle, {.max = 90}};

}  // namespace groundsweep::shared_input
