// The Sommerfeld integrals of one point, with the nodes across the SIMD lanes.
//
// The ground part is what the ground adds to a reflection coefficient of -1, over the image's wave
// exp(-iR)/R. With D = 1/(n²s + r) and the measure λ dλ exp(-isZ), the integrands are
//
//   vertical     -2i n² λ² D J0(λd)
//   horizontal   -2i J0(λd)/(s + r) + 2i λ D J1(λd)/d
#pragma once

#include "kernels/batch.h"
#include "kernels/sommerfeld/half_space.h"

namespace groundsweep::kernels::sommerfeld {

struct Estimate {
  Number value;
  double error = 0;  ///< Absolute, from the cancellation in the sum. Infinite if there is no value.
};

Estimate ground_part(const HalfSpace& ground, const Path& path, Polarization polarization);

/// The wave through the ground, without its factor exp(-lateral_exponent). Only where
/// has_lateral_wave.
Estimate lateral_wave(const HalfSpace& ground, const Path& path, Polarization polarization);

}  // namespace groundsweep::kernels::sommerfeld
