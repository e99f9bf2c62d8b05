// What the scalar baselines share: std::complex, and libcerf for the Faddeeva function.
#pragma once

#include <complex>
#include <numbers>

#include "kernels/constants.h"

// cerf.h is C, and spells its types in a way that C++ does not take.
using CerfComplex = __complex__ double;
extern "C" CerfComplex w_of_z(CerfComplex z);

namespace groundsweep::bench {

using Complex = std::complex<double>;

inline constexpr Complex kI{0, 1};

inline Complex complex_permittivity(double frequency, double permittivity, double conductivity) {
  return {permittivity,
          -conductivity / (2 * kernels::kPi * kernels::kVacuumPermittivity * frequency)};
}

/// Norton's 1 - i√π v w(-v).
inline Complex norton_attenuation(Complex v) {
  const CerfComplex w = w_of_z(CerfComplex{-v.real(), -v.imag()});
  return 1.0 - kI / std::numbers::inv_sqrtpi * v * Complex(__real__ w, __imag__ w);
}

}  // namespace groundsweep::bench
