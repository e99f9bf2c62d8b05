// Counts the turns of the ground wave's phase, so that its lag is continuous in distance. fock.h
// defines the symbols.

#if defined(GROUNDSWEEP_SPHERE_LAG_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SPHERE_LAG_INL_H
#undef GROUNDSWEEP_SPHERE_LAG_INL_H
#else
#define GROUNDSWEEP_SPHERE_LAG_INL_H
#endif

#include <algorithm>
#include <cmath>
#include <vector>

#include "kernels/core/stop.h"
#include "kernels/core/turns.h"
#include "kernels/waves/sphere/diffraction-inl.h"
#include "kernels/waves/sphere/direct_wave-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// Unless a wave is trapped, out to the horizon the field does not wind round its direct wave. It
/// lags that by -¾π to 1¼π, of which this is the middle.
inline constexpr double kLagBehindDirect = kPi / 4;

/// The x of the horizon. For low antennas, an x so short that the earth is still nearly flat. A
/// trapped wave of this |q|, which may be 0 for none, winds the field as soon as it stands out.
inline double unwound_until(const FockLink& link, double trapping) {
  const double horizon = std::max(0.05, std::sqrt(link.y1) + std::sqrt(link.y2));
  const double heights = trapping * (link.y1 + link.y2);
  constexpr double kOutOfReach = 40;
  if (trapping == 0 || heights > kOutOfReach) return horizon;
  return std::min(horizon, std::max(0.05, 0.25 * heights) / (trapping * trapping));
}

/// The q of the wave that the link may trap, or 0. No surface traps both polarizations' for long.
inline std::complex<double> trapping_q(const DiffractedWave& wave) {
  if (may_trap(wave.link.q)) return wave.link.q;
  return wave.tm_q && may_trap(*wave.tm_q) ? *wave.tm_q : 0;
}

/// -arg z, on the turn nearest to `estimate`.
HWY_INLINE Real lag_near(const Real& estimate, const Complex& z) {
  const Real wrapped = -arg(z);
  return wrapped + 2 * kPi * round((estimate - wrapped) * (0.5 / kPi));
}

/// Follows a wave's phase outwards in short steps, and remembers the way.
class ShadowLag {
 public:
  /// Sets each lag behind exp(-ikd), to about a radian, or to infinity where the field has not yet
  /// wound round its direct wave.
  HWY_NOINLINE void estimate(const DiffractedWave& wave, const double* x, std::size_t size,
                             double* lags) {
    if (!(wave == wave_)) steps_.clear();
    wave_ = wave;
    const double start = unwound_until(wave.link, std::abs(trapping_q(wave)));
    for (std::size_t i = 0; i < size; ++i) {
      lags[i] = x[i] > start ? kNaN : kInfinity;  // NOLINT(bugprone-narrowing-conversions)
      if (!(x[i] > start && x[i] < kFarthest)) continue;
      while (steps_.empty() || (steps_.back().x < x[i] && steps_.size() < kMostSteps))
        walk_on(start);
      if (steps_.back().x < x[i]) continue;
      const auto after = std::ranges::lower_bound(steps_, x[i], {}, &Step::x), before = after - 1;
      lags[i] = std::lerp(before->lag, after->lag, (x[i] - before->x) / (after->x - before->x));
    }
  }

 private:
  struct Step {
    double x, lag;
  };

  /// A mode turns by at most 1.2 radians for each unit of x.
  static constexpr double kStride = 0.5;
  /// Past the antipode at 100 GHz.
  static constexpr double kFarthest = 8192;
  /// Only a trapped wave with next to no loss turns through so many radians.
  static constexpr std::size_t kMostSteps = 1 << 21;
  /// Where two waves nearly cancel, the phase swings by π in a step that is halved to follow it.
  static constexpr int kMostHalvings = 24;

  Real wrapped_lags(const Real& x) const {
    double distances[kLanes], re[kLanes], im[kLanes], log_scale[kLanes], error[kLanes];
    store(x, distances);
    wave_.evaluate(distances, kLanes, {re, im, log_scale, error});
    return -atan2(load(im), load(re));
  }

  /// While a trapped wave may outlive the others, it turns by Re q² for each unit of x.
  double stride_from(double x) const {
    const std::complex<double> q = trapping_q(wave_);
    if (q == 0.0) return kStride;
    constexpr double kOthersFall = 2.1, kDead = 10;
    const bool lives =
        x * (-(q * q).imag() - kOthersFall) < kDead + 1.5 * std::log1p(x * std::norm(q));
    const double slope = (wave_.link.y1 + wave_.link.y2) / (2 * x);
    return std::min(x / 4, 1 / (1 / kStride + slope * slope + (lives ? std::norm(q) : 0)));
  }

  void walk_on(double start) {
    throw_if_stopped();
    const double stride = stride_from(steps_.empty() ? start : steps_.back().x);
    double x[kLanes], lags[kLanes];
    store((steps_.empty() ? start : steps_.back().x + stride) + stride * lane_numbers(), x);
    store(wrapped_lags(load(x)), lags);
    for (std::size_t i = 0; i < kLanes; ++i) {
      if (!steps_.empty()) {
        step_to(x[i], lags[i], kMostHalvings);
        continue;
      }
      const double near =
          first_lane(direct_lag(start, wave_.link.y1, wave_.link.y2)) + kLagBehindDirect;
      steps_.push_back({start, on_turn_of(near, lags[i])});
    }
  }

  void step_to(double x, double wrapped, int halvings) {
    const Step last = steps_.back();
    const double turn = std::remainder(wrapped - last.lag, 2 * kPi);
    if (halvings == 0 || !(std::abs(turn) > kPi / 2)) return steps_.push_back({x, last.lag + turn});
    const double middle = (last.x + x) / 2;
    step_to(middle, first_lane(wrapped_lags(middle)), halvings - 1);
    step_to(x, wrapped, halvings - 1);
  }

  DiffractedWave wave_;
  std::vector<Step> steps_;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
