// What makes the field of buried ends smooth along a sweep: a wave to divide it by, and a scale for
// each axis. These decide how much a fit saves, and never what it gives. Each end of the links
// stays in one medium.
#pragma once

#include <complex>

#include "kernels/core/interpolation/lattice_axes.h"
#include "kernels/waves/links.h"

namespace groundsweep::kernels {

/// How far the waves inside the ground turn or fade over a length of 1 on a scale.
inline constexpr double kRadiansInAUnitOfScale = 24;

/// The wave by the air. It rises from each buried end at the angle that Snell's law gives to the
/// straight line between the ends' heights, taken as if both were above the surface.
class Carrier {
 public:
  explicit Carrier(const Links& links);

  /// The wave is exp(-this).
  std::complex<double> exponent(std::size_t link) const;

 private:
  const Links& links_;
  bool crosses_ground_;  ///< It is taken not to if a wave that stays in the ground is the stronger.
};

std::vector<LatticeAxis> buried_scales(const Links& links);

}  // namespace groundsweep::kernels
