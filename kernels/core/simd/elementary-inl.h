// Elementary functions of a Real. Highway's own return plausible numbers for bad arguments, so each
// is guarded or replaced here: NaN gives NaN, and the ends of the range give their limits.

#if defined(GROUNDSWEEP_SIMD_ELEMENTARY_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SIMD_ELEMENTARY_INL_H
#undef GROUNDSWEEP_SIMD_ELEMENTARY_INL_H
#else
#define GROUNDSWEEP_SIMD_ELEMENTARY_INL_H
#endif

#include <hwy/contrib/math/math-inl.h>

#include <array>
#include <numbers>

#include "kernels/core/constants.h"
#include "kernels/core/simd/real-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// Adding it leaves the nearest integer in the low bits.
inline constexpr double kRounder = 0x1.8p52;

/// Relative error under 5e-16. Results below 4e-308 are 0, and above 8e307 are infinite.
inline Real exp(const Real& x) {
  constexpr double kLowest = -708, kHighest = 709;
  // The first part of ln 2 has 32 bits, so its product with the power of two is exact.
  constexpr double kLn2[] = {0x1.62e42feep-1, 0x1.a39ef35793c76p-33};
  constexpr auto kSeries = [] {
    std::array<double, 12> terms{0.5};
    for (std::size_t j = 1; j < terms.size(); ++j)
      terms[j] = terms[j - 1] / static_cast<double>(j + 2);
    return terms;
  }();
  const Real shifted = x * std::numbers::log2e + (kRounder + 1023);
  const Real twos = shifted - (kRounder + 1023), r = x - twos * kLn2[0] - twos * kLn2[1];
  const Real scale = with_bits(shifted, [](Bits bits) { return hn::ShiftLeft<52>(bits); });
  const Real value = scale + scale * (r + square(r) * polynomial(r, kSeries));
  return select(x < kLowest, 0.0, select(x <= kHighest, value, x + kInfinity));
}

/// Natural logarithm of any double, with relative error under 1e-15.
inline Real log(const Real& x) {
  const Real value{hn::Log(Tag(), x.low), hn::Log(Tag(), x.high)};
  const Mask ordinary = (x > 0.0) & (x < kInfinity);
  if (all(ordinary)) return value;
  return select(ordinary, value, select(x == 0.0, -kInfinity, select(x > 0.0, x, kNaN)));
}

/// 10 log10 of a ratio of powers.
HWY_INLINE Real power_decibels(const Real& ratio) { return 10 / std::numbers::ln10 * log(ratio); }

/// 10^(decibels / 10).
HWY_INLINE Real power_ratio(const Real& decibels) {
  return exp(std::numbers::ln10 / 10 * decibels);
}

/// The angle of (x, y) in [-π, π], with relative error under 1e-15. The origin gives 0, and a
/// negative zero y counts as positive. One argument may be infinite.
inline Real atan2(const Real& y, const Real& x) {
  const Mask steep = abs(y) > abs(x);
  const Real larger = select(steep, y, x);
  const Real slope = abs(select(steep, x, y) / select(larger == 0.0, 1.0, larger));
  Real angle{hn::Atan(Tag(), slope.low), hn::Atan(Tag(), slope.high)};
  angle = select(steep, kPi / 2 - angle, angle);
  angle = select(x < 0.0, kPi - angle, angle);
  return select(is_nan(slope), kNaN, select(y < 0.0, -angle, angle));
}

struct SinCos {
  Real sin, cos;
};

/// 1/first!, -1/(first + 2)!, 1/(first + 4)! and so on.
template <std::size_t kTerms>
constexpr std::array<double, kTerms> alternating_inverse_factorials(int first) {
  std::array<double, kTerms> terms{};
  double factorial = 1;
  for (int n = 2; n <= first; ++n) factorial *= n;
  for (double& term : terms) {
    term = 1 / factorial;
    factorial *= -(first + 1.0) * (first + 2.0);
    first += 2;
  }
  return terms;
}

/// Absolute error under 3e-16 for |x| < 8e8, and the sine keeps its relative accuracy near zero.
/// Further out the error is at most the spacing of doubles at x. NaN from |x| = 1e15.
HWY_INLINE SinCos sincos(const Real& x) {
  // Cody and Waite's reduction. The first two parts of π/2 have 24 bits, so their products with
  // the quadrant are exact with or without FMA.
  constexpr double kHalfPi[] = {0x1.921fb4p+0, 0x1.4442d0p-24, 0x1.8469898cc517p-48};
  const Real shifted = select(abs(x) < 1e15, x, kNaN) * (2 / kPi) + kRounder;
  const Real quadrant = shifted - kRounder;
  const Real r = x - quadrant * kHalfPi[0] - quadrant * kHalfPi[1] - quadrant * kHalfPi[2];

  constexpr auto kSine = alternating_inverse_factorials<7>(3);
  constexpr auto kCosine = alternating_inverse_factorials<8>(2);
  const Real r2 = r * r;
  const Real sine = r - r * r2 * polynomial(r2, kSine);
  const Real cosine = 1.0 - r2 * polynomial(r2, kCosine);

  const hn::RebindToUnsigned<Tag> integers;
  const auto low = hn::BitCast(integers, shifted.low), high = hn::BitCast(integers, shifted.high);
  const auto one = hn::Set(integers, 1), two = hn::Set(integers, 2);
  const Mask odd{hn::RebindMask(Tag(), hn::TestBit(low, one)),
                 hn::RebindMask(Tag(), hn::TestBit(high, one))};
  const Real sign{hn::BitCast(Tag(), hn::ShiftLeft<62>(hn::And(low, two))),
                  hn::BitCast(Tag(), hn::ShiftLeft<62>(hn::And(high, two)))};
  const Real s = select(odd, cosine, sine), c = select(odd, -sine, cosine);
  return {{hn::Xor(s.low, sign.low), hn::Xor(s.high, sign.high)},
          {hn::Xor(c.low, sign.low), hn::Xor(c.high, sign.high)}};
}

/// Exact at every multiple of 90°.
HWY_INLINE SinCos sincos_of_degrees(const Real& degrees) {
  const Real half_turns = round(degrees * (1 / 180.0)), rest = degrees - 180.0 * half_turns;
  const Real sign = 1.0 - 2.0 * abs(half_turns - 2.0 * round(0.5 * half_turns));
  return {sign * sincos(kRadiansPerDegree * rest).sin,
          sign * sincos(kRadiansPerDegree * (90.0 - abs(rest))).sin};
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
