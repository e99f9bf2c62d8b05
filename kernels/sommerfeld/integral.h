// The Sommerfeld integrals of many links, which lie across the SIMD lanes.
//
// A ground part is what the ground adds to a reflection coefficient of -1, divided by the image's
// wave exp(-iR)/R. Each is an integral with the measure 2λ exp(-u0 Z) dλ.
#pragma once

#include <cstdint>
#include <span>

#include "kernels/ground/links.h"

namespace groundsweep::kernels::sommerfeld {

enum class Integrand : std::uint8_t {
  kVerticalDipole,    ///< Its Ez: n²λ² J0(λd)/(n²u0 + u1).
  kHorizontalDipole,  ///< Its field broadside: J0(λd)/(u0 + u1) - λ J1(λd)/(d (n²u0 + u1)).
};

inline constexpr std::size_t kIntegrandCount = 2;

/// Different integrands, which share a contour, its roots and its Bessel functions.
using Integrands = std::span<const Integrand>;

/// No integral aims for a smaller relative error, since its terms are no better.
inline constexpr double kLeastTolerance = 1e-13;

struct Integrals {
  std::span<const Sink> values;  ///< A column for each integrand.
  /// A bound on the absolute error of them all together. Infinite where there is no value.
  double* errors = nullptr;
};

/// Each to about Links::tolerance of its own size. Zero, with no error, over perfect ground.
void ground_parts(const Links& links, Integrands integrands, const Integrals& out);

/// The lateral wave alone, without its factor exp(-lateral_exponent), which `exponents` gets. It
/// has no value where it is not distinct from the rest.
void lateral_waves(const Links& links, Integrands integrands, const Integrals& out,
                   const Sink& exponents);

}  // namespace groundsweep::kernels::sommerfeld
