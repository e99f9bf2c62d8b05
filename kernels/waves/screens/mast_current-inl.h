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
#include <utility>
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
  MastCurrent(std::vector<wire::Joint> joints, double radius)
      : joints_(std::move(joints)), radius_(radius) {
    for (const auto& [z, impulse] : above_base()) at_base_ += impulse * std::sin(z);
  }

  /// On a thin mast, with 1 A at its loop.
  static MastCurrent sinusoid(double height) { return {{{0, -std::cos(height)}, {height, 1}}, 0}; }

  double height() const { return joints_.back().height; }
  double radius() const { return radius_; }
  std::complex<double> at_base() const { return at_base_; }

  /// H = i Σ w exp(-i√(x² + z²)), which is 2πx times the magnetic field on the ground.
  template <class Place>
  HWY_INLINE Complex ground_field(const Place& x) const {
    Complex sum(0.0);
    for (const auto& [z, impulse] : joints_) sum += wave_from(z, x) * Complex(impulse);
    return times_i(sum);
  }

  /// The mast's own far field is U(s) = (Σ w exp(izs) - is I(0))/c, for the sine s and the cosine c
  /// of the elevation. Its image's is U(-s).
  struct FarField {
    Complex even, odd;
  };

  HWY_INLINE FarField far_field(const SinCos& elevation) const {
    Complex even = joints_[0].impulse, odd = -Complex(at_base_) * elevation.sin;
    for (const auto& [z, impulse] : above_base()) {
      const SinCos turn = sincos(z * elevation.sin);
      even += Complex(impulse) * turn.cos;
      odd += Complex(impulse) * turn.sin;
    }
    const Real scale = select(elevation.cos > 0.0, round_tube(elevation.cos) / elevation.cos, 0.0);
    return {even * scale, times_i(odd) * scale};
  }

  /// The same at the horizon, with the odd part divided by s.
  HWY_INLINE FarField along_ground() const {
    std::complex<double> even = 0, odd = -at_base_;
    for (const auto& [z, impulse] : joints_) {
      even += impulse;
      odd += impulse * z;
    }
    return {Complex(even) * round_tube(1.0), times_i(odd) * round_tube(1.0)};
  }

 private:
  std::span<const wire::Joint> above_base() const { return std::span(joints_).subspan(1); }

  /// J0(ac), the mean of a wave round the mast.
  HWY_INLINE Real round_tube(const Real& cosine) const {
    return 1.0 - square(0.5 * radius_ * cosine);
  }

  std::vector<wire::Joint> joints_;
  double radius_;
  std::complex<double> at_base_;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
