// The Sommerfeld integrals of one point, with the nodes across the SIMD lanes.
//
// A ground part is what the ground adds to a reflection coefficient of -1, divided by the image's
// wave exp(-iR)/R. Each is an integral with the measure 2λ exp(-u0 Z) dλ.
#pragma once

#include <array>
#include <span>

#include "kernels/sommerfeld/contour.h"

namespace groundsweep::kernels::sommerfeld {

enum class Integrand : std::uint8_t {
  kVerticalDipole,    ///< Its Ez: n²λ² J0(λd)/(n²u0 + u1).
  kHorizontalDipole,  ///< Its field broadside: J0(λd)/(u0 + u1) - λ J1(λd)/(d (n²u0 + u1)).
};

inline constexpr std::size_t kIntegrandCount = 2;

/// Different integrands, which share a contour, its roots and its Bessel functions.
using Integrands = std::span<const Integrand>;

struct Estimate {
  Number value;
  double error = 0;  ///< Absolute, from the cancellation in the sum. Infinite if there is no value.
};

/// In the order of the integrands.
using Estimates = std::array<Estimate, kIntegrandCount>;

/// By whichever contour suits the point. Zero over perfect ground.
Estimates ground_parts(const Point& point, Integrands integrands);

/// Either of these is the whole ground part, unless the contour needs the lateral wave added.
Estimates integrate(const Point& point, Integrands integrands, const AxisContour& contour);
Estimates integrate(const Point& point, Integrands integrands, const SaddleContour& contour);

/// The lateral wave, without its factor exp(-lateral_exponent). Only where has_lateral_wave.
Estimates integrate(const Point& point, Integrands integrands, const LateralContour& contour);

}  // namespace groundsweep::kernels::sommerfeld
