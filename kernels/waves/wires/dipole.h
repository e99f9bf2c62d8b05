// Straight, centre-fed wires over the ground. Lengths are in radians: k = 1.
//
// A wire is a perfectly conducting open tube, whose current is the same all round it. Its source is
// a uniform field along a gap, and the feed current is the mean current over that gap.
#pragma once

#include <array>
#include <complex>
#include <vector>

#include "kernels/core/batch.h"
#include "kernels/earth/earth.h"

namespace groundsweep::kernels::wire {

using Number = std::complex<double>;

/// The longest wire for which the model is tested, in wavelengths.
inline constexpr double kMostWavelengths = 5;

struct Shape {
  double length = 0, radius = 0, gap = 0;
  bool vertical = false;

  bool operator==(const Shape&) const = default;

  /// From the ground to the wire's axis, or to its lower tip.
  double clearance(double height) const { return vertical ? height - length / 2 : height; }
};

/// One wire, or two equal ones side by side. A height is that of a wire's centre.
struct Site {
  Earth earth;  ///< Of one point.
  std::size_t wires = 1;
  std::array<double, 2> heights{};
  double distance = 0;

  double wavenumber() const { return kWavenumberPerHertz * earth.frequency[0]; }
};

struct Solution {
  /// In ohms, between the feeds. NaN if a wire touches the ground or the other wire.
  std::array<std::array<Number, 2>, 2> impedance;
  /// Of a single wire, for 1 A at its feed: the integral of its current times exp(itx) over its
  /// surface, as a series of Chebyshev polynomials in t.
  std::vector<Number> spectrum;
  Status status =
      kOutsideValidity;  ///< Good if the model holds and the mesh has met the tolerance.
};

/// By Galerkin's method, on finer meshes until the impedance settles to 1e-3.
Solution solve(const Shape& shape, const Site& site);

/// As Kernel::cost, for a wire of this length.
double cost_of_solving(double length);

}  // namespace groundsweep::kernels::wire
