// The exact ground wave: Wise's series and the two waves, joined so that no distance is left out.

#if defined(GROUNDSWEEP_SURFACE_WAVE_POTENTIAL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SURFACE_WAVE_POTENTIAL_INL_H
#undef GROUNDSWEEP_SURFACE_WAVE_POTENTIAL_INL_H
#else
#define GROUNDSWEEP_SURFACE_WAVE_POTENTIAL_INL_H
#endif

#include "kernels/waves/surface_wave/waves-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// One end's part of W (1 - τ⁴). Near the source it is a power series, which includes ±B/2.
struct EndPart {
  Complex value;
  Mask by_power_series;
};

struct ExactWave {
  Complex hertz_ratio;  ///< W.
  Complex attenuation;  ///< E/2E0.
};

/// The solution for one vector of grounds. Its series are tabulated when first needed.
class Potential {
 public:
  explicit Potential(const Complex& n2)
      : c_(make_contrast(n2)),
        air_(c_),
        lateral_(c_),
        series_d_rate_(abs(c_.n + c_.pole)),
        contrast_(abs(c_.n_minus_one)) {}

  const Contrast& contrast() const { return c_; }

  /// A (1 - τ⁴), or G(1).
  HWY_INLINE EndPart air_part(const Real& x) const {
    const Mask near = x < kSeriesAUpTo;
    if (!any(near)) return {air_.at(x), near};
    if (series_a_.empty()) series_a_.fill_a(c_);
    const Complex series = series_a_.sum(x, near);
    return {all(near) ? series : select(near, series, far_air_wave(x)), near};
  }

  /// D (1 - τ⁴), or -τ² L G(n).
  HWY_INLINE EndPart lateral_part(const Real& x, const Complex& delay) const {
    const Mask near = x * series_d_rate_ < kSeriesDUpTo;
    Complex sum(0.0);
    if (any(near)) {
      if (series_d_.empty()) series_d_.fill_d(c_);
      sum = series_d_.sum(x, near);
    }
    if (!all(near)) sum = select(near, sum, lateral_.at(x, !near));
    return {-c_.tau2 * delay * sum, near};
  }

  HWY_INLINE ExactWave wave(const Real& x) const {
    const Real inverse_x = 1.0 / x, inverse_x2 = square(inverse_x);
    const EndPart air = air_part(x);
    Complex sum = air.value;
    Complex near_field{-inverse_x2, -inverse_x};  // 1/(ix) + 1/(ix)², eq. 17.
    Mask half_b_extra = air.by_power_series;      // Series D is never summed without A.

    if (any(!(x * c_.n.im < kDeadExponent))) {
      const Complex delay = lateral_delay(c_, x);
      const EndPart lateral = lateral_part(x, delay);
      sum += lateral.value;
      half_b_extra = air.by_power_series & !lateral.by_power_series;
      // The term that eq. 17 omits.
      near_field += delay * (times_i(c_.tau) * inverse_x + c_.tau2 * inverse_x2);
    }
    if (any(half_b_extra)) sum = select(half_b_extra, sum - 0.5 * series_b(c_, x), sum);

    const Complex hertz_ratio = c_.scale * sum;
    const ExactWave wave{hertz_ratio, c_.l * hertz_ratio + c_.scale * near_field};
    const Mask faint = (contrast_ < kFaintContrast) & (contrast_ * x < kFaintPhase);
    if (!any(faint)) return wave;
    const ExactWave integrated = over_faint_ground(x);
    return {select(faint, integrated.hertz_ratio, wave.hertz_ratio),
            select(faint, integrated.attenuation, wave.attenuation)};
  }

 private:
  /// ln|L| below which the wave through the ground is under 1e-13 of the rest.
  static constexpr double kDeadExponent = -30;

  /// Bounds on |n - 1| and x|n - 1| within which the two waves cancel, and eight nodes serve.
  static constexpr double kFaintContrast = 0.2, kFaintPhase = 3;

  HWY_NOINLINE Complex far_air_wave(const Real& x) const { return air_.at(max(x, kSeriesAUpTo)); }

  /// Van der Pol's integral itself, with the factor n - 1 divided out by hand.
  HWY_NOINLINE ExactWave over_faint_ground(const Real& x) const {
    static const QuadratureRule kRule = gauss_legendre(8);
    Complex integral(0.0), mean_delay(0.0);
    for (const auto& [position, weight] : kRule) {
      const Complex s = 1.0 + c_.n_minus_one * position, base = square(s) - c_.l;
      const Complex delay = weight * lateral_delay(c_, x * position);
      integral += delay * s / (base * sqrt(base));
      mean_delay += delay;  // Sums to (1 - L)/(ix(n - 1)).
    }
    const Complex front = c_.l / (1.0 + c_.tau);  // τ(n - 1)/(1 - τ⁴).
    const Complex hertz_ratio = front * c_.n * sqrt(c_.k) * integral;
    const Complex u{0.0, -1.0 / x};
    const Complex near_field = mean_delay + u * (1.0 + c_.tau * mean_delay + u * (1.0 + c_.tau));
    return {hertz_ratio, c_.l * hertz_ratio + front * near_field};
  }

  Contrast c_;
  AirWave air_;
  LateralWave lateral_;
  Real series_d_rate_, contrast_;
  mutable PowerSeries series_a_, series_d_;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
