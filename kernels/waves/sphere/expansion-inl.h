// Every way to Fock's V ends in a sum of exponentials in x, whose terms serve a band of distances.

#if defined(GROUNDSWEEP_SPHERE_EXPANSION_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SPHERE_EXPANSION_INL_H
#undef GROUNDSWEEP_SPHERE_EXPANSION_INL_H
#else
#define GROUNDSWEEP_SPHERE_EXPANSION_INL_H
#endif

#include <array>
#include <complex>
#include <optional>
#include <utility>
#include <vector>

#include "kernels/core/simd/complex-inl.h"
#include "kernels/core/simd/lanes-inl.h"
#include "kernels/waves/sphere/fock.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// Complex numbers, appended a vector at a time.
struct ComplexList {
  std::vector<double> re, im;

  std::size_t size() const { return re.size(); }
  std::complex<double> operator[](std::size_t i) const { return {re[i], im[i]}; }
  Complex vector_at(std::size_t i) const { return {load(&re[i]), load(&im[i])}; }
  void resize(std::size_t size) { re.resize(size), im.resize(size); }

  void append(const Complex& z) {
    resize(size() + kLanes);
    store(z.re, &re[size() - kLanes]);
    store(z.im, &im[size() - kLanes]);
  }
};

/// The term of a stray root, exp(exponent - i(x - centre)t). It is kept apart, since it turns and
/// dies at a rate of its own.
struct TrappedTerm {
  std::complex<double> t, exponent;
  double error = 0;  ///< Relative to it.
};

/// V = √x exp(log_scale + decay·(x - centre)) Σ weight·exp(-i(x - centre)·node), for x in the band.
struct Expansion {
  double from = 0, to = 0;  ///< The band, without its upper end.
  double centre = 0;
  double log_scale = 0, decay = 0;
  ComplexList nodes, weights;
  /// The nodes' second difference is i times this. Zero if they are not on a parabola.
  double chirp = 0;
  bool lacks_direct_wave = false;
  std::optional<TrappedTerm> trapped;  ///< V has √x times that too.
  /// Bounds on the error of the sum, and on that of a phase from rounding.
  double error = 0, phase_error = 0;
  /// Off a parabola, the offset from which each term has died.
  std::vector<double> lives;
  /// The sum as a series of Chebyshev polynomials over the band, once it has been asked for.
  ComplexList series;
  double series_error = 0;

  /// Once the terms are in place.
  void bound_error(const FockLink& link) {
    // Each is about twice the worst that the oracle shows. A parabola's terms are smooth, so most
    // of their error cancels as they do.
    constexpr double kPhaseError = 5e-15, kParabolaError = 2e-13, kSeriesError = 1e-11;
    // The rays' phases are about y²/x, and that of a mode is xt, with |t| about 2.
    phase_error =
        kPhaseError * ((link.y1 + link.y2) * (link.y1 + link.y2) / from + to * (2 + link.y2));
    Real size = 0.0;
    for (std::size_t j = 0; j < weights.size(); j += kLanes) size += abs(weights.vector_at(j));
    error = sum_of_lanes(size) * (phase_error + (chirp != 0 ? kParabolaError : kSeriesError));
    if (chirp != 0) return;
    const double negligible = 0.1 * kSeriesError * sum_of_lanes(size);
    lives.resize(weights.size());
    for (std::size_t j = 0; j < weights.size(); j += kLanes) {
      const Real fall = -nodes.vector_at(j).im,
                 excess = 0.5 * log(norm(weights.vector_at(j)) / (negligible * negligible));
      store(select(fall > 0.0, excess / fall, kInfinity), &lives[j]);
    }
  }

  void start(double first, double last, double middle) {
    from = first, to = last, centre = middle;
    log_scale = decay = chirp = 0;
    lacks_direct_wave = false;
    trapped.reset();
    nodes.resize(0);
    weights.resize(0);
    series.resize(0);
  }

