// The parabola of parabola-inl.h for two low antennas, scaled by the distance: t = τ/x. Its nodes τ
// and their factors exp(-iτ) are then constants, and √x A at a node is a smooth function of x^1.5
// alone. A Chebyshev series stands for that, so no point needs an Airy function or an exponential:
//
//     V = √(i/π) ∫ exp(-iτ) u(y1) u(y2)/(√x A - √x q) dτ
#include "kernels/waves/sphere/scattered_links.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>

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

// Within those limits, these leave an error of 1e-13 of the sum of the terms' sizes. Measured.
constexpr std::size_t kNodes = 32, kSlopeTerms = 14, kMostPowers = 16, kCurvatureTerms = 6;
constexpr double kStep = 0.36, kClearance = 2.1, kErrorOfTerms = 4e-13;

struct ScaledParabola {
  std::array<Number, kNodes> nodes, weights;
  std::array<std::array<Number, kSlopeTerms>, kNodes> log_slopes{};  ///< The series of √x A.
  /// What the power τ^j of the height gains adds to the terms' sizes, where (y1 + y2)² = x.
  std::array<double, kMostPowers> shares{};

  HWY_NOINLINE ScaledParabola() {
    const Number turn = std::polar(1.0, -kPi / 4), step = Number(0, -kStep) * turn;
    for (std::size_t k = 0; k < kNodes; ++k) {
      const Number p = kClearance * turn + step * (static_cast<double>(k) - (kNodes - 1) / 2.0);
      nodes[k] = -p * p;
      weights[k] = -2.0 * step * p * std::exp(Number(0, -1) * nodes[k]) / (turn * std::sqrt(kPi));
    }
    for (std::size_t sample = 0; sample < kSlopeTerms; ++sample) add_sample(sample);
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

 private:
  /// At one of Chebyshev's points.
  void add_sample(std::size_t sample) {
    const double angle = kPi * (static_cast<double>(sample) + 0.5) / kSlopeTerms;
    const double x = kFarthest * std::pow(0.5 + 0.5 * std::cos(angle), 2.0 / 3);
    std::array<double, kNodes> re, im;
    for (std::size_t k = 0; k < kNodes; ++k)
      re[k] = nodes[k].real() / x, im[k] = nodes[k].imag() / x;
    const Sink column{re.data(), im.data()};
    for (std::size_t first = 0; first < kNodes; first += kLanes) {
      const Lanes lanes(first, kNodes);
      lanes.write(column, HeightWave(lanes.read(column), kOutgoing).log_slope() * std::sqrt(x));
    }
    for (std::size_t j = 0; j < kSlopeTerms; ++j) {
      const double factor =
          (j == 0 ? 1.0 : 2.0) / kSlopeTerms * std::cos(static_cast<double>(j) * angle);
      for (std::size_t k = 0; k < kNodes; ++k) log_slopes[k][j] += factor * Number(re[k], im[k]);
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

  std::array<Real, kSlopeTerms> chebyshev;
  chebyshev[0] = 1.0;
  chebyshev[1] = x * root * (2 / (kFarthest * std::sqrt(kFarthest))) - 1.0;
  for (std::size_t j = 2; j < kSlopeTerms; ++j)
    chebyshev[j] = 2.0 * chebyshev[1] * chebyshev[j - 1] - chebyshev[j - 2];

  // A large q makes 1/(A - q) nearly -1/q, which adds nothing to the integral but its rounding.
  const Complex scaled_q = q * root;
  const Mask large = norm(scaled_q) > 1.0;
  Complex sum(0.0);
  Real sizes = 0.0;
  for (std::size_t k = 0; k < kNodes; ++k) {
    Complex a = parabola.log_slopes[k][0], gain = gains[powers - 1];
    for (std::size_t j = 1; j < kSlopeTerms; ++j)
      a += Complex(parabola.log_slopes[k][j]) * chebyshev[j];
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
  for_each_vector(size, [&](const Lanes& lanes) {
    const Real x = lanes.read(distances), y2 = lanes.read(links.y2);
    const Mask traps_none = lanes.read(links.q_im) <= kTrapsFrom * max(lanes.read(links.q_re), 0.0);
    const Mask served = traps_none & (x > 1e-30) & (x < kFarthest) & (y2 < kHighest) &
                        (square(lanes.read(links.y1) + y2) <= x);
    lanes.write(out.log_scale, 0.0);
    if (any(served))
      return sum_parabola(parabola, lanes, links, part, served, select(served, x, 1.0), out);
    lanes.write(Sink{out.re, out.im}, Complex(0.0));
    lanes.write(out.error, kInfinity);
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
