#include "bench/baselines/surface_wave.h"

#include <array>
#include <cmath>

#include "kernels/core/special/gauss.h"
#include "kernels/models/surface_wave.h"

namespace groundsweep::bench {
namespace {

constexpr double kSquaredTolerance = 1e-24;

class ScalarWise {
 public:
  explicit ScalarWise(Complex n2)
      : n_(std::sqrt(n2)),
        tau_(1.0 / n_),
        tau2_(1.0 / n2),
        k_(1.0 / (n2 + 1.0)),
        l_(1.0 - k_),
        pole_(std::sqrt(l_)),
        scale_(1.0 / (1.0 - tau2_ * tau2_)),
        gap_(kI * k_ / (1.0 + pole_)),
        root_gap_(std::sqrt(gap_)),
        inverse_width_(1.0 / (2.0 * kI * pole_)),
        ratio_(gap_ * inverse_width_),
        front_(std::sqrt(1.0 + ratio_)),
        first_term_(1.0 / (kI * n_ * l_)),
        near_rate_(std::abs(n_ - pole_)),
        far_rate_(std::abs(n_ + pole_)) {
    Complex ratio = 1;
    for (int n = kTerms - 1; n >= 1; --n)
      a_[n] = ratio = 1.0 / (1.0 - k_ * ratio * (n * n / (4.0 * n * n - 1)));
    a_[0] = d_[0] = 1;
    d_[1] = pole_ * std::atanh(pole_) * kI * n_;
    for (int n = 1; n < kTerms; ++n) a_[n] *= a_[n - 1] * kI * k_ / (2.0 * n - 1);
    for (int n = 2; n < kTerms; ++n) {
      d_[n] = ((2.0 * n - 3) * kI * n_ * d_[n - 1] + l_ * n2 * d_[n - 2]) / ((n - 1.0) * (n - 1.0));
    }
  }

  Complex attenuation(double x) const {
    const Complex u(0, -1 / x);
    const bool sum_a = x < 14, sum_d = x * far_rate_ < 12;
    Complex sum = sum_a ? power_series(a_, x) : air_wave(x);
    Complex near_field = u + u * u;
    if (x * n_.imag() > -30) {
      const Complex ground = tau2_ * std::exp(kI * x * (1.0 - n_));
      sum -= ground * (sum_d ? power_series(d_, x) : ground_wave(x));
      near_field -= ground * (n_ * u + u * u);
    }
    if (sum_a && !sum_d) {
      sum -= kernels::kPi / 2 * tau_ * pole_ * x * scaled_hankel(pole_ * x) * std::exp(gap_ * x);
    }
    return scale_ * (l_ * sum + near_field);
  }

 private:
  static constexpr int kTerms = 52;
  using Coefficients = std::array<Complex, kTerms>;

  static Complex power_series(const Coefficients& coefficients, double x) {
    Complex sum = 0;
    double power = 1;
    for (const Complex coefficient : coefficients) {
      sum += coefficient * power;
      if (std::norm(coefficient * power) < kSquaredTolerance) break;
      power *= x;
    }
    return sum;
  }

  /// exp(iz) H0(z) by its power series, which keeps eight digits up to |z| = 14.
  static Complex scaled_hankel(Complex z) {
    const Complex step = -0.25 * z * z;
    Complex term = 1, j0 = 1, rest = 0;
    double harmonic = 0;
    for (double k = 1; std::norm(term) > kSquaredTolerance; ++k) {
      term *= step * (1 / (k * k));
      harmonic += 1 / k;
      j0 += term;
      rest += harmonic * term;
    }
    return (j0 -
            2.0 * kI / kernels::kPi * ((std::log(0.5 * z) + std::numbers::egamma) * j0 - rest)) *
           std::exp(kI * z);
  }

  Complex air_wave(double x) const {
    const Complex inverse_width = inverse_width_ / x;
    Complex term = norton_attenuation(-kI * root_gap_ * std::sqrt(x)), sum = term, power = 1;
    const double negligible = kSquaredTolerance * std::norm(term);
    double binomial = 1;
    for (int j = 1; j <= 24; ++j) {
      term = (j - 0.5) * inverse_width * (term - power);
      power *= ratio_;
      binomial *= (0.5 - j) / j;
      sum += binomial * term;
      if (std::norm(binomial * term) < negligible) break;
    }
    return front_ * sum;
  }

  Complex ground_wave(double x) const {
    const Complex u = first_term_ / x, v = l_ * u * u;
    const double nearest = x * near_rate_;
    if (nearest >= 32) {
      Complex before = -1, term = u, sum = u;
      for (int n = 2; n < 34 && std::norm(term) > kSquaredTolerance * std::norm(u); ++n) {
        before = (1.0 - 2 * n) * u * term - (n - 1.0) * (n - 1.0) * v * before;
        std::swap(before, term);
        sum += term;
      }
      return sum;
    }
    static const std::array kRules{kernels::gauss_laguerre(10), kernels::gauss_laguerre(22),
                                   kernels::gauss_laguerre(60)};
    Complex sum = 0;
    for (const auto& [t, weight] : kRules[nearest >= 14 ? 0 : nearest >= 6 ? 1 : 2]) {
      const Complex slope = u + v * t, base = 1.0 + (u + slope) * t;
      sum += weight * slope / (base * std::sqrt(base));
    }
    return sum;
  }

  Complex n_, tau_, tau2_, k_, l_, pole_, scale_, gap_, root_gap_, inverse_width_, ratio_, front_,
      first_term_;
  double near_rate_, far_rate_;
  Coefficients a_, d_;
};

}  // namespace

void surface_wave_norton(const kernels::Job& batch, std::span<Complex> attenuation) {
  const kernels::surface_wave::Call row(batch);
  const double k = kernels::kWavenumberPerHertz * row.input("frequency")[0];
  const Complex n2 = complex_permittivity(row.earth());
  const Complex v = std::sqrt(-0.5 * kI * k) * std::sqrt(n2 - 1.0) / n2;
  for (std::size_t i = 0; i < row.size; ++i) {
    attenuation[i] = norton_attenuation(v * std::sqrt(row.input("distance")[i]));
  }
}

void surface_wave_exact(const kernels::Job& batch, std::span<Complex> attenuation) {
  const kernels::surface_wave::Call row(batch);
  const double k = kernels::kWavenumberPerHertz * row.input("frequency")[0];
  const ScalarWise wise(complex_permittivity(row.earth()));
  for (std::size_t i = 0; i < row.size; ++i)
    attenuation[i] = wise.attenuation(k * row.input("distance")[i]);
}

}  // namespace groundsweep::bench
