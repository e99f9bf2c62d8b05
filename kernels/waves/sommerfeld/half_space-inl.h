// A ground and a path, as the Sommerfeld integrals see them. Lengths are in radians: k = 1.
//
// A plane wave has the horizontal wavenumber κ = cos ψ, for a complex elevation ψ. It falls off
// with height at the rate u0 = i sin ψ = √(κ² - 1), and with depth at u1 = √(u0² - m²), where m² =
// n² - 1. The integrands have branch points at u0 = ±m, and Sommerfeld's pole where n²u0 + u1 = 0.

#if defined(GROUNDSWEEP_SOMMERFELD_HALF_SPACE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SOMMERFELD_HALF_SPACE_INL_H
#undef GROUNDSWEEP_SOMMERFELD_HALF_SPACE_INL_H
#else
#define GROUNDSWEEP_SOMMERFELD_HALF_SPACE_INL_H
#endif

#include <numbers>

#include "kernels/earth/ground-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

inline constexpr std::complex<double> kRootI{std::numbers::sqrt2 / 2, std::numbers::sqrt2 / 2};

/// A vector of links.
struct Point {
  Complex n2, m2, m;  ///< Im n² is negative, or -0 for a ground without loss.
  /// From the image to the receiver, and the elevation of that ray.
  Real distance, height, range, cos, sin;
  /// Errors are handled as exponents: the integral's relative error is to be exp(-need).
  Real need;
  /// 0 for the integrands of the model `field`. 1 for the others, which have up to κ² more.
  double steep = 0;
};

HWY_INLINE Point make_point(const Complex& n2, const Real& distance, const Real& height,
                            const Real& need) {
  const Complex m2 = n2 - 1.0;
  const Root range = root_and_inverse(square(distance) + square(height));
  const Real inverse = 2.0 * range.half_inverse;
  return {n2,     m2,          sqrt_of_right_half(m2), distance,
          height, range.value, distance * inverse,     height * inverse,
          need};
}

HWY_INLINE Complex lateral_exponent_of(const Point& point) {
  const Complex n_minus_one = point.m2 / (sqrt_of_right_half(point.n2) + 1.0);
  return lateral_exponent(n_minus_one, point.m, point.distance, point.height, point.range);
}

/// cos(ψ/2) and sin(ψ/2), from which an angle between two waves follows without cancellation.
struct HalfAngle {
  Complex cos, sin;

  HWY_INLINE HalfAngle mirrored() const { return {cos, -sin}; }
};

/// Where the singularities lie, as seen from the reflected ray.
class Singularities {
 public:
  HWY_INLINE explicit Singularities(const Point& point) : lateral(lateral_exponent_of(point)) {
    const Complex n = sqrt_of_right_half(point.n2);
    const Root half = root_and_inverse(0.5 + 0.5 * point.cos);
    half_cos_ = half.value;
    half_sin_ = point.sin * half.half_inverse;
    const Complex pole_sine = -1.0 / sqrt_of_right_half(point.n2 + 1.0);
    pole = half_angle(-n * pole_sine, pole_sine);
    branch_point = half_angle(n, times_minus_i(point.m));
  }

  /// sin(α/2)/√i, for the wave's angle α from the ray. It is real on the path of steepest descent,
  /// and the wave has the weight exp(-2 r2 offset²).
  HWY_INLINE Complex offset(const HalfAngle& wave) const {
    return Complex(std::conj(kRootI)) * (half_sin_ * wave.cos - half_cos_ * wave.sin);
  }

  /// That of the vertical wave, where the Hankel functions are singular.
  HWY_INLINE Complex zenith_offset() const {
    const Real part = 0.5 * (half_sin_ - half_cos_);
    return {part, -part};
  }

  /// Whether the path is beyond the critical angle, where the wave through the ground is distinct.
  HWY_INLINE Mask has_lateral_wave(const Point& point) const {
    // Close to the source over a ground close to air, the two waves would cancel each other. These
    // bounds keep each within about a hundred times their sum.
    return (lateral.im > 0.0) & ((norm(point.m2) > 1e-4) | (norm(lateral) > 1.0)) &
           (offset(branch_point).im > 0.0);
  }

  HalfAngle pole, branch_point;  ///< Those below the horizon: u0 = -i/√(n² + 1) and u0 = m.
  Complex lateral;               ///< The lateral exponent of ground-inl.h.

 private:
  HWY_INLINE static HalfAngle half_angle(const Complex& cos, const Complex& sin) {
    const Complex half_cos = sqrt_of_right_half(0.5 + 0.5 * cos);
    return {half_cos, 0.5 * sin / half_cos};
  }

  Real half_cos_, half_sin_;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
