// The parabola of parabola-inl.h for two low antennas, scaled by the distance: t = τ/x. Its nodes τ
// and their factors exp(-iτ) are then constants, and √x A at a node is a smooth function of x^1.5
// alone. A Chebyshev series stands for that, so no point needs an Airy function or an exponential:
//
//     V = √(i/π) ∫ exp(-iτ) u(y1) u(y2)/(√x A - √x q) dτ
//
// On the ground the sum is Σ ω/(β + σ), with σ = √x q exp(3πi/4), Σ ω = 0, and Re σ ≥ 0 for every
// half-space. Weideman's (1994) variable Z = (L - σ)/(L + σ) makes each term a geometric series:
//
//     V = 2L/(L + σ)² Σ Zⁿ Σ ω ρⁿ⁺¹,    ρ = (L - β)/(L + β)
//
// Its coefficients are Chebyshev series too, which shorten as n grows, and it has one quotient.
#include "kernels/waves/sphere/scattered_links.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <functional>
#include <numbers>
#include <span>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/waves/sphere/scattered_links.cpp"
#include <hwy/foreach_target.h>

#include "kernels/core/simd/lanes-inl.h"
#include "kernels/core/simd/rough-inl.h"
#include "kernels/waves/sphere/height_gain-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using Number = std::complex<double>;

constexpr double kFarthest = 2, kHighest = 0.5;

constexpr std::size_t kSlopeTerms = 14;
using Series = std::array<Number, kSlopeTerms>;

template <std::size_t kCount>
struct ParabolaRule {
  using Numbers = std::array<Number, kCount>;
  Numbers nodes, weights;

  ParabolaRule(double spacing, double clearance) {
    const Number turn = std::polar(1.0, -kPi / 4), step = Number(0, -spacing) * turn;
    for (std::size_t k = 0; k < kCount; ++k) {
      const Number p = clearance * turn + step * (static_cast<double>(k) - (kCount - 1) / 2.0);
      nodes[k] = -p * p;
      weights[k] = -2.0 * step * p * std::exp(Number(0, -1) * nodes[k]) / (turn * std::sqrt(kPi));
    }
  }

  /// Makes a Chebyshev series of each of the numbers that make(√x A at the nodes) gives.
  template <class Make>
  HWY_NOINLINE void expand(std::span<Series> series, const Make& make) const {
    for (std::size_t sample = 0; sample < kSlopeTerms; ++sample) {
      const double angle = kPi * (static_cast<double>(sample) + 0.5) / kSlopeTerms;
      const auto values =
          make(log_slopes(kFarthest * std::pow(0.5 + 0.5 * std::cos(angle), 2.0 / 3)));
      for (std::size_t j = 0; j < kSlopeTerms; ++j) {
        const double factor =
            (j == 0 ? 1.0 : 2.0) / kSlopeTerms * std::cos(static_cast<double>(j) * angle);
        for (std::size_t k = 0; k < series.size(); ++k) series[k][j] += factor * values[k];
      }
    }
  }

 private:
  Numbers log_slopes(double x) const {
    std::array<double, kCount> re, im;
    for (std::size_t k = 0; k < kCount; ++k)
      re[k] = nodes[k].real() / x, im[k] = nodes[k].imag() / x;
    const Sink column{re.data(), im.data()};
    for (std::size_t first = 0; first < kCount; first += kLanes) {
      const Lanes lanes(first, kCount);
      lanes.write(column, HeightWave(lanes.read(column), kOutgoing).log_slope() * std::sqrt(x));
    }
    Numbers slopes;
    for (std::size_t k = 0; k < kCount; ++k) slopes[k] = {re[k], im[k]};
    return slopes;
  }
};

/// The series in Z for two antennas on the ground. Its nodes cost a point nothing, so it has more.
struct GroundSeries {
  static constexpr double kL = 3;
  static constexpr std::size_t kPowers = 40;
  static constexpr Number kTurn{-std::numbers::sqrt2 / 2, std::numbers::sqrt2 / 2};

  std::array<Series, kPowers> coefficients{};
  std::array<std::size_t, kPowers> lengths{};  ///< Without the terms that do not matter.

  /// Of V (L + σ)², which is from 0.17 to 20. It is over twice the worst that was measured, and
  /// comes from the Airy functions.
  static Real error_at(const Real& x) { return 3e-11 + 2e-10 * square(square(min(x, 1.0))); }

