// Permittivity and conductivity against frequency: water, ice and soil by ITU-R P.527-6, and
// built and natural ground by the power laws of ITU-R P.2040.
#pragma once

#include <variant>

#include "kernels/core/constants.h"

namespace groundsweep::kernels::material {

/// A material reads only those that it depends on.
struct Conditions {
  double temperature = kNaN;  ///< In °C.
  double salinity = kNaN;     ///< In g/kg.
  double moisture = kNaN;     ///< The part of the volume that is water.
};

/// The range is −4 to 40 °C, up to 40 g/kg of salt, and up to 1000 GHz.
struct SeaWater {};
struct PureWater {};

/// Pure and dry. The range is −60 to 0 °C, and up to 1000 GHz.
struct Ice {};

/// The range is that of its water, up to the moisture that fills its pores. Many soils have no
/// value when they are dry, or at a low frequency, because the formula then gives that water a
/// negative permittivity or loss.
struct Soil {
  double sand, clay, silt;  ///< Percentages, whose sum is 100.
  double specific_gravity;  ///< Of the grains.
  double bulk_density;      ///< In g/cm³.
};

/// A soil of which only the texture is known.
Soil soil_of_texture(double sand, double clay, double silt);

/// The permittivity is a f^b and the conductivity c f^d in S/m, with f in GHz (P.2040, Table 3).
struct PowerLaw {
  double a, b, c, d;
  double lowest, highest;  ///< The range, in GHz.
};

using Material = std::variant<SeaWater, PureWater, Ice, Soil, PowerLaw>;

struct Properties {
  double permittivity = kNaN;
  double conductivity = kNaN;  ///< In S/m. It stands for all the loss, dielectric loss included.
  bool in_range = false;
};

/// Outside its range a formula is extrapolated. Both constants are NaN where it has no value, or
/// gives a permittivity under 1 or a negative loss. Tests hold them to 1e-9 of the formula.
Properties constants_of(const Material& material, double frequency, const Conditions& conditions);

}  // namespace groundsweep::kernels::material
