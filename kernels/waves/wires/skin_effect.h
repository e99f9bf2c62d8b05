// The impedance of the metal of a solid round wire that is not magnetic. k = 1.
#pragma once

#include <complex>

namespace groundsweep::kernels::wire {

/// In ohms for each radian of length, to 1e-10 from direct current to the thinnest skin. The
/// conductivity is divided by ωε0, and is finite.
std::complex<double> internal_impedance(double radius, double conductivity);

}  // namespace groundsweep::kernels::wire
