// The fields of a mast's current over perfect ground. k = 1.
//
// The current I is made of pieces of sinusoids, so I″ + I is a row of impulses w at heights z. Each
// field is a sum over them, with no integral left. One sinusoid on a mast of height b has w = -cos
// b at the base and 1 at the top.

#if defined(GROUNDSWEEP_SCREENS_MAST_CURRENT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SCREENS_MAST_CURRENT_INL_H
#undef GROUNDSWEEP_SCREENS_MAST_CURRENT_INL_H
#else
#define GROUNDSWEEP_SCREENS_MAST_CURRENT_INL_H
#endif

#include <cmath>
#include <complex>
#include <span>
#include <vector>

#include "kernels/core/simd/complex-inl.h"
#include "kernels/waves/wires/mast.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// exp(-i√(x² + z²)), at the distance x along the ground.
HWY_INLINE Complex wave_from(double height, const Real& x) {
  return expi(height == 0 ? -x : -sqrt(square(x) + height * height));
}

HWY_INLINE Complex wave_from(double height, const Complex& x) {
  return exp(times_minus_i(height == 0 ? x : sqrt_of_right_half(square(x) + height * height)));
}

class MastCurrent {
 public:
  /// The first joint is at the base, and the last at the top.
  MastCurrent(std::span<const wire::Joint> joints, double radius) : radius_(radius) {
    joints_.reserve(joints.size());
    for (const auto& [z, impulse] : joints) {
      joints_.push_back({z, std::sin(z), std::cos(z), impulse});
      at_base_ += impulse * joints_.back().sin;
    }
  }

  /// On a thin mast, with 1 A at its loop.
  static MastCurrent sinusoid(double height) {
    const wire::Joint joints[] = {{0, -std::cos(height)}, {height, 1}};
    return {joints, 0};
  }

  double height() const { return joints_.back().height; }
  std::complex<double> at_base() const { return at_base_; }

  /// H = i Σ w exp(-i√(x² + z²)), which is 2πx times the magnetic field on the ground.
  template <class Place>
  HWY_INLINE Complex ground_field(const Place& x) const {
    Complex sum(0.0);
    for (const Joint& joint : joints_) sum += wave_from(joint.height, x) * Complex(joint.impulse);
    return times_i(sum);
  }

  /// The mast's own far field is U(s) = (Σ w exp(izs) - is I(0))/c, for the sine s and the cosine c
  /// of the elevation. Its image's is U(-s).
  struct FarField {
    Complex even, odd;
  };

  /// Σ w cos z is 0 and Σ w sin z is I(0). Taking them from each term keeps the digits of a short
  /// mast, and those near the zenith.
  HWY_INLINE FarField far_field(const SinCos& elevation) const {
    const Real drop = square(elevation.cos) / (1.0 + elevation.sin);  // 1 - s.
    Complex even(0.0), odd(0.0);
    for (const auto& [z, sin, cos, impulse] : std::span(joints_).subspan(1)) {
      const SinCos half = sincos(0.5 * z * drop);
      // cos zs - cos z, and sin zs - s sin z.
      even += Complex(impulse) * (2.0 * half.sin * (sin * half.cos - cos * half.sin));
      odd += Complex(impulse) * (sin * drop - 2.0 * half.sin * (cos * half.cos + sin * half.sin));
    }
    const Real scale = select(elevation.cos > 0.0, round_tube(elevation.cos) / elevation.cos, 0.0);
    return {even * scale, times_i(odd) * scale};
  }

  /// The same at the horizon, with the odd part divided by s.
  HWY_INLINE FarField along_ground() const {
    std::complex<double> odd = 0;
    for (const Joint& joint : joints_) odd += joint.impulse * (joint.height - joint.sin);
    return {far_field({0.0, 1.0}).even, times_i(odd) * round_tube(1.0)};
  }

 private:
  struct Joint {
    double height, sin, cos;
    std::complex<double> impulse;
  };

  /// J0(ac), the mean of a wave round the mast.
  HWY_INLINE Real round_tube(const Real& cosine) const {
    return 1.0 - square(0.5 * radius_ * cosine);
  }

  std::vector<Joint> joints_;
  double radius_;
  std::complex<double> at_base_;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
