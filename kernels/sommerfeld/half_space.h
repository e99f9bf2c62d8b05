// A ground and a path, as the Sommerfeld integrals see them. Lengths are in radians: k = 1.
//
// A plane wave has the horizontal wavenumber λ = cos ψ and the vertical one s = sin ψ, for a
// complex elevation ψ. In the ground the vertical one is r = √(s² + m²), with m² = n² - 1. The
// integrands have branch points at s = ±im, and Sommerfeld's pole where n²s + r = 0.
#pragma once

#include <cmath>
#include <complex>

namespace groundsweep::kernels::sommerfeld {

using Number = std::complex<double>;

/// std::sqrt, several times faster for not guarding against an overflow of |z|².
inline Number root(Number z) {
  const double larger = std::sqrt(0.5 * (std::sqrt(std::norm(z)) + std::abs(z.real())));
  const double smaller = z.imag() / (2 * larger + 1e-300);
  if (z.real() >= 0) return {larger, smaller};
  return {std::abs(smaller), std::copysign(larger, z.imag())};
}

/// cos(ψ/2) and sin(ψ/2), from which an angle between two waves follows without cancellation.
struct HalfAngle {
  Number cos, sin;

  HalfAngle mirrored() const { return {cos, -sin}; }
};

struct HalfSpace {
  /// Im n² must be negative, or -0 for a ground without loss.
  explicit HalfSpace(Number permittivity);

  Number n2, m2, m, n_minus_one;
  HalfAngle pole, branch_point;  ///< Those below the horizon: s = -1/√(n² + 1) and s = -im.
};

/// From the image to the receiver.
struct Path {
  Path(double horizontal, double vertical);

  double distance, height, range;
  double cos, sin;            ///< Of the elevation.
  double half_cos, half_sin;  ///< Of half of it.
  double excess;              ///< range - distance.
};

/// The wave through the ground is exp(-this) times a smooth function, relative to the image's wave.
inline Number lateral_exponent(const HalfSpace& ground, const Path& path) {
  return Number(0, path.distance) * ground.n_minus_one + ground.m * path.height -
         Number(0, path.excess);
}

}  // namespace groundsweep::kernels::sommerfeld
