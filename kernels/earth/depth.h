// Which medium of a ground holds a point. A negative height is a depth under the top surface.
#pragma once

#include <limits>

#include "kernels/earth/earth.h"

namespace groundsweep::kernels {

/// The media count from the top: the air, each of Earth::layers, and the base.
inline constexpr std::size_t kAir = 0;

/// A point on an interface belongs to the medium above it. So does one that misses it only by the
/// rounding of a sum of thicknesses, as 0.8 m misses 0.1 m + 0.7 m.
inline std::size_t medium_at(const Earth& earth, std::size_t point, double height) {
  constexpr double kWithRounding = 1 + 8 * std::numeric_limits<double>::epsilon();
  std::size_t medium = kAir;
  for (double depth = 0; height < -depth * kWithRounding;) {
    if (medium++ == earth.layers.size()) break;
    depth += earth.layers[medium - 1].thickness[point];
  }
  return medium;
}

/// Of any medium but the air.
inline const Constants& constants_of(const Earth& earth, std::size_t medium) {
  return medium > earth.layers.size() ? earth.base : earth.layers[medium - 1].constants;
}

inline bool is_perfect(std::complex<double> n2) { return n2.imag() <= -kPerfectLoss; }

inline bool is_inside_perfect_conductor(const Earth& earth, std::size_t point, double height) {
  return height < 0 && is_perfect(earth.permittivity_of(
                           constants_of(earth, medium_at(earth, point, height)), point));
}

}  // namespace groundsweep::kernels
