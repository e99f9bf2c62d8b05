// The field between short dipoles over a smooth, uniform sphere, relative to free space.
#pragma once

#include <cmath>
#include <complex>
#include <cstdint>
#include <vector>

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

/// Air whose refractivity falls exponentially with height.
struct ExponentialAir {
  Column refractivity, scale_height;

  bool is_given() const { return refractivity.values != nullptr; }
};

struct SphereLinks {
  Links flat;           ///< Distances are arcs of the surface.
  Column earth_radius;  ///< The effective radius. It may be infinite.
  SphereMethod method = SphereMethod::kFull;
  /// The links are terms of Millington's sum. Only their ratios between grounds count, so the lack
  /// of a near field does no harm.
  bool part_of_path = false;
  /// If it is given, it takes the place of the radius, which then depends on the ground.
  ExponentialAir air = {};
};

struct SphereFactors {
  ScaledColumn value;     ///< Its error is relative, as Factors::error_bound is.
  double* lag = nullptr;  ///< -arg of the value in radians, continuous in distance. May be null.
  std::uint8_t* status = nullptr;

  std::complex<double> mantissa(std::size_t i) const { return {value.re[i], value.im[i]}; }
  /// The natural logarithm of the magnitude.
  double level(std::size_t i) const {
    return 0.5 * std::log(std::norm(mantissa(i))) + value.log_scale[i];
  }
  void set(std::size_t i, std::complex<double> own_mantissa, double log_scale) const {
    value.re[i] = own_mantissa.real();
    value.im[i] = own_mantissa.imag();
    value.log_scale[i] = log_scale;
  }
};

/// Room for the factors of a block, with a lag if `like` has one.
struct OwnSphereFactors : SphereFactors {
  OwnSphereFactors(const SphereFactors& like, std::size_t size) : numbers_(5 * size), flags_(size) {
    double* const first = numbers_.data();
    value = {first, first + size, first + 2 * size, first + 3 * size};
    lag = like.lag != nullptr ? first + 4 * size : nullptr;
    status = flags_.data();
  }
  OwnSphereFactors(const OwnSphereFactors&) = delete;

 private:
  std::vector<double> numbers_;
  std::vector<std::uint8_t> flags_;
};

void sphere_factor(const SphereLinks& links, const SphereFactors& factors);

}  // namespace groundsweep::kernels
