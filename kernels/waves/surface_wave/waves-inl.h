// The two waves G of contrast-inl.h, wherever the power series have lost too many digits. The
// asymptotic series alone would leave a gap, so each wave has an integral form that closes it.

#if defined(GROUNDSWEEP_SURFACE_WAVE_WAVES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SURFACE_WAVE_WAVES_INL_H
#undef GROUNDSWEEP_SURFACE_WAVE_WAVES_INL_H
#else
#define GROUNDSWEEP_SURFACE_WAVE_WAVES_INL_H
#endif

#include <array>

#include "kernels/core/special/faddeeva-inl.h"
#include "kernels/core/special/gauss.h"
#include "kernels/waves/surface_wave/series-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// Series A is summed below this x, where |c₁| < 4.2. From it on, |c₂ - c₁| > 19.
inline constexpr double kSeriesAUpTo = 14;

/// Series D loses a factor exp|c₂|, which leaves 1e-11 here.
inline constexpr double kSeriesDUpTo = 12;

/// Series C and F are good to about exp(-|c₁|), which passes 1e-12 here.
inline constexpr double kAsymptoticFrom = 32;

inline constexpr double kWaveTolerance = 1e-12;

/// The wave through the air: G(1) for x ≥ kSeriesAUpTo.
class AirWave {
 public:
  explicit AirWave(const Contrast& c) {
    const Complex gap = air_pole_gap(c);
    root_gap_ = sqrt(Complex{gap.re, abs(gap.im)});
    inverse_width_ = 1.0 / times_i(2.0 * c.pole);
    ratio_ = gap * inverse_width_;
    front_ = sqrt_of_right_half(1.0 + ratio_);
  }

  /// Expands the far pole's factor about the near pole. Each term is then an incomplete gamma
  /// function, the first of them Sommerfeld's attenuation function, and the rest follow upwards.
  HWY_INLINE Complex at(const Real& x) const {
    const Complex inverse_width = inverse_width_ * (1.0 / x);  // 1/(c₂ - c₁).
    Complex term = attenuation_function(root_gap_ * sqrt(x));
    Complex total = term, power(1.0);
    const Real negligible = norm(term) * (kWaveTolerance * kWaveTolerance);
    for (const Step& step : kSteps) {
      term = (step.order * inverse_width) * (term - power);
      power *= ratio_;
      const Complex addend = step.binomial * term;
      total += addend;
      if (!any(norm(addend) > negligible)) break;
    }
    return front_ * total;
  }

 private:
  struct Step {
    double order, binomial;  // j - 1/2, and -1/2 choose j.
  };

  /// The series is asymptotic, and at kSeriesAUpTo its smallest term is about the last of these.
  static constexpr auto kSteps = [] {
    std::array<Step, 24> steps{};
    double j = 1, binomial = 1;
    for (Step& step : steps) {
      binomial *= (0.5 - j) / j;
      step = {j - 0.5, binomial};
      ++j;
    }
    return steps;
  }();

  Complex root_gap_, inverse_width_, ratio_, front_;
};

/// The wave through the ground: G(n) for |c₂| ≥ kSeriesDUpTo.
class LateralWave {
 public:
  explicit LateralWave(const Contrast& c)
      : first_term_(1.0 / times_i(c.n * c.l)), l_(c.l), gap_(abs(c.n - c.pole)) {}

  /// The value in the lanes of `wanted`.
  HWY_INLINE Complex at(const Real& x, const Mask& wanted) const {
    const Real inverse_x = select(wanted, 1.0 / x, 0.0);
    const Complex u = first_term_ * inverse_x;
    const double nearest = -max_of_lanes(select(wanted, -gap_ * x, -kInfinity));  // The least |c₁|.
    if (nearest >= kAsymptoticFrom) return asymptotic_series(u, l_, kWaveTolerance).value;
    return integrate(u, nearest);
  }

 private:
  /// G by parts is the integral of exp(-t) (u + vt) (1 + 2ut + vt²)^(-3/2), with v = 1/(c₁c₂).
  /// N Laguerre nodes leave an error of about exp(-√(8N|c₁|)), and |c₁| is over 2.
  Complex integrate(const Complex& u, double nearest) const {
    static const std::array kRules{gauss_laguerre(10), gauss_laguerre(22), gauss_laguerre(60)};
    const Complex v = l_ * square(u);
    Complex total(0.0);
    for (const auto& [t, weight] : kRules[nearest >= 14 ? 0 : nearest >= 6 ? 1 : 2]) {
      const Complex slope = u + v * t, base = 1.0 + (u + slope) * t;
      total += weight * slope / (base * sqrt(base));
    }
    return total;
  }

  Complex first_term_, l_;
  Real gap_;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
