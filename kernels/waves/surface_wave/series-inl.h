// Wise's series (Burrows 1937, Appendix I), each without its factor in front.

#if defined(GROUNDSWEEP_SURFACE_WAVE_SERIES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SURFACE_WAVE_SERIES_INL_H
#undef GROUNDSWEEP_SURFACE_WAVE_SERIES_INL_H
#else
#define GROUNDSWEEP_SURFACE_WAVE_SERIES_INL_H
#endif

#include <array>
#include <cmath>

#include "kernels/core/special/bessel-inl.h"
#include "kernels/waves/surface_wave/contrast-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// A power series in the real variable x·rate whose terms are about (x·rate)^j/j!.
class PowerSeries {
 public:
  /// Enough for x·rate ≤ 12.
  static constexpr int kMaxTerms = 52;

  bool empty() const { return empty_; }

  /// Eq. 37.
  void fill_a(const Contrast& c) {
    // The a_n are the minimal solution of eq. 43, so their ratios are found downwards. Each step
    // gains a factor |c₂/c₁| > 5.8. The terms kept serve x·rate ≤ 4.2.
    constexpr int kTerms = 30, kStart = kTerms + 6;
    Complex ratio(1.0);
    for (int n = kStart; n >= 1; --n) {
      ratio = 1.0 / (1.0 - c.k * ratio * (n * n / (4.0 * n * n - 1)));  // a_n/a_(n-1).
      coefficients_[n] = ratio;
    }
    rate_ = abs(air_pole_gap(c));
    const Complex step = times_i(c.k) / rate_;
    coefficients_[0] = Complex(1.0);
    for (int n = 1; n < kTerms; ++n)
      coefficients_[n] *= coefficients_[n - 1] * step * (1 / (2.0 * n - 1));
    terms_ = kTerms;
    empty_ = false;
  }

  /// Eqs. 40 and 45.
  void fill_d(const Contrast& c) {
    rate_ = abs(c.n + c.pole);
    const Complex step = times_i(c.n) / rate_, two_steps = c.l * square(step);
    const Complex d1 = c.pole * log((1.0 + c.pole) / sqrt_of_right_half(c.k));
    coefficients_[0] = Complex(1.0);
    coefficients_[1] = d1 * step;
    for (int n = 2; n < kMaxTerms; ++n) {
      coefficients_[n] =
          ((2.0 * n - 3) * step * coefficients_[n - 1] - two_steps * coefficients_[n - 2]) *
          (1 / ((n - 1.0) * (n - 1.0)));
    }
    terms_ = kMaxTerms;
    empty_ = false;
  }

  /// The sum in the lanes of `wanted`.
  HWY_INLINE Complex sum(const Real& x, const Mask& wanted) const {
    const Real variable = select(wanted, x * rate_, 0.0);
    const double largest = max_of_lanes(variable);
    // Makes largest^terms/terms! less than 1e-13.
    const auto terms =
        static_cast<int>(std::fmin(7 + 7.5 * std::sqrt(largest) + 1.7 * largest, terms_));
    Complex total = coefficients_[terms - 1];
    for (int j = terms - 2; j >= 0; --j) total = total * variable + coefficients_[j];
    return total;
  }

 private:
  std::array<Complex, kMaxTerms> coefficients_;
  Real rate_;
  int terms_ = 0;
  bool empty_ = true;
};

/// B (1 - τ⁴). Eq. 38 is the first term of this Hankel function's expansion.
inline Complex series_b(const Contrast& c, const Real& x) {
  const Complex z = c.pole * x;
  const Complex value = kPi * c.tau * z * scaled_hankel(z).zero * exp(air_pole_gap(c) * x);
  return select(x == 0.0, Complex(0.0), value);
}

struct AsymptoticSum {
  Complex value;
  Real last_term_squared;
};

/// The series of G up to and with its smallest term, or until a term is under `tolerance` of the
/// first. Series C (eqs. 39 and 44) has 1/u = ixk and kappa = k; F (eq. 41) has ixnl and l.
HWY_INLINE AsymptoticSum asymptotic_series(const Complex& u, const Complex& kappa,
                                           double tolerance) {
  const Complex kappa_u2 = kappa * square(u);
  const Real negligible = norm(u) * (tolerance * tolerance);
  Complex before(-1.0), term = u;
  AsymptoticSum sum{term, norm(term)};
  Mask falling = every_lane(true);
  for (double n = 2; any(falling); ++n) {
    const Complex next = (1 - 2 * n) * (u * term) - ((n - 1) * (n - 1)) * (kappa_u2 * before);
    const Real size = norm(next);
    falling = falling & (size < sum.last_term_squared);
    sum.value = select(falling, sum.value + next, sum.value);
    sum.last_term_squared = select(falling, size, sum.last_term_squared);
    falling = falling & (size > negligible);
    before = term;
    term = next;
  }
  return sum;
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