  HWY_NOINLINE GroundSeries() {
    const ParabolaRule<48> rule(0.26, 1.9);
    rule.expand(coefficients, [&](const auto& slopes) {
      std::array<Number, kPowers> sums{};
      for (std::size_t k = 0; k < slopes.size(); ++k) {
        const Number beta = -kTurn * slopes[k], ratio = (kL - beta) / (kL + beta);
        Number term = -2 * kL * kTurn * rule.weights[k];
        for (Number& sum : sums) sum += term *= ratio;
      }
      return sums;
    });
    constexpr double kNegligible = 1e-12;
    for (std::size_t n = 0; n < kPowers; ++n) {
      for (std::size_t j = 0; j < kSlopeTerms; ++j) {
        if (std::norm(coefficients[n][j]) > kNegligible * kNegligible) lengths[n] = j + 1;
      }
    }
  }
};

// Within the limits above, these leave an error of 1e-13 of the sum of the terms' sizes. Measured.
constexpr std::size_t kNodes = 32, kMostPowers = 16, kCurvatureTerms = 6;
constexpr double kStep = 0.36, kClearance = 2.1, kErrorOfTerms = 4e-13;

struct ScaledParabola : ParabolaRule<kNodes> {
  std::array<Series, kNodes> slopes{};  ///< The series of √x A.
  /// What the power τ^j of the height gains adds to the terms' sizes, where (y1 + y2)² = x.
  std::array<double, kMostPowers> shares{};

  HWY_NOINLINE ScaledParabola() : ParabolaRule(kStep, kClearance) {
    expand(slopes, std::identity());
    double whole = 0;
    for (const Number weight : weights) whole += std::abs(weight);
    for (std::size_t k = 0; k < kNodes; ++k) {
      double share = std::abs(weights[k]) / whole;
      for (std::size_t j = 0; j < kMostPowers; ++j) {
        shares[j] += share;
        share *= std::abs(nodes[k]) / static_cast<double>((2 * j + 1) * (2 * j + 2));
      }
    }
  }
};

/// The coefficients of (t y²)^j (y³)^k in a solution of f″ = (t - y) f that starts as y^first, over
/// y^first. For a slope each is multiplied by its power of y.
constexpr auto standing_series(int first, FockPart part) {
  std::array<std::array<double, kCurvatureTerms>, kMostPowers> values{}, slopes{};
  for (std::size_t j = 0; j < kMostPowers; ++j) {
    for (std::size_t k = 0; k < kCurvatureTerms; ++k) {
      const double n = first + static_cast<double>(2 * j + 3 * k);
      const double before = (j > 0 ? values[j - 1][k] : 0) - (k > 0 ? values[j][k - 1] : 0);
      values[j][k] = j + k == 0 ? 1 : before / (n * (n - 1));
      slopes[j][k] = n * values[j][k];
    }
  }
  return part == FockPart::kField ? values : slopes;
}

constexpr std::array kEvenSeries{standing_series(0, FockPart::kField),
                                 standing_series(0, FockPart::kSlopes)};
constexpr std::array kOddSeries{standing_series(1, FockPart::kField),
                                standing_series(1, FockPart::kSlopes)};

using Polynomial = std::array<Complex, kMostPowers>;

/// The standing wave u of low_standing_gain(), or its slope, in powers of τ.
HWY_INLINE void standing_polynomial(const Real& y, const Real& per_x, const Complex& q,
                                    FockPart part, std::size_t powers, Polynomial& out) {
  const bool slope = part == FockPart::kSlopes;
  const Real y3 = y * square(y), ratio = square(y) * per_x;
  Real even = slope ? select(y > 0.0, 1.0 / y, 0.0) : Real(1.0), odd = slope ? Real(1.0) : y;
  for (std::size_t j = 0; j < powers; ++j, even *= ratio, odd *= ratio)
    out[j] = even * polynomial(y3, kEvenSeries[slope][j]) -
             q * (odd * polynomial(y3, kOddSeries[slope][j]));
}

HWY_INLINE std::array<Real, kSlopeTerms> chebyshev_polynomials(const Real& x, const Real& root) {
  std::array<Real, kSlopeTerms> values;
  values[0] = 1.0;
  values[1] = x * root * (2 / (kFarthest * std::sqrt(kFarthest))) - 1.0;
  for (std::size_t j = 2; j < kSlopeTerms; ++j)
    values[j] = 2.0 * values[1] * values[j - 1] - values[j - 2];
  return values;
}

HWY_NOINLINE HWY_FLATTEN void sum_on_ground(const GroundSeries& series, const Lanes& lanes,
                                            const Complex& q, const Mask& served, const Real& x,
                                            const ScaledColumn& out) {
  const Real root = sqrt(x);
  const std::array<Real, kSlopeTerms> chebyshev = chebyshev_polynomials(x, root);
  const Complex sigma = q * root * Complex(GroundSeries::kTurn);
  const Complex inverse = 1.0 / (sigma + GroundSeries::kL);
  const Complex z = inverse * (2 * GroundSeries::kL) - 1.0;
  Complex sum(0.0);
  for (std::size_t n = GroundSeries::kPowers; n-- > 0;) {
    Complex coefficient = series.coefficients[n][0];
    for (std::size_t j = 1; j < series.lengths[n]; ++j)
      coefficient += Complex(series.coefficients[n][j]) * chebyshev[j];
    sum = mul_add(sum, z, coefficient);
  }
  lanes.write(Sink{out.re, out.im}, sum * square(inverse));
  lanes.write(out.error, select(served, GroundSeries::error_at(x) * norm(inverse), kInfinity));
}

