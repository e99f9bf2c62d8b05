#pragma once

#include "kernels/models/surface_wave.h"

namespace groundsweep::kernels {

/// Writes whichever of `series_a` to `series_f` a `surface-wave` batch wants, and raises the status
/// of points where a wanted asymptotic series has not converged.
void fill_wise_series(const surface_wave::Call& call);

}  // namespace groundsweep::kernels
