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

#include "kernels/waves/sphere/diffraction-inl.h"
#include "kernels/waves/sphere/direct_wave-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// Out to the horizon the field does not wind round its direct wave. It lags that by -¾π to 1¼π,
/// of which this is the middle.
inline constexpr double kLagBehindDirect = kPi / 4;

/// The x of the horizon. For low antennas, an x so short that the earth is still nearly flat.
HWY_INLINE Real unwound_until(const Real& y1, const Real& y2) {
  return max(0.05, sqrt(y1) + sqrt(y2));
}

/// -arg z, on the turn nearest to `estimate`.
HWY_INLINE Real lag_near(const Real& estimate, const Complex& z) {
  const Real wrapped = -arg(z);
  return wrapped + 2 * kPi * round((estimate - wrapped) * (0.5 / kPi));
}

/// Follows a wave's phase outwards from the horizon in short steps, and remembers the way.
class ShadowLag {
 public:
  /// Sets each lag behind exp(-ikd), to about a radian, or to NaN before the horizon.
  HWY_NOINLINE void estimate(const DiffractedWave& wave, const double* x, std::size_t size,
                             double* lags) {
    if (!(wave == wave_)) steps_.clear();
    wave_ = wave;
    const double start = first_lane(unwound_until(wave.link.y1, wave.link.y2));
    for (std::size_t i = 0; i < size; ++i) {
      lags[i] = kNaN;
      if (!(x[i] > start && x[i] < kFarthest)) continue;
      while (steps_.empty() || steps_.back().x < x[i]) walk_on(start);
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
  /// Where two waves nearly cancel, the phase swings by π in a step that is halved to follow it.
  static constexpr int kMostHalvings = 24;

  Real wrapped_lags(const Real& x) const {
    double distances[kLanes], re[kLanes], im[kLanes], log_scale[kLanes], error[kLanes];
    store(x, distances);
    wave_.evaluate(distances, kLanes, {re, im, log_scale, error});
    return -atan2(load(im), load(re));
  }

  void walk_on(double start) {
    double x[kLanes], lags[kLanes];
    store((steps_.empty() ? start : steps_.back().x + kStride) + kStride * lane_numbers(), x);
    store(wrapped_lags(load(x)), lags);
    for (std::size_t i = 0; i < kLanes; ++i) {
      if (!steps_.empty()) {
        step_to(x[i], lags[i], kMostHalvings);
        continue;
      }
      const double near =
          first_lane(direct_lag(start, wave_.link.y1, wave_.link.y2)) + kLagBehindDirect;
      steps_.push_back({start, near + std::remainder(lags[i] - near, 2 * kPi)});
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
