// Shares the exact field's integrals among the points of a sweep.
#pragma once

#include "kernels/ground/links.h"

namespace groundsweep::kernels {

/// A column for each point of a batch: the ground part is smooth + lateral·exp(-lateral_exponent).
struct GroundParts {
  Sink smooth, lateral;
  double* error = nullptr;  ///< Absolute. Infinite where the point has no value yet.
};

/// Fills in what can be interpolated along the evenly spaced axes of Links::axes. Returns false,
/// with nothing written, if there are none.
bool interpolate_ground_parts(const Links& links, const GroundParts& parts);

}  // namespace groundsweep::kernels
