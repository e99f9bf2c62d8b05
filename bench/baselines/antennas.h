// The antenna models in plain scalar C++ with GSL, for a row of elevations or heights over one
// ground at one frequency. Like the kernels, each does the work on the ground once for the row.
#pragma once

#include <span>

#include "bench/baselines/scalar.h"
#include "kernels/models/kernel.h"

namespace groundsweep::bench {

void reflection_coefficient(const kernels::Job& batch, std::span<Complex> coefficient);

void dipole_impedance_greene(const kernels::Job& batch, std::span<Complex> change);

/// Adaptive quadrature to 1e-7. The means over azimuth depend on no input, so they come from a
/// spline that is made once and is not timed. For heights from 0.02 wavelength.
void dipole_impedance_exact(const kernels::Job& batch, std::span<Complex> change);

/// Adaptive quadrature to 1e-7.
void antenna_gain_wait(const kernels::Job& batch, std::span<Complex> screen_factor);

}  // namespace groundsweep::bench
