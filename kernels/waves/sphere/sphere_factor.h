// The field between short dipoles over a smooth, uniform sphere, relative to free space.
#pragma once

#include <cmath>
#include <complex>
#include <cstdint>
#include <span>
#include <vector>

#include "kernels/waves/links.h"
#include "kernels/waves/sphere/fock.h"

namespace groundsweep::kernels {

/// Stands for an infinite radius. Curvature then changes no field in the domain by 1e-13.
inline constexpr double kFlatRadius = 1e30;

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

  SphereLinks part(std::size_t first, std::size_t count) const {
    return {flat.part(first, count),
            earth_radius.from(first),
            method,
            part_of_path,
            {air.refractivity.from(first), air.scale_height.from(first)}};
  }
};

struct SphereFactors {
  ScaledColumn value;     ///< Its error is relative, as Factors::error_bound is.
  double* lag = nullptr;  ///< -arg of the value in radians, continuous in distance. May be null.
  std::uint8_t* status = nullptr;

  SphereFactors from(std::size_t i) const {
    return {value.from(i), lag != nullptr ? lag + i : nullptr, status + i};
  }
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

/// Points are taken this many at a time, so that their columns stay in the first-level cache.
inline constexpr std::size_t kPiecePoints = 256;

/// Another distance for each link, with what then takes the place of the links' own members.
struct SphereLeg {
  Column distance, wanted;
  bool part_of_path;
  SphereFactors factors;
};

/// Fock's V on each leg, which share the work on the ground. There are at most kPiecePoints links,
/// and they need a radius.
void fock_factors(const SphereLinks& links, std::span<const SphereLeg> legs);

}  // namespace groundsweep::kernels
