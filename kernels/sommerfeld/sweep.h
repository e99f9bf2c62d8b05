// Shares the Sommerfeld integrals among the links of a sweep.
#pragma once

#include "kernels/sommerfeld/integral.h"

namespace groundsweep::kernels::sommerfeld {

/// Columns for one integrand. Its ground part is smooth + lateral·exp(-lateral_exponent).
struct GroundParts {
  Sink smooth, lateral;
};

enum class Interpolated : std::uint8_t {
  kNothing,  ///< No axis serves, and nothing is written.
  kSmooth,   ///< No lateral wave was set apart, so those columns are to be ignored.
  kWithLateralWave,
};

/// Fills in what can be interpolated along Links::axes, for each integrand, to the least of the
/// links' tolerances. `errors` gets a bound on the absolute error of them all together, which is
/// infinite where a link has no value yet.
Interpolated interpolate_ground_parts(const Links& links, Integrands integrands,
                                      std::span<const GroundParts> parts, double* errors);

}  // namespace groundsweep::kernels::sommerfeld
