// The Airy function of a complex argument, with its exponential growth or decay kept apart.

#if defined(GROUNDSWEEP_SPECIAL_AIRY_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SPECIAL_AIRY_INL_H
#undef GROUNDSWEEP_SPECIAL_AIRY_INL_H
#else
#define GROUNDSWEEP_SPECIAL_AIRY_INL_H
#endif

#include <numbers>

#include "kernels/core/simd/complex-inl.h"
#include "kernels/core/special/airy_coefficients.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// Ai(z) = value·exp(-⅔ root³), and Ai′(z) = slope·exp(-⅔ root³).
struct Airy {
  Complex value, slope;
  Complex root;  ///< The principal √z, or zero where z is so small that nothing is kept apart.
};

HWY_INLINE Complex airy_exponent(const Complex& root) { return 2.0 / 3 * root * square(root); }

// With ζ = ⅔z^1.5, the Maclaurin series cancels by exp(|ζ| + Re ζ), and the Padé forms converge as
// a power of that same sum. At this value of it each loses about three digits.
inline constexpr double kAiryMaclaurinLoss = 6.7;
// From this |ζ| the Padé forms hold in every direction, for their poles are well inside it.
inline constexpr double kAiryMaclaurinRadius = 20;
// Below this Re ζ the second exponential of DLMF 9.2.12 is under 1e-16 of the first.
inline constexpr double kAirySubdominantFrom = -18.5;

HWY_NOINLINE inline Airy airy_by_maclaurin(const Complex& z) {
  const Complex z2 = square(z), z3 = z2 * z;
  return {polynomial(z3, kAiryF) + z * polynomial(z3, kAiryG),
          z2 * polynomial(z3, kAiryFSlope) + polynomial(z3, kAiryGSlope), Complex(0.0)};
}

/// The sums of DLMF 9.7.5 and 9.7.6.
HWY_NOINLINE inline Airy airy_sums(const Complex& inverse_zeta) {
  const Complex& u = inverse_zeta;
  return {polynomial(u, kAiryValueNumerator) / polynomial(u, kAiryValueDenominator),
          polynomial(u, kAirySlopeNumerator) / polynomial(u, kAirySlopeDenominator), Complex(0.0)};
}

/// For |z| < 1e40. The error of `value` and of `slope`/√(1 + |z|) is under 1e-12 of the larger of
/// the two. Near the negative real axis the rounding of ζ adds 1e-15 |z|^1.5 to that.
HWY_NOINLINE inline Airy airy(const Complex& z) {
  const Complex root = sqrt(z), zeta = 2.0 / 3 * z * root;
  const Real size = abs(zeta);
  const Mask small = (size + zeta.re < kAiryMaclaurinLoss) & (size < kAiryMaclaurinRadius);
  if (all(small)) return airy_by_maclaurin(z);

  const Complex inverse = 1.0 / zeta;
  Airy sums = airy_sums(inverse);
  // Beyond ±120° the function is a sum of two waves.
  const Mask standing = (z.re < -0.5 * norm(root)) & (zeta.re > kAirySubdominantFrom) & !small;
  if (any(standing)) {
    const Airy other = airy_sums(-inverse);
    const Complex share = copysign(1.0, z.im) * times_i(exp(2.0 * zeta));
    sums.value = select(standing, sums.value + share * other.value, sums.value);
    sums.slope = select(standing, sums.slope - share * other.slope, sums.slope);
  }
  const Complex scale = 0.5 * std::numbers::inv_sqrtpi / sqrt_of_right_half(root);
  const Airy far{scale * sums.value, -scale * root * sums.slope, root};
  if (!any(small)) return far;
  const Airy near = airy_by_maclaurin(select(small, z, Complex(0.0)));
  return {select(small, near.value, far.value), select(small, near.slope, far.slope),
          select(small, near.root, far.root)};
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
