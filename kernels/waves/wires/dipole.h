// Straight, centre-fed wires over the ground. Lengths are in radians: k = 1.
#pragma once

#include <array>
#include <vector>

#include "kernels/core/batch.h"
#include "kernels/earth/earth.h"
#include "kernels/waves/wires/shape.h"

namespace groundsweep::kernels::wire {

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

}  // namespace groundsweep::kernels::wire
