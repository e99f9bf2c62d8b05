// Shares the Sommerfeld integrals among the links of a sweep.
#pragma once

#include "kernels/sommerfeld/integral.h"

namespace groundsweep::kernels::sommerfeld {

/// Columns for one integrand. Its ground part is smooth + lateral·exp(-lateral_exponent).
struct GroundParts {
  Sink smooth, lateral;
};

/// Fills in what can be interpolated along Links::axes, for each integrand. `errors` gets the
/// absolute error of them all together, which is infinite where a link has no value yet. Returns
/// false, with nothing written, if no axis serves.
bool interpolate_ground_parts(const Links& links, Integrands integrands,
                              std::span<const GroundParts> parts, double* errors);

}  // namespace groundsweep::kernels::sommerfeld
