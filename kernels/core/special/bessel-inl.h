// Bessel and Hankel functions of orders 0 and 1, of complex argument.

#if defined(GROUNDSWEEP_SPECIAL_BESSEL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SPECIAL_BESSEL_INL_H
#undef GROUNDSWEEP_SPECIAL_BESSEL_INL_H
#else
#define GROUNDSWEEP_SPECIAL_BESSEL_INL_H
#endif

#include <array>
#include <numbers>
#include <span>

#include "kernels/core/simd/complex-inl.h"
#include "kernels/core/special/coefficients.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

struct Orders {
  Complex zero, one;
};

/// Coefficients of powers of z²/4 (DLMF 10.2.2 and 10.8.1). Each sum of Y is its sum of J with
/// every term multiplied by the mean of two harmonic numbers.
struct BesselSeries {
  static constexpr std::size_t kTerms = 68;
  std::array<double, kTerms> j0, j1, y0, y1;
};

inline constexpr BesselSeries kBesselSeries = [] {
  BesselSeries series{};
  double term = 1, harmonic = 0;
  for (std::size_t k = 0; k < BesselSeries::kTerms; ++k) {
    const double next = static_cast<double>(k) + 1;
    series.j0[k] = term;
    series.j1[k] = term / next;
    series.y0[k] = term * harmonic;
    series.y1[k] = term / next * (harmonic + 0.5 / next);
    term /= -next * next;
    harmonic += 1 / next;
  }
  return series;
}();

/// J0(z) and J1(z)/z from z², by the first terms of their power series. With 10 + 2|z| terms and
/// for |z| ≤ 60, the absolute error is under 2e-15 exp|z|, so large arguments serve only under a
/// weight that decays faster than that.
HWY_INLINE Orders bessel_j_series(const Complex& z_squared, double terms) {
  const auto count = static_cast<std::size_t>(std::fmin(std::fmax(terms, 2), BesselSeries::kTerms));
  const Complex t = 0.25 * z_squared;
  return {polynomial(t, std::span(kBesselSeries.j0).first(count)),
          0.5 * polynomial(t, std::span(kBesselSeries.j1).first(count))};
}

/// For |z| ≤ 4, where the power series lose no more than three digits.
HWY_NOINLINE inline Orders scaled_hankel_by_series(const Complex& z) {
  constexpr std::size_t kTerms = 17;  // The next is under 1e-18.
  const Complex t = 0.25 * square(z);
  const auto sum = [&](const auto& terms) { return polynomial(t, std::span(terms).first(kTerms)); };
  // H = (2i/π) K(iz) up to a power of i. Taking the logarithm of iz puts the cut where K has it.
  const Complex logarithm = log(times_i(0.5 * z)) + std::numbers::egamma;
  const Complex k0 = sum(kBesselSeries.y0) - logarithm * sum(kBesselSeries.j0);
  const Complex k1 =
      1.0 / z + 0.5 * z * (sum(kBesselSeries.y1) - logarithm * sum(kBesselSeries.j1));
  const Complex scale = times_i(2 / kPi * exp(times_i(z)));
  return {scale * k0, scale * k1};
}

/// The relative error of scaled_hankel().
inline constexpr double kHankelError = 2e-12;

/// exp(iz) times the Hankel functions of the second kind, for -5π/4 ≤ arg z ≤ π/4, where they decay
/// or grow slowly, and 1e-150 < |z| < 1e150. It is inlined so that an unused order costs nothing.
HWY_INLINE Orders scaled_hankel(const Complex& z) {
  // The principal root of 1/(iz) is that of its conjugate, over |z|.
  const Root size = root_and_inverse(norm(z));
  const Root larger = root_and_inverse(0.5 * (size.value + abs(z.im)));
  const Real per_size = 2.0 * size.half_inverse;
  const Real major = larger.value * per_size, minor = z.re * larger.half_inverse * per_size;
  const Complex root =
      select(z.im > 0.0, Complex{abs(minor), copysign(major, -z.re)}, Complex{major, -minor});
  const Complex inverse = square(root);

  const Complex scale =
      times_i(root * std::sqrt(2 / kPi)) / polynomial(inverse, kBesselKDenominator);
  const Orders fitted{scale * polynomial(inverse, kBesselK0Numerator),
                      times_i(scale * polynomial(inverse, kBesselK1Numerator))};
  const Mask small = size.value < kBesselKFitFrom;
  if (HWY_LIKELY(!any(small))) return fitted;
  const Orders summed = scaled_hankel_by_series(z);
  return {select(small, summed.zero, fitted.zero), select(small, summed.one, fitted.one)};
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
