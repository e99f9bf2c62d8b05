// The sine and cosine integrals (DLMF 6.2), and the forms of them that keep their digits.

#if defined(GROUNDSWEEP_SPECIAL_SINE_INTEGRAL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SPECIAL_SINE_INTEGRAL_INL_H
#undef GROUNDSWEEP_SPECIAL_SINE_INTEGRAL_INL_H
#else
#define GROUNDSWEEP_SPECIAL_SINE_INTEGRAL_INL_H
#endif

#include <array>
#include "kernels/core/simd/complex-inl.h"
#include "kernels/core/special/real_coefficients.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// Up to here the power series lose under two digits.
inline constexpr double kSineIntegralSeriesTo = 6;

/// Cin(x) + i Si(x), with Cin = γ + ln x - Ci, for |x| ≤ kSineIntegralSeriesTo. Each part has
/// relative error under 1e-14.
HWY_INLINE Complex entire_integrals(const Real& x) {
  constexpr auto series = [](int first) {
    auto terms = alternating_inverse_factorials<17>(first);
    for (double& term : terms) {
      term /= first;
      first += 2;
    }
    return terms;
  };
  constexpr auto kCin = series(2), kSi = series(1);
  const Real x2 = x * x;
  return {x2 * polynomial(x2, kCin), x * polynomial(x2, kSi)};
}

/// The sum of coefficients[j] (iy)^j, for an odd number of coefficients.
template <class Coefficients>
HWY_INLINE Complex polynomial_of_imaginary(const Real& y, const Coefficients& coefficients) {
  const Real step = -(y * y);
  Real even = coefficients[coefficients.size() - 1], odd = coefficients[coefficients.size() - 2];
  for (std::size_t j = coefficients.size() - 3; j > 0; j -= 2) {
    even = even * step + coefficients[j];
    odd = odd * step + coefficients[j - 1];
  }
  return {even * step + coefficients[0], odd * y};
}

/// exp(ix) E1(ix), which is g - if of the auxiliary functions, for x ≥ kExponentialIntegralFitFrom.
/// The relative error is under 1e-13.
HWY_INLINE Complex scaled_exponential_integral(const Real& x) {
  const Real y = -1.0 / x;
  return times_i(polynomial_of_imaginary(y, kExponentialIntegralNumerator) * y) /
         polynomial_of_imaginary(y, kExponentialIntegralDenominator);
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
