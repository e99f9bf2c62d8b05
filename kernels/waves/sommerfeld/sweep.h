// Shares the Sommerfeld integrals among the links of a sweep.
#pragma once

#include "kernels/waves/sommerfeld/integral.h"

namespace groundsweep::kernels::sommerfeld {

enum class Interpolated : std::uint8_t {
  kNothing,  ///< No axis serves, and nothing is written.
  kSmooth,   ///< No lateral wave was set apart, so those columns are to be ignored.
  kWithLateralWave,
};

/// Fills in what can be interpolated along Links::axes, to the least of the links' tolerances. Each
/// ground part is then its value in `out`, plus its lateral wave times exp(-lateral_exponent).
Interpolated interpolate_ground_parts(const Links& links, Integrands integrands, Integrals out,
                                      std::span<const Sink> lateral_waves);

}  // namespace groundsweep::kernels::sommerfeld
