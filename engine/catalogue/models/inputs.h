// Inputs that several models share, declared once.
#pragma once

#include "engine/catalogue/model.h"

namespace groundsweep {

/// For Output::on_request.
inline constexpr bool kOnRequest = true;

}  // namespace groundsweep

namespace groundsweep::shared_input {

inline constexpr Input kFrequency{"frequency", "frequency", Dimension::kFrequency, kPositive};
inline constexpr Input kPermittivity{
    "permittivity", "relative permittivity of the ground", Dimension::kRatio, {.min = 1}};
inline constexpr Input kConductivity{"conductivity",
                                     "conductivity of the ground",
                                     Dimension::kConductivity,
                                     {.infinity_allowed = true}};
inline constexpr Input kPower{"power", "radiated power", Dimension::kPower, kPositive, "1 kW"};
inline constexpr Input kRxGain{"rx_gain", "gain of the receiving antenna, in dBi",
                               Dimension::kDecibels, kAnyFinite, "0"};
inline constexpr Input kDistance{"distance", "distance along the ground", Dimension::kLength};
inline constexpr Input kTxHeight{"tx_height", "height of the transmitting antenna",
                                 Dimension::kLength};
inline constexpr Input kRxHeight{"rx_height", "height of the receiving antenna",
                                 Dimension::kLength};
inline constexpr Input kHeight{"height", "height of the antenna", Dimension::kLength};
inline constexpr Input kElevation{
    "elevation", "elevation above the horizon", Dimension::kAngle, {.max = 90}};

}  // namespace groundsweep::shared_input
