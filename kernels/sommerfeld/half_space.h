// A ground and a path, as the Sommerfeld integrals see them. Lengths are in radians: k = 1.
//
// A plane wave has the horizontal wavenumber λ = cos ψ, for a complex elevation ψ. It falls off
// with height at the rate u0 = i sin ψ = √(λ² - 1), and with depth at u1 = √(u0² - m²), where m² =
// n² - 1. The integrands have branch points at u0 = ±m, and Sommerfeld's pole where n²u0 + u1 = 0.
#pragma once

#include <cmath>
#include <complex>

#include "kernels/ground/links.h"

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
  HalfAngle pole, branch_point;  ///< Those below the horizon: u0 = -i/√(n² + 1) and u0 = m.
};

/// From the image to the receiver.
struct Path {
  Path() = default;
  Path(double horizontal, double vertical);

  double distance, height, range;
  double cos, sin;            ///< Of the elevation.
  double half_cos, half_sin;  ///< Of half of it.
};

/// One link. Perfect ground needs no integral.
struct Point {
  HalfSpace ground{Number(1, -0.0)};
  Path path{};
  bool perfect = false;
  Number lateral_exponent;  ///< As in ground-inl.h.

  /// Keeps the work done on the ground, if the new link has the same one.
  const Point& move_to(const Links& links, std::size_t link);
};

}  // namespace groundsweep::kernels::sommerfeld
