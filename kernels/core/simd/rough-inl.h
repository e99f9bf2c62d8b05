// Rough functions of positive, normal numbers, made from their bits. Plans and error bounds need no
// more, and these spare the divider.

#if defined(GROUNDSWEEP_SIMD_ROUGH_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SIMD_ROUGH_INL_H
#undef GROUNDSWEEP_SIMD_ROUGH_INL_H
#else
#define GROUNDSWEEP_SIMD_ROUGH_INL_H
#endif

#include <array>
#include <numbers>

#include "kernels/core/simd/complex-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// The top 32 bits of 1, as a multiple of 2^20, less what centres the error of a straight mantissa.
inline constexpr double kRoughBias = 1022.957;

/// Within 0.03 of the logarithm.
HWY_INLINE Real rough_log(const Real& x) {
  // The top 32 bits, as the low end of the mantissa of 2^52.
  const Real top = with_bits(x, [](Bits bits) {
    return hn::Or(hn::ShiftRight<32>(bits), hn::BitCast(Integers(), hn::Set(Tag(), 0x1p52)));
  });
  return ((top - 0x1p52) * 0x1p-20 - kRoughBias) * std::numbers::ln2;
}

/// Within 4% of exp(x), for |x| < 700.
HWY_INLINE Real rough_exp(const Real& x) {
  return with_bits(x * (0x1p20 * std::numbers::log2e) + (kRoughBias * 0x1p20 + 0x1p52),
                   [](Bits bits) { return hn::ShiftLeft<32>(bits); });
}

/// Within 0.3% of 1/x: the exponent negated, and one step of Newton's method.
HWY_INLINE Real rough_inverse(const Real& x) {
  const Real guess = with_bits(
      x, [](Bits bits) { return hn::Sub(hn::Set(Integers(), 0x7fde623822fc16e6), bits); });
  return guess * (2.0 - x * guess);
}

/// Within 0.2% of 1/√x. It is finite at zero.
HWY_INLINE Real rough_inverse_root(const Real& x) {
  const Real guess = with_bits(x, [](Bits bits) {
    return hn::Sub(hn::Set(Integers(), 0x5fe6eb50c7b537a9), hn::ShiftRight<1>(bits));
  });
  return guess * (1.5 - 0.5 * x * guess * guess);
}

/// Infinity stays so, and so a bound that has overflowed is never met.
HWY_INLINE Real rough_root(const Real& x) { return x * abs(rough_inverse_root(x)); }

/// Within 2e-5 of one_minus_delay(), and in proportion at small angles.
HWY_INLINE Complex rough_one_minus_delay(const Real& angle) {
  const Real turns = angle * (0.5 / kPi), x = turns - round(turns), x2 = square(x);
  // sin(πx) and cos(πx), fitted for |x| ≤ 1/2.
  const Real sin = x * polynomial(x2, std::array{3.14159026, -5.16740618, 2.54400309, -0.55943868});
  const Real cos = polynomial(x2, std::array{0.99999323, -4.93393309, 4.04122711, -1.22196459});
  return (sin + sin) * Complex{sin, cos};
}

/// From |z| to 1.42 |z|.
HWY_INLINE Real rough_abs(const Complex& z) { return abs(z.re) + abs(z.im); }

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