HWY_NOINLINE HWY_FLATTEN void sum_parabola(const ScaledParabola& parabola, const Lanes& lanes,
                                           const FockColumns& links, FockPart part,
                                           const Mask& served, const Real& x,
                                           const ScaledColumn& out) {
  const Real y1 = select(served, lanes.read(links.y1), 0.0),
             y2 = select(served, lanes.read(links.y2), 0.0);
  const Complex q{lanes.read(links.q_re), lanes.read(links.q_im)};
  const Real root = sqrt(x), per_x = 1.0 / x;

  const double height = max_of_lanes(square(y1 + y2) * per_x);
  std::size_t powers = 1;
  for (double size = height;
       powers < kMostPowers && size * parabola.shares[powers] > 0.1 * kErrorOfTerms; size *= height)
    ++powers;
  // Over metal each slope starts one power later, and its coefficients are larger.
  if (part == FockPart::kSlopes && height > 0) powers = std::min(powers + 3, kMostPowers);
  Polynomial lower, higher, gains;
  standing_polynomial(y1, per_x, q, part, powers, lower);
  standing_polynomial(y2, per_x, q, part, powers, higher);
  for (std::size_t j = 0; j < powers; ++j) {
    gains[j] = lower[0] * higher[j];
    for (std::size_t i = 1; i <= j; ++i) gains[j] = mul_add(lower[i], higher[j - i], gains[j]);
  }

  const std::array<Real, kSlopeTerms> chebyshev = chebyshev_polynomials(x, root);

  // A large q makes 1/(A - q) nearly -1/q, which adds nothing to the integral but its rounding.
  const Complex scaled_q = q * root;
  const Mask large = norm(scaled_q) > 1.0;
  Complex sum(0.0);
  Real sizes = 0.0;
  for (std::size_t k = 0; k < kNodes; ++k) {
    Complex a = parabola.slopes[k][0], gain = gains[powers - 1];
    for (std::size_t j = 1; j < kSlopeTerms; ++j)
      a += Complex(parabola.slopes[k][j]) * chebyshev[j];
    for (std::size_t j = powers - 1; j-- > 0;)
      gain = mul_add(gain, Complex(parabola.nodes[k]), gains[j]);
    const Complex term =
        select(large, a, Complex(1.0)) / (a - scaled_q) * (gain * Complex(parabola.weights[k]));
    sum += term;
    sizes += rough_abs(term);
  }
  const Complex factor = select(large, 1.0 / scaled_q, Complex(1.0));
  lanes.write(Sink{out.re, out.im}, sum * factor);
  lanes.write(out.error,
              select(served, kErrorOfTerms * sizes * rough_root(norm(factor)), kInfinity));
}

void short_range_kernel(const FockColumns& links, FockPart part, const double* distances,
                        std::size_t size, const ScaledColumn& out) {
  static const ScaledParabola parabola;
  static const GroundSeries on_ground;
  for_each_vector(size, [&](const Lanes& lanes) {
    const Real x = lanes.read(distances), y2 = lanes.read(links.y2);
    const Complex q{lanes.read(links.q_re), lanes.read(links.q_im)};
    const Mask traps_none = q.im <= kTrapsFrom * max(q.re, 0.0);
    const Mask served = traps_none & (x > 1e-30) & (x < kFarthest) & (y2 < kHighest) &
                        (square(lanes.read(links.y1) + y2) <= x);
    lanes.write(out.log_scale, 0.0);
    if (!any(served)) {
      lanes.write(Sink{out.re, out.im}, Complex(0.0));
      lanes.write(out.error, kInfinity);
    } else if (part == FockPart::kField && !any(served & ((y2 > 0.0) | (q.re > -q.im)))) {
      sum_on_ground(on_ground, lanes, q, served, select(served, x, 1.0), out);
    } else {
      sum_parabola(parabola, lanes, links, part, served, select(served, x, 1.0), out);
    }
  });
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(short_range_kernel);

void fock_at_short_range(const FockColumns& links, FockPart part, const double* x, std::size_t size,
                         const ScaledColumn& out) {
  HWY_DYNAMIC_DISPATCH(short_range_kernel)(links, part, x, size, out);
}

}  // namespace groundsweep::kernels
#endif
