// The part of the far rule that holds Sommerfeld's pole: L0 and L1 of u/(u - t), which are
// incomplete Hankel functions. With σ = iz - tR, b = iR - tz + iρκ(t) and a = σ²/b,
//
//     L0 = 1 + tR ∫ exp(-τ) dτ/√((τ + a)(τ + b)),  from 0 to ∞.

#if defined(GROUNDSWEEP_SERIES_POLE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SERIES_POLE_INL_H
#undef GROUNDSWEEP_SERIES_POLE_INL_H
#else
#define GROUNDSWEEP_SERIES_POLE_INL_H
#endif

#include <array>
#include <numbers>
#include <span>

#include "kernels/core/special/faddeeva-inl.h"
#include "kernels/waves/sommerfeld/half_space-inl.h"
#include "kernels/waves/sommerfeld/series/moments-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

struct PoleMoments {
  Estimate zero, one;
};

inline constexpr int kMostPoleTerms = 64;

/// 1/k!, and the same times the kth harmonic number.
struct ExponentialSeries {
  std::array<double, kMostPoleTerms> plain, harmonic, ratio;
};

inline constexpr ExponentialSeries kExponentialSeries = [] {
  ExponentialSeries series{};
  double term = 1, harmonic = 0;
  for (int k = 0; k < kMostPoleTerms; ++k) {
    series.plain[k] = term;
    series.harmonic[k] = term * harmonic;
    series.ratio[k] = 1.0 / (k + 1);
    term /= k + 1;
    harmonic += 1.0 / (k + 1);
  }
  return series;
}();

/// How many terms of exp(size) are over `floor`.
HWY_INLINE std::size_t exponential_terms(double size, double floor) {
  std::size_t count = 3;
  for (double power = size * size * size;
       count < kMostPoleTerms - 1 && power * kExponentialSeries.plain[count] > floor; ++count)
    power *= size;
  return count;
}

/// The power series of E1 loses exp|x| roundings, so past this its continued fraction serves.
inline constexpr double kExponentialSeriesTo = 12;

/// exp(x) E1(x), by DLMF 6.6.3 and 6.9.1, for x near the imaginary axis.
HWY_INLINE Complex scaled_exponential_integral(const Complex& x, const Real& size, double floor) {
  const std::size_t terms = exponential_terms(max_of_lanes(min(size, kExponentialSeriesTo)), floor);
  const auto sum = [&](const auto& series) {
    return polynomial(x, std::span(series).first(terms));
  };
  const Complex summed = sum(kExponentialSeries.harmonic) -
                         sum(kExponentialSeries.plain) * (log(x) + std::numbers::egamma);
  const Mask large = size > kExponentialSeriesTo;
  if (!any(large)) return summed;
  constexpr int kLevels = 9;
  Complex fraction = x + (2.0 * kLevels + 1);
  for (int k = kLevels; k > 0; --k) fraction = x + (2.0 * k - 1) - (1.0 * k * k) / fraction;
  return select(large, 1.0 / fraction, summed);
}

