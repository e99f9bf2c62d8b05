// The numbers that describe the earth, and how a block of points holds them.
#pragma once

#include <array>

#include "engine/earth/definition.h"
#include "engine/quantity/input.h"
#include "kernels/models/kernel.h"

namespace groundsweep {

namespace earth_input {

inline constexpr Input kPermittivity{
    .name = "permittivity",
    .description = "relative permittivity of the ground",
    .range = {.min = 1},
    .synonyms = "epsr eps epsilon epslon epsilonr ε εr relativepermittivity dielectricconstant",
    .implied_words = "ground soil earth",
    .usual_search = "1:100"};
inline constexpr Input kConductivity{.name = "conductivity",
                                     .description = "conductivity of the ground",
                                     .dimension = Dimension::kConductivity,
                                     .range = {.infinity_allowed = true},
                                     .synonyms = "sigma σ",
                                     .implied_words = kPermittivity.implied_words};

inline constexpr std::string_view kLayerGroup = "a layer";
inline constexpr Input kLayer[] = {
    {.name = "layer_permittivity",
     .description = "relative permittivity of the layer",
     .range = kPermittivity.range,
     .usual_search = kPermittivity.usual_search},
    {.name = "layer_conductivity",
     .description = "conductivity of the layer",
     .dimension = Dimension::kConductivity,
     .range = kConductivity.range},
    {"layer_thickness", "thickness of a layer on the ground", Dimension::kLength}};

inline constexpr Input kWind{.name = "wind_speed",
                             .description = "speed of the wind that has roughened the sea",
                             .dimension = Dimension::kSpeed,
                             .range = {.max = 100},
                             .optional = true,
                             .synonyms = "wind",
                             .usual_search = "0:30"};

inline constexpr Input kImpedance[] = {
    {.name = "surface_impedance_re",
     .description = "real part of a surface impedance, relative to that of free space",
     .range = {.max = 1e3, .if_negative = "only a passive surface is modelled"},
     .usual_search = "0:1"},
    {.name = "surface_impedance_im",
     .description = "its imaginary part, which is positive if it is inductive",
     .range = {.min = -1e3, .max = 1e3},
     .usual_search = "-1:1"}};

}  // namespace earth_input

/// A number that some materials take. The material has the default.
struct Condition {
  Input input;
  double kernels::material::Conditions::*member;

  bool is_taken_by(const Medium& medium) const {
    return std::ranges::count(medium.takes, input.name) > 0;
  }
  bool is_taken_by(const Label& label) const {
    return label.any_medium([this](const Medium& medium) { return is_taken_by(medium); });
  }
};

inline constexpr Condition kConditions[] = {
    {{.name = "temperature",
      .description = "temperature of the material",
      .dimension = Dimension::kTemperature,
      .range = {.min = -273.15, .min_excluded = true},
      .synonyms = "temp"},
     &kernels::material::Conditions::temperature},
    {{.name = "salinity",
      .description = "salinity of the sea water",
      .dimension = Dimension::kSalinity,
      .range = {.max = 1000},
      .usual_search = "0:40"},
     &kernels::material::Conditions::salinity},
    {{"moisture", "moisture of the soil, by volume", Dimension::kFraction, {.max = 1}},
     &kernels::material::Conditions::moisture}};

/// The conditions come first, in their order.
inline constexpr std::string_view kEarthSlots[] = {"temperature",
                                                   "salinity",
                                                   "moisture",
                                                   "ground",
                                                   "path",
                                                   "permittivity",
                                                   "conductivity",
                                                   "layer_ground",
                                                   "layer_permittivity",
                                                   "layer_conductivity",
                                                   "layer_thickness",
                                                   "surface_impedance_re",
                                                   "surface_impedance_im",
                                                   "wind_speed",
                                                   "sea_spectrum"};

/// What a block's inputs say of the earth. A slot that none fills is null.
struct GivenEarth {
  std::array<kernels::Column, std::size(kEarthSlots)> columns{};
  /// Of a slot that takes names. Its column holds indices into these.
  std::array<std::span<const Label>, std::size(kEarthSlots)> labels{};

  const kernels::Column& operator[](kernels::Slot<kEarthSlots> slot) const {
    return columns[slot.index];
  }
  bool has(kernels::Slot<kEarthSlots> slot) const { return columns[slot.index].values != nullptr; }
  /// A path or a profile.
  const Label& path_at(std::size_t point) const {
    constexpr kernels::Slot<kEarthSlots> kPath("path");
    return labels[kPath.index][static_cast<std::size_t>(columns[kPath.index][point])];
  }
};

}  // namespace groundsweep
