// The `factor` of the `field` model, in plain scalar C++.
#pragma once

#include <complex>
#include <span>

#include "kernels/batch.h"

namespace groundsweep::bench {

void field_norton(const kernels::Batch& batch, std::span<std::complex<double>> factors);

/// Adaptive Gauss-Kronrod quadrature along the real axis, with the tail extrapolated.
void field_by_quadrature(const kernels::Batch& batch, std::span<std::complex<double>> factors);

}  // namespace groundsweep::bench
