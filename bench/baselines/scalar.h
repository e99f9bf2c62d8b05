// What the scalar baselines share: std::complex, and libcerf for the Faddeeva function.
#pragma once

#include <complex>
#include <numbers>

#include "kernels/core/constants.h"
#include "kernels/waves/links.h"

// cerf.h is C, and spells its types in a way that C++ does not take.
using CerfComplex = __complex__ double;
extern "C" CerfComplex w_of_z(CerfComplex z);

namespace groundsweep::bench {

using Complex = std::complex<double>;

inline constexpr Complex kI{0, 1};

inline Complex complex_permittivity(const kernels::Earth& earth, std::size_t point = 0) {
  const double omega = 2 * kernels::kPi * earth.frequency[point];
  return {earth.base.permittivity[point],
          -earth.base.conductivity[point] / (omega * kernels::kVacuumPermittivity)};
}

/// Norton's 1 - i√π v w(-v).
inline Complex norton_attenuation(Complex v) {
  const CerfComplex w = w_of_z(CerfComplex{-v.real(), -v.imag()});
  return 1.0 - kI / std::numbers::inv_sqrtpi * v * Complex(__real__ w, __imag__ w);
}

}  // namespace groundsweep::bench