  /// Makes every value NaN.
  void fail() {
    chirp = 0;
    nodes.append(Complex(0.0));
    weights.append(Complex(kNaN));
  }

  /// The sum alone, at one offset x - centre, with the terms across the lanes.
  std::complex<double> sum(double offset) const {
    Complex total(0.0);
    for (std::size_t j = 0; j < nodes.size(); j += kLanes) {
      const Complex weight = weights.vector_at(j);
      total += offset == 0 ? weight : weight * exp(times_minus_i(nodes.vector_at(j)) * offset);
    }
    return sum_of_lanes(total);
  }
};

/// The same with the offsets across the lanes.
HWY_NOINLINE HWY_FLATTEN inline Complex sum_across_points(const Expansion& expansion,
                                                          const Real& offset) {
  const auto wave = [&](std::complex<double> t) { return exp(times_minus_i(t) * offset); };
  const std::size_t last = expansion.nodes.size() - 1;
  Complex total(0.0);
  if (expansion.chirp == 0) {
    const double nearest = -max_of_lanes(-offset);
    for (std::size_t j = 0; j <= last; ++j) {
      if (!(expansion.lives[j] < nearest))
        total += Complex(expansion.weights[j]) * wave(expansion.nodes[j]);
    }
    return total;
  }
  // Horner's rule. Along a parabola the ratio of neighbouring waves changes by a real factor.
  Complex ratio = wave(expansion.nodes[last] - expansion.nodes[last - 1]);
  const Real change = exp(-expansion.chirp * offset);
  total = expansion.weights[last];
  for (std::size_t j = last; j-- > 0; ratio = ratio * change) {
    total = mul_add(total, ratio, Complex(expansion.weights[j]));
  }
  return total * wave(expansion.nodes[0]);
}

/// Over an octave of x the series gains a factor of 5.8 with each term, unless its phase turns
/// fast.
inline constexpr std::size_t kSeriesTerms = 16;

/// Makes the band's Chebyshev series, which costs a point far less than its exponentials do.
HWY_NOINLINE inline void condense(Expansion& band) {
  using Row = std::array<double, kSeriesTerms>;
  // cos(jθ) at each of Chebyshev's angles θ, and then those cosines for j = 1.
  static const auto cosines = [] {
    std::array<Row, kSeriesTerms + 1> made{};
    for (std::size_t k = 0; k < kSeriesTerms; ++k) {
      for (std::size_t j = 0; j < kSeriesTerms; ++j)
        made[k][j] = std::cos(kPi / kSeriesTerms * static_cast<double>(j * (2 * k + 1)) / 2);
      made.back()[k] = made[k][1];
    }
    return made;
  }();
  const double half = (band.to - band.from) / 2, middle = band.from + half - band.centre;
  Row re, im;
  for_each_vector(kSeriesTerms, [&](const Lanes& lanes) {
    lanes.write(Sink{re.data(), im.data()},
                sum_across_points(band, middle + half * lanes.read(cosines.back().data())));
  });
  for (std::size_t j = 0; j < kSeriesTerms; j += kLanes) {
    Complex terms(0.0);
    for (std::size_t k = 0; k < kSeriesTerms; ++k)
      terms += Complex{re[k], im[k]} * load(&cosines[k][j]);
    band.series.append(terms * (2.0 / kSeriesTerms));
  }
  band.series_error = std::sqrt(std::norm(band.series[kSeriesTerms - 1]) +
                                std::norm(band.series[kSeriesTerms - 2]));
}

HWY_INLINE Complex sum_of_series(const Expansion& band, const Real& x) {
  const Real twice = (2.0 * x - (band.from + band.to)) * (2 / (band.to - band.from));
  Complex next(0.0), after(0.0);  // Clenshaw's recurrence.
  for (std::size_t j = kSeriesTerms - 1; j > 0; --j)
    after = std::exchange(next, Complex(band.series[j]) - after + twice * next);
  return 0.5 * (Complex(band.series[0]) + twice * next) - after;
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
