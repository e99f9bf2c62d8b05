// One straight wire, and the limits of its model. Lengths are in radians: k = 1.
//
// A wire is an open tube, whose current is the same all round it, with the impedance of a solid
// wire's metal. Its source is a uniform field along a gap at its centre, and the feed current is
// the mean current over that gap.
#pragma once

#include <algorithm>
#include <complex>

#include "kernels/core/constants.h"

namespace groundsweep::kernels::wire {

using Number = std::complex<double>;

/// The longest wire for which the model is tested, in wavelengths.
inline constexpr double kMostWavelengths = 5;
/// Lets a limit hold for an input that was given at it, in wavelengths.
inline constexpr double kRounding = 1.000001;

struct Shape {
  double length = 0, radius = 0, gap = 0;
  bool vertical = false;
  double conductivity = kInfinity;  ///< Of its metal, divided by ωε0.

  bool operator==(const Shape&) const = default;

  /// From the ground to the wire's axis, or to its lower tip.
  double clearance(double height) const { return vertical ? height - length / 2 : height; }

  bool can_be_meshed() const {
    constexpr double kFinestFeature = 1e-15;
    return gap < length && std::min(radius, gap) >= kFinestFeature * length &&
           radius < kLongestSolved && length > kFinestFeature;
  }

  bool is_too_long_to_solve() const { return length > kLongestSolved; }

  /// A thick tube's current is not uniform round it, and in a poor conductor the permittivity
  /// would count.
  bool is_within_model() const {
    constexpr double kPoorestMetal = 1e3;
    const double wavelengths = length / kWavelength;
    return wavelengths * kRounding >= 0.01 && wavelengths <= kMostWavelengths * kRounding &&
           radius <= 0.01 * kWavelength && radius <= length / 25 && conductivity >= kPoorestMetal;
  }

  /// As Kernel::cost.
  double cost_of_solving() const {
    const double complex_factors = conductivity < kInfinity ? 2 : 1;
    return is_too_long_to_solve() ? 1e-6 : 5e-4 + 2e-5 * length * length * complex_factors;
  }

 private:
  static constexpr double kWavelength = 2 * kPi;
  /// It bounds the time of a point to about a second.
  static constexpr double kLongestSolved = 30 * kWavelength;
};

}  // namespace groundsweep::kernels::wire
