// Shares the Sommerfeld integrals among the links of a sweep.
#pragma once

#include "kernels/waves/sommerfeld/integral.h"

namespace groundsweep::kernels::sommerfeld {

enum class Interpolated : std::uint8_t {
  kNothing,  ///< No axis serves, and nothing is written.
  kSmooth,   ///< No lateral wave was set apart, so those columns are to be ignored.
  kWithLateralWave,
};

/// A fit judges its error by its last terms. Those understate a faint guided wave that is too fast
/// for it to follow, by up to four times in a thousand random sweeps.
inline constexpr double kCautionForFaintWaves = 10;

inline double least_tolerance(const Links& links) {
  return std::ranges::min(
      std::span(links.tolerance.values, links.tolerance.uniform ? 1 : links.size));
}

/// Fills in what can be interpolated along Links::axes, to the least of the links' tolerances. Each
/// ground part is then its value in `out`, plus its lateral wave times exp(-lateral_exponent).
Interpolated interpolate_ground_parts(const Links& links, Integrands integrands, Integrals out,
                                      std::span<const Sink> lateral_waves);

}  // namespace groundsweep::kernels::sommerfeld
