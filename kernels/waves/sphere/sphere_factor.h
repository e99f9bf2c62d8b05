// The field between short dipoles over a smooth, uniform sphere, relative to free space.
#pragma once

#include <cstdint>

#include "kernels/waves/links.h"
#include "kernels/waves/sphere/fock.h"

namespace groundsweep::kernels {

enum class SphereMethod : std::uint8_t {
  /// The exact field of the flat earth, joined to Fock's. It is relative to exp(-ikr1)/r1, with
  /// r1² = d² + (h2 - h1)².
  kFull,
  /// Fock's V, which is relative to exp(-ikd)/d.
  kFock,
};

struct SphereLinks {
  Links flat;           ///< Distances are arcs of the surface.
  Column earth_radius;  ///< The effective radius. It may be infinite.
  SphereMethod method = SphereMethod::kFull;
  /// The links are terms of Millington's sum. Only their ratios between grounds count, so the lack
  /// of a near field does no harm.
  bool part_of_path = false;
};

struct SphereFactors {
  ScaledColumn value;     ///< Its error is relative, as Factors::error_bound is.
  double* lag = nullptr;  ///< -arg of the value in radians, continuous in distance. May be null.
  std::uint8_t* status = nullptr;
};

void sphere_factor(const SphereLinks& links, const SphereFactors& factors);

}  // namespace groundsweep::kernels
