// The Sommerfeld integrals of many links, which lie across the SIMD lanes.
//
// A ground part is what the ground adds to the wave of a mirror image, divided by that image's
// exp(-ir)/r. Each is an integral with the measure 2κ exp(-u0 z) dκ. integrands-inl.h has them.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "kernels/waves/links.h"

namespace groundsweep::kernels::sommerfeld {

/// Each is named for the component that it gives, in cylindrical coordinates. The other components
/// are these again, by reciprocity.
enum class Integrand : std::uint8_t {
  kVerticalDipoleEz,
  kVerticalDipoleErho,
  kVerticalDipoleHphi,
  kHorizontalLoopHz,
  kHorizontalLoopHrho,
  kHorizontalLoopEphi,
  kHorizontalDipoleErho,
  kHorizontalDipoleEphi,
  kHorizontalDipoleHrho,
  kHorizontalDipoleHphi,
  kVerticalLoopHrho,
  kVerticalLoopHphi,
  // Potentials, for wires. A horizontal current's Ex is the first plus ∂²/∂x² of
  // the second, and a vertical current's Ez is the third plus its ∂²/∂z².
  kHorizontalCurrent,
  kHorizontalCharge,
  kVerticalCurrent,
};

/// Different integrands, which share the terms of a series or the nodes of a contour.
using Integrands = std::span<const Integrand>;

/// One for each component of a source's field.
inline constexpr std::size_t kMostIntegrands = 6;

/// No integral aims for a smaller relative error, since its terms are no better.
inline constexpr double kLeastTolerance = 1e-13;

/// Where one integral of each link goes.
struct Integral {
  Sink value;
  double* error = nullptr;  ///< An absolute bound. Infinite where there is no value.
};

/// One for each integrand.
using Integrals = std::span<const Integral>;

/// The same columns, from one link on.
class IntegralsFrom {
 public:
  IntegralsFrom(Integrals all, std::size_t first) : count_(all.size()) {
    for (std::size_t i = 0; i < count_; ++i)
      columns_[i] = {all[i].value.from(first), all[i].error + first};
  }

  operator Integrals() const { return std::span(columns_).first(count_); }

 private:
  std::array<Integral, kMostIntegrands> columns_;
  std::size_t count_;
};

/// Puts the integrals of a subset of links back in their places.
void scatter(const Integral& from, std::span<const std::size_t> links, const Integral& to);

/// Each to about Links::tolerance of its own size. Zero, with no error, over bare perfect ground.
void ground_parts(const Links& links, Integrands integrands, Integrals out);

/// Within this range from the image, in radians, half_space_parts may leave a link without a value.
inline constexpr double kSplitFailsWithin = 1;

/// As ground_parts, but with no heed to layers.
void half_space_parts(const Links& links, Integrands integrands, Integrals out);

/// The lateral wave of a half-space, without its factor exp(-lateral_exponent), which `exponents`
/// gets. Over a cover, the trapped wave takes its place. It has no value where it is not distinct
/// from the rest.
void lateral_waves(const Links& links, Integrands integrands, Integrals out, const Sink& exponents);

}  // namespace groundsweep::kernels::sommerfeld
