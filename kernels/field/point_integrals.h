// The ground's part of the exact field (kernels/sommerfeld/integral.h) at the points of a batch.
#pragma once

#include <optional>

#include "kernels/ground/links.h"
#include "kernels/sommerfeld/integral.h"

namespace groundsweep::kernels {

/// Integrates at single points of a `field` batch.
class PointIntegrals {
 public:
  explicit PointIntegrals(const Links& links) : links_(links) {}

  /// Zero over perfect ground, which needs no integral.
  sommerfeld::Estimate ground_part(std::size_t point);

  /// Nothing where the wave through the ground is not a wave of its own.
  std::optional<sommerfeld::Number> lateral_exponent(std::size_t point);

  sommerfeld::Number lateral_wave(std::size_t point);

 private:
  const sommerfeld::HalfSpace& ground(std::size_t point);
  sommerfeld::Path path(std::size_t point) const;

  const Links& links_;
  sommerfeld::HalfSpace ground_{sommerfeld::Number(1, -0.0)};  ///< The last one used.
};

}  // namespace groundsweep::kernels
