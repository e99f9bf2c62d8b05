// `surface-wave` in plain scalar C++, for a row of distances over one ground at one frequency.
// Like the kernels, each does the work that depends on the ground once for the row.
#pragma once

#include <span>

#include "bench/baselines/scalar.h"
#include "kernels/models/kernel.h"

namespace groundsweep::bench {

void surface_wave_norton(const kernels::Job& batch, std::span<Complex> attenuation);

/// The series and integrals of kernels/waves/surface_wave, with the same crossovers and tolerance.
/// It leaves out the form for permittivities near 1.
void surface_wave_exact(const kernels::Job& batch, std::span<Complex> attenuation);

}  // namespace groundsweep::bench
