// The roots of Fock's modes, callable through Highway's dispatch.
#pragma once

#include <complex>
#include <vector>

namespace groundsweep::kernels {

/// The first 32.
std::vector<std::complex<double>> first_mode_roots(std::complex<double> q);

}  // namespace groundsweep::kernels
