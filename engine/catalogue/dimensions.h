// The unit in which each dimension is stored.
#pragma once

#include <string_view>

#include "engine/catalogue/model.h"

namespace groundsweep {

inline constexpr double kSiemensPerMetrePerEsu = 4 * kernels::kPi * kernels::kVacuumPermittivity;

/// The units of a length that is measured in each point's own wavelength.
inline constexpr std::string_view kWavelengths = "wl";

/// The unit of a bare number, and of an atlas's axis: "Hz", "m", "deg", "1" and so on.
std::string_view base_unit(Dimension dimension);

/// "a frequency", "an angle" and so on.
std::string_view dimension_name(Dimension dimension);

}  // namespace groundsweep
