// The modes of a surface that may trap a wave. Most still lie in a row near arg t = -60°. One
// strays from it, towards t = q² + 1/2q, and may be anywhere up to the real axis. fock.h defines
// the symbols.

#if defined(GROUNDSWEEP_SPHERE_TRAPPING_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SPHERE_TRAPPING_INL_H
#undef GROUNDSWEEP_SPHERE_TRAPPING_INL_H
#else
#define GROUNDSWEEP_SPHERE_TRAPPING_INL_H
#endif

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

#include "kernels/waves/sphere/roots-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

struct Stray {
  std::complex<double> t;
  std::complex<double> gap;  ///< t - q², which the residue is divided by.
  double error = 0;          ///< Of the gap, relative to it.
};

inline bool is_same_root(std::complex<double> a, std::complex<double> b) {
  return std::norm(a - b) < 1e-13 * (1 + std::norm(a));
}

/// From this Re q³ on, the trapped wave leaks by under 1e-17, and a series gives it.
inline bool is_trapped_firmly(std::complex<double> q) { return (q * q * q).real() > 30; }

/// Since dt/dq = 1/(t - q²), the gap g has g (2q + g′) = 1. That gives its series in 1/q³.
inline Stray firmly_trapped_root(std::complex<double> q) {
  constexpr auto kTerms = [] {
    std::array<double, 22> terms{0.5};
    for (std::size_t k = 1; k < terms.size(); ++k) {
      for (std::size_t j = 0; j < k; ++j)
        terms[k] += terms[j] * terms[k - 1 - j] * (3 * static_cast<double>(j) + 1) / 2;
    }
    return terms;
  }();
  const std::complex<double> inverse = 1.0 / q;
  const std::complex<double> gap =
      inverse * first_lane(polynomial(Complex(inverse * inverse * inverse), kTerms));
  return {q * q + gap, gap, 0};
}

/// All but the last two of about the first `count` roots, by their size, and without a firmly
/// trapped one. The arctangent's cut crosses the row near |t| = |q|², so each side of that has its
/// own branch, and rings of guesses round q² catch what both miss.
HWY_NOINLINE inline std::vector<std::complex<double>> trapping_roots(std::complex<double> q,
                                                                     std::size_t count) {
  const double reach = std::pow(1.5 * kPi * static_cast<double>(count - 2), 2.0 / 3),
               crossing = std::norm(q);
  const bool firm = is_trapped_firmly(q);
  std::vector<std::complex<double>> roots;
  const auto polish = [&](const Complex& guesses, const Mask& wanted) {
    if (!any(wanted)) return;
    constexpr int kMostSteps = 30;
    const Complex found = polished_roots(q, select(wanted, guesses, Complex(kNaN)), kMostSteps);
    double re[kLanes], im[kLanes];
    store(found.re, re);
    store(found.im, im);
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      const std::complex<double> t(re[lane], im[lane]);
      const auto is_known = [&](std::complex<double> other) { return is_same_root(t, other); };
      if (std::norm(t) < reach * reach && !(firm && is_known(firmly_trapped_root(q).t)) &&
          std::ranges::none_of(roots, is_known))
        roots.push_back(t);
    }
  };

  constexpr int kPhaseSteps = 4;
  constexpr double kOverlap = 2;
  const auto size_of_root = [](std::size_t s) {
    return std::pow(1.5 * kPi * static_cast<double>(s), 2.0 / 3);
  };
  for (std::size_t first = 0; first < count; first += kLanes) {
    if (size_of_root(first + kLanes + 1) > crossing - kOverlap) {
      const Complex outer = row_of_guesses(q, first, 0, kPhaseSteps);
      polish(outer, abs(outer) > crossing - kOverlap);
    }
    if (size_of_root(first) < crossing + kOverlap) {
      const Complex inner = row_of_guesses(q, first, kPi / 2, kPhaseSteps);
      polish(inner, abs(inner) < crossing + kOverlap);
    }
  }
  constexpr std::size_t kOnRings = 32;
  constexpr double kRingsFrom = 1;  // Under this |q|², the outer branch finds every root.
  for (std::size_t first = 0; first < kOnRings && crossing > kRingsFrom && crossing < reach + 4;
       first += kLanes) {
    // A spiral, from 0.25 to 4 over |q|.
    const Real place = lane_numbers() + static_cast<double>(first);
    const Complex offset = exp(Complex{0.09, 2.4} * place) * (0.25 / std::sqrt(crossing));
    polish(Complex(q * q + 0.5 / q) + offset, every_lane(true));
  }
  std::ranges::sort(roots, {}, [](std::complex<double> t) { return std::norm(t); });
  return roots;
}

/// The root that is furthest from the row, if one has left it.
HWY_NOINLINE inline std::optional<Stray> stray_root(std::complex<double> q) {
  if (!may_trap(q)) return std::nullopt;
  if (is_trapped_firmly(q)) return firmly_trapped_root(q);
  constexpr double kAmongTheFirst = 9;  // Of |q|².
  const auto angle = [](std::complex<double> t) { return std::arg(t); };
  const std::complex<double> t = std::norm(q) < kAmongTheFirst
                                     ? std::ranges::max(trapping_roots(q, 16), {}, angle)
                                     : first_lane(polished_roots(q, q * q + 0.5 / q, 12));
  if (!(angle(t) > -kPi / 3)) return std::nullopt;
  // The Airy function's error moves t by 2e-13 of itself.
  return Stray{t, t - q * q, 4e-13 * std::abs(t / (t - q * q))};
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
