// Inputs that several models share, declared once.
#pragma once

#include "engine/catalogue/model.h"

namespace groundsweep {

/// For Output::on_request.
inline constexpr bool kOnRequest = true;

}  // namespace groundsweep

namespace groundsweep::shared_input {

constexpr Input frequency(int slot) {
  return {slot, "frequency", "frequency", Dimension::kFrequency, kPositive};
}

constexpr Input permittivity(int slot) {
  return {
      slot, "permittivity", "relative permittivity of the ground", Dimension::kRatio, {.min = 1}};
}

constexpr Input conductivity(int slot) {
  return {slot,
          "conductivity",
          "conductivity of the ground",
          Dimension::kConductivity,
          {.infinity_allowed = true}};
}

constexpr Input power(int slot) {
  return {slot, "power", "radiated power", Dimension::kPower, kPositive, "1 kW"};
}

constexpr Input distance(int slot) {
  return {slot, "distance", "distance along the ground", Dimension::kLength};
}

constexpr Input tx_height(int slot) {
  return {slot, "tx_height", "height of the transmitting antenna", Dimension::kLength};
}

constexpr Input rx_height(int slot) {
  return {slot, "rx_height", "height of the receiving antenna", Dimension::kLength};
}

constexpr Input height(int slot) {
  return {slot, "height", "height of the antenna", Dimension::kLength};
}

constexpr Input elevation(int slot) {
  return {slot, "elevation", "elevation above the horizon", Dimension::kAngle, {.max = 90}};
}

}  // namespace groundsweep::shared_input
