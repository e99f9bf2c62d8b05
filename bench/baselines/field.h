// The `factor` of the `field` model, in plain scalar C++.
#pragma once

#include <complex>
#include <span>

#include "kernels/models/kernel.h"

namespace groundsweep::bench {

void field_norton(const kernels::Job& batch, std::span<std::complex<double>> factors);

/// Adaptive Gauss-Kronrod quadrature along the real axis, with the tail extrapolated.
void field_by_quadrature(const kernels::Job& batch, std::span<std::complex<double>> factors);

}  // namespace groundsweep::bench
