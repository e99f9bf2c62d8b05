// The factor E/E0 between short dipoles over flat ground (Burrows 1937, Part II). E is the
// component parallel to the source, and E0 is its radiation field in free space at the direct
// distance.
#pragma once

#include "kernels/waves/links.h"

namespace groundsweep::kernels {

namespace field {
enum Method {
  kExact,
  kWise,
  kNorton,
  kTwoRay,
  kPlaneWave,
  kBurrows27,
  kBurrows35,
  kLowHeight,
  kLowHeightDielectric,
  kLowHeightConductor
};
}  // namespace field

/// A value and a status for each link. Both are always written.
struct Factors {
  Sink value;
  std::uint8_t* status = nullptr;
  /// May be null. The relative error is under it, or in a null deeper than kDeepNull, the error
  /// relative to that depth. A link whose bound is over Links::tolerance has status 1.
  double* error_bound = nullptr;
};

inline constexpr double kDeepNull = 1e-3;

/// By the Sommerfeld integrals, with every near field. NaN for coincident antennas, and
/// where the ground's constants are NaN.
void exact_factor(const Links& links, const Factors& factors);

/// Wise's expansion. NaN for horizontal polarization.
void wise_factor(const Links& links, const Factors& factors);

/// `method` is kNorton, or one of its simplifications.
void closed_form_factor(field::Method method, const Links& links, const Factors& factors);

}  // namespace groundsweep::kernels
