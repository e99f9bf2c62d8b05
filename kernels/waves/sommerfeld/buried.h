// The integrals of a link with a buried end, along the path of layered_path.h or, far from the
// source, along that of descent-inl.h. k = 1.
#pragma once

#include <cmath>

#include "kernels/waves/sommerfeld/cut_stack.h"

namespace groundsweep::kernels::sommerfeld {

/// The error of a number that has underflowed, with room for the least normal double.
inline constexpr double kUnderflow = 1e-307;

/// A value, with an absolute bound on its error in two parts.
struct Estimate {
  std::complex<double> value = 0;
  double truncation = 0;  ///< What a closer aim would lessen.
  double rounding = 0;

  double error() const { return truncation + rounding; }
};

/// As std::hypot, which is slow, and is needed only where the squares leave the range of a double.
inline double root_of_squares(double a, double b) {
  const double sum = a * a + b * b;
  return sum > 1e-290 && sum < 1e290 ? std::sqrt(sum) : std::hypot(a, b);
}

/// The factor, or the product, may have underflowed. Only an exact zero stays without error.
inline Estimate scaled(const Estimate& estimate, std::complex<double> factor) {
  const double size = root_of_squares(factor.real(), factor.imag());
  const double most =
      std::abs(estimate.value.real()) + std::abs(estimate.value.imag()) + estimate.error();
  return {estimate.value * factor, estimate.truncation * size,
          estimate.rounding * size + (most > 0 ? kUnderflow * (1 + most) : 0)};
}

constexpr bool is_along_z(Source source) {
  return source == Source::kVerticalDipole || source == Source::kHorizontalLoop;
}

/// The radial, azimuthal and vertical parts of F, and then of C, without their patterns of azimuth.
/// F is the field that lies along a source, which is E for a dipole and H for a loop, and C is the
/// one that curls round it. In free space their far fields are exp(-ir)/r times a sine.
using Estimates = std::array<Estimate, 6>;

inline constexpr Estimates kNoEstimates = [] {
  Estimates none;
  none.fill({{kNaN, kNaN}, 0, kInfinity});
  return none;
}();

/// The integrals of one link, which can be taken in several ways.
class BuriedLink {
 public:
  BuriedLink(const Links& links, std::size_t link, Source source);

  /// Aims at this relative error. The errors are infinite if it does not serve the link, or if the
  /// path is too long to walk.
  Estimates integrate(Omitted omitted, double aim);

  /// About how long that takes, and infinity if it will not serve.
  double likely_seconds(Omitted omitted);

  const Earth& earth;
  const std::size_t point;
  const Source source;
  const CutStack stack;
  LayeredLink layered;
};

}  // namespace groundsweep::kernels::sommerfeld
