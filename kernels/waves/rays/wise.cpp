// Wise's expansion in 1/r2 (Burrows 1937, eqs. 24 to 26), for vertical polarization.
#include <array>

#include "kernels/waves/factor.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/waves/rays/wise.cpp"
#include <hwy/foreach_target.h>

#include "kernels/waves/rays/norton-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

/// The smallest term comes at about the numerical distance p, and is about exp(-p) of the first.
/// A series that is still falling after this many has long passed kNegligible.
constexpr int kMaxOrder = 36;
constexpr double kNegligible = 1e-12;

/// Yields the Taylor coefficients of (1 + R) cos²ξ in t, where the sine of the elevation is
/// s + unit·t. The unit is the distance to the nearest singularity, so nothing overflows.
class ReflectionSeries {
 public:
  ReflectionSeries(const RayGround& surface, const Rays& rays, const Incidence& wave,
                   const Real& unit)
      : sine_(rays.sine),
        cosine2_(square(rays.distance * rays.inverse_reflected)),
        unit_(unit),
        inverse_root2_(unit / ((surface.base.permittivity - 1.0) + square(rays.sine))),
        inverse_sum_(0.5 * wave.one_plus_r_per_sine) {
    impedance_[0] = wave.impedance;
    ratio_[0] = wave.one_plus_r;
  }

  Complex next() {
    const int j = count_++;
    if (j > 0) extend(j);
    Complex value = cosine2_ * ratio_[j];
    if (j > 0) value -= 2.0 * sine_ * unit_ * ratio_[j - 1];
    if (j > 1) value -= square(unit_) * ratio_[j - 2];
    return value;
  }

 private:
  void extend(int j) {
    // Δ obeys (n² - 1 + s²) Δ' = s Δ.
    Complex impedance = (3.0 - 2 * j) * sine_ * impedance_[j - 1];
    if (j > 1) impedance += (3.0 - j) * unit_ * impedance_[j - 2];
    impedance_[j] = impedance * inverse_root2_ * (1.0 / j);
    // (s + Δ)(1 + R) = 2s.
    Complex rest = unit_ * (j == 1 ? 2.0 - ratio_[0] : -ratio_[j - 1]);
    for (int i = 1; i <= j; ++i) rest -= impedance_[i] * ratio_[j - i];
    ratio_[j] = rest * inverse_sum_;
  }

  Real sine_, cosine2_, unit_;
  Complex inverse_root2_, inverse_sum_;
  std::array<Complex, 2 * kMaxOrder + 1> impedance_, ratio_;
  int count_ = 0;
};

/// Yields the terms g(n+1)/(-ir2)^n of eq. 24, from eq. 25 on Taylor series. Each order uses up two
/// coefficients of the one before, so only the last two of each are kept.
class WiseTerms {
 public:
  WiseTerms(const RayGround& surface, const Rays& rays, const Incidence& wave, const Real& unit)
      : series_(surface, rays, wave, unit),
        inverse_range_(rays.inverse_reflected),
        slope_(rays.sine / unit),
        curvature_(square(rays.distance * rays.inverse_reflected / unit)) {}

  Complex next() {
    if (count_ > 0) feed();
    return feed();
  }

 private:
  /// Takes one more coefficient of g(1) through every order that it reaches.
  Complex feed() {
    Complex newest = series_.next();
    for (int n = 1, j = count_ - 2;; ++n, j -= 2) {
      auto& [oldest, middle] = last_two_[n - 1];
      if (j < 0) {
        (j == -2 ? oldest : middle) = newest;
        break;
      }
      const Complex sum = (n * (n - 1.0) - j * (j + 1.0)) * oldest -
                          (2.0 * (j + 1) * (j + 1)) * slope_ * middle +
                          ((j + 1.0) * (j + 2)) * curvature_ * newest;
      oldest = middle;
      middle = newest;
      newest = times_i(sum) * (inverse_range_ * (0.5 / n));
    }
    ++count_;
    return newest;
  }

  ReflectionSeries series_;
  Real inverse_range_, slope_, curvature_;
  std::array<std::array<Complex, 2>, kMaxOrder + 1> last_two_;
  int count_ = 0;
};

struct TruncatedSum {
  Complex value;
  Real error_squared;  ///< From the larger of the last term kept and the first left out.
};

/// The first three terms hold the radiation, induction and static fields, and are always kept.
HWY_NOINLINE TruncatedSum sum_to_smallest_term(WiseTerms terms, const Mask& wanted) {
  Complex total(0.0), term;
  for (int order = 0; order <= 2; ++order) total += term = terms.next();
  Real smallest = norm(term), previous = smallest;
  TruncatedSum best{total, smallest};
  Mask running = wanted, just_kept = wanted;
  for (int order = 3; order <= kMaxOrder && any(running); ++order) {
    total += term = terms.next();
    const Real size = norm(term);
    // Past the static field, the size of the second-order term says nothing about the error.
    const Real pair = order == 3 ? size : max(size, previous);
    best.error_squared = select(just_kept, pair, best.error_squared);
    just_kept = running & (size < smallest);
    smallest = select(just_kept, size, smallest);
    best = {select(just_kept, total, best.value), select(just_kept, size, best.error_squared)};
    // One term may be small or rise by chance. Two in a row settle it.
    const Mask diverging = (size > previous) & (previous > smallest);
    running = running & !diverging & (pair > kNegligible * kNegligible * norm(total));
    previous = size;
  }
  return best;
}

void wise_kernel(const Links& links, const Factors& factors) {
  const auto prepare = [&](RowLanes& lanes) {
    return RayGround(links.earth, lanes, Polarization::kVertical);
  };
  const auto evaluate = [&](const Lanes& lanes, const RayGround& surface) {
    const Rays rays = read_rays(links.geometry, lanes, surface.base);
    const Incidence wave = incidence(surface, rays);
    const Real unit = sqrt(min(min(norm(wave.sum), wave.contrast), 1.0));
    // With no ground, or a perfect one, R is constant and the series ends after three terms.
    const Mask constant = surface.least_sine > 0.0;
    const TruncatedSum sum = sum_to_smallest_term({surface, rays, wave, unit}, !constant);
    const Complex ground_part = select(
        constant, select(surface.base.perfect, 2.0, 1.0) * image_wave(rays, true), sum.value);
    const Complex factor = with_dipole_and_image(rays, true, ground_part);

    const Real squared = norm(factor);
    const Real error_squared = sum.error_squared * square(rays.direct * rays.inverse_reflected);
    // Where the series has only just begun to fall, its error is up to three of its smallest terms.
    const Mask converged = error_squared < 0.5 * kValidityTolerance * kValidityTolerance * squared;
    const Mask holds = constant | (converged & lateral_wave_is_small(surface, rays, wave, squared));
    write_formula(links, factors, lanes, rays, factor, kNegligible,
                  holds & surface.in_domain & in_domain(rays));
  };
  for_each_vector(links.size, prepare, evaluate);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(wise_kernel);

void wise_factor(const Links& links, const Factors& factors) {
  if (links.polarization == Polarization::kVertical)
    return HWY_DYNAMIC_DISPATCH(wise_kernel)(links, factors);
  std::fill_n(factors.value.re, links.size, kNaN);
  std::fill_n(factors.value.im, links.size, kNaN);
  if (factors.error_bound != nullptr) std::fill_n(factors.error_bound, links.size, kNaN);
  std::fill_n(factors.status, links.size, kOutsideValidity);
}

}  // namespace groundsweep::kernels
#endif