/// For small |b|: a convergent series of exponential integrals.
template <Scope kScope>
HWY_INLINE PoleMoments close_pole(const SeriesLink& link) {
  const auto& [n, n2, m2, per_root_p, per_p, rho, z, range, r, s, aim] = link;
  const Real per_sum = 1.0 / (range + z);
  const Complex x = times_i((1.0 + per_root_p) * (0.5 * (range + z)));
  const Complex y = times_i((per_root_p - 1.0) * (0.5 * square(rho) * per_sum));
  const Real x_size = rough_root(norm(x)), y_size = rough_root(norm(y));
  const double floor = (kScope == Scope::kWhole ? -0.002 : -0.02) * max_of_lanes(-aim);

  Complex integral = scaled_exponential_integral(x, x_size, 0.05 * floor);
  Complex power(1.0), powers(0.0), sum_zero(0.0), sum_one(0.0);
  const std::size_t terms = exponential_terms(max_of_lanes(y_size), floor);
  for (std::size_t k = 0; k < terms; ++k) {
    const double ratio = kExponentialSeries.ratio[k];
    sum_zero = mul_add(power, integral, sum_zero);
    integral = mul_add(-x, integral, Complex(1.0)) * ratio;  // DLMF 8.19.12.
    sum_one = mul_add(power, integral, sum_one);
    powers += power;
    power *= y * ratio;
  }
  const Complex t = times_minus_i(per_root_p), scale = range / powers;
  // The eighth power stands for the exponential, over the sizes that occur.
  const Real lost =
      square(square(square(1.0 + 0.25 * (min(x_size, kExponentialSeriesTo) + y_size))));
  const Real error = rough_abs(t) * (floor * rough_inverse(1.0 + x_size) + kUnitRounding * lost);
  return {rounded(Complex(1.0)) + Estimate{t * sum_zero * scale, error * range},
          rounded(r * Complex{r, 1.0}) +
              Estimate{t * (1.0 + Complex{t.re, t.im + 1.0} * sum_one * scale) * per_sum,
                       error * (1.0 + 0.3 * x_size)}};
}

/// For large |b|: Norton's formula, and then an asymptotic series in 1/b.
template <Scope kScope>
HWY_INLINE PoleMoments distant_pole(const SeriesLink& link) {
  const auto& [n, n2, m2, per_root_p, per_p, rho, z, range, r, s, aim] = link;
  const Complex kappa = n * per_root_p;
  const Complex b_over_i = range + per_root_p * z + kappa * rho;
  const Complex sigma_over_i = z + per_root_p * range;
  const Root b_size = root_and_inverse(norm(b_over_i));
  const Root half = root_and_inverse(0.5 * (b_size.value + b_over_i.re));
  const Real per_b_size = 2.0 * b_size.half_inverse;
  const Complex per_root_b = Complex{half.value, -b_over_i.im * half.half_inverse} * per_b_size;
  const Complex zeta = Complex(kRootI) * (sigma_over_i * per_root_b);
  const Complex per_b = times_minus_i(square(per_root_b)), a_over_b = square(zeta) * per_b;
  const Complex attenuation = attenuation_function(zeta), per_sigma = 1.0 / sigma_over_i;
  const Complex direct = z * per_sigma, share = per_root_p * per_sigma * range;  // They sum to 1.

  const Real share_size = rough_abs(share);
  const Real floor = kScope == Scope::kBroadside
                         ? 0.4 * aim
                         : (kScope == Scope::kWhole ? 0.1 : 0.7) * aim * link.upright_pattern() *
                               rough_abs(direct + share * attenuation);
  // The moments of the first root, divided by b^k.
  Complex mu = 1.0 - attenuation, nu = 2.0 * attenuation, sum_zero = -attenuation, sum_one = nu;
  Real majorant = 0.5 * per_b_size * share_size, error = majorant;
  Mask active = majorant > floor;
  double binomial = 1;
  for (int k = 1; k < kMostPoleTerms && any(active); ++k) {
    const Complex scaled = mu * per_b;
    nu = mul_add(-a_over_b, nu, scaled);
    mu = scaled * static_cast<double>(k) - 0.5 * nu;
    binomial *= (0.5 - k) * kExponentialSeries.ratio[k - 1];
    sum_zero += mu * select(active, binomial, 0.0);
    sum_one += nu * select(active, binomial * (2 * k + 1), 0.0);
    const Real ratio = (k + 0.5) * per_b_size;
    majorant *= ratio;
    error = select(active, majorant, error);
    active = active & (majorant > floor) & (ratio < 1.0);
  }
  // With a measured factor for the terms after it.
  error = 2.0 * error + kFaddeevaError * share_size * rough_abs(attenuation);
  return {rounded(direct) - Estimate{share * sum_zero, error},
          rounded(r * (r + times_i(direct))) -
              Estimate{share * square(kappa) * sum_one * per_b, 3.0 * error * per_b_size}};
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
