// The greatest field along a height scan, by branch and bound.
//
// The field is a direct wave plus a reflected one, and apart from the delay between them both vary
// slowly. A panel of samples too coarse for the lobes still bounds the field, by the sum of the two
// magnitudes. The field reaches that envelope once in every lobe, so only the lobes next to a top
// of the envelope are ever resolved, and the cost grows as the logarithm of their number.

#if defined(GROUNDSWEEP_RAYS_HEIGHT_SCAN_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_RAYS_HEIGHT_SCAN_INL_H
#undef GROUNDSWEEP_RAYS_HEIGHT_SCAN_INL_H
#else
#define GROUNDSWEEP_RAYS_HEIGHT_SCAN_INL_H
#endif

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <utility>

#include "kernels/core/batch.h"
#include "kernels/core/simd/elementary-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

inline constexpr std::size_t kPanelSamples = 16;
static_assert(kPanelSamples % kLanes == 0);

/// Evenly spaced heights, and the field there. A cell is the span from one height to the next.
struct Panel {
  /// With room for the loads that look two samples ahead.
  using Samples = std::array<double, kPanelSamples + 2>;

  Samples heights;
  Samples power;     ///< The squared magnitude.
  Samples envelope;  ///< What that would be with the two waves in phase.
  Samples delay;     ///< Between the waves, in radians. It rises with height.
  std::array<std::uint8_t, kPanelSamples> status;
};

struct Peak {
  double height = kNaN, power = -1;
  std::uint8_t status = kGood;
};

/// A Site has `sample(panel, coarse)`, which fills in power and status at the panel's heights, and
/// if `coarse` the rest; and `scale(from, to)`, the least rise in which either wave changes much.
template <class Site>
class HeightScan {
 public:
  HeightScan(const Site& site, double from, double to) : site_(site) { cover(from, to); }

  Peak peak() const {
    if (undefined_) return {kNaN, kNaN, kOutsideValidity};
    return {top_.height, top_.power, unfinished_ ? std::uint8_t{kOutsideValidity} : top_.status};
  }

 private:
  /// No cell that is left unsearched exceeds the peak's power by more than this part: 4e-5 dB.
  static constexpr double kTolerance = 1e-5;
  /// In units of Site::scale.
  static constexpr double kWidestPanel = 2;
  /// Eight samples to a lobe.
  static constexpr double kResolvedDelay = kPi / 4;
  /// At those two spacings, second differences show 0.6 or more of the curvature between samples.
  static constexpr double kCurvatureMargin = 2;
  /// Relative to the height. A narrower cell has too few doubles in it.
  static constexpr double kNarrowestCell = 1e-13;
  /// Far more than a scan inside the domain needs. It ends one whose samples are rounding noise.
  static constexpr int kMostPanels = 5000;

  void cover(double from, double to) {
    const double width = to - from;
    if (!(width > kWidestPanel * site_.scale(from, to) && width > kNarrowestCell * to)) {
      return search(from, to, true);
    }
    cover(from, from + width / 2);
    cover(from + width / 2, to);
  }

  HWY_NOINLINE void search(double from, double to, bool coarse) {
    Panel panel;
    for (std::size_t j = 0; j < kPanelSamples; j += kLanes) {
      const Real part = (lane_numbers() + static_cast<double>(j)) * (1.0 / (kPanelSamples - 1));
      store(select(part < 1.0, from + part * (to - from), to), &panel.heights[j]);
    }
    site_.sample(panel, coarse);
    keep_greatest(panel);
    coarse = coarse && greatest_step(panel.delay) > kResolvedDelay;

    Panel::Samples bounds;
    bound_cells(coarse ? panel.envelope : panel.power, bounds);
    for (;;) {
      const auto [cell, bound] = greatest(bounds);
      if (undefined_ || !(bound > best_sample_ * (1 + kTolerance))) return;
      const double low = panel.heights[cell], high = panel.heights[cell + 1];
      if (++panels_ > kMostPanels || high - low <= kNarrowestCell * high) {
        unfinished_ = true;
        return;
      }
      search(low, high, coarse);
      bounds[cell] = 0;
    }
  }

  /// The parabola through the greatest sample and its neighbours places the peak between them.
  HWY_INLINE void keep_greatest(const Panel& panel) {
    for (std::size_t j = 0; j < kPanelSamples; j += kLanes) {
      undefined_ = undefined_ || any(is_nan(load(&panel.power[j])));
    }
    const auto [index, power] = greatest(panel.power);
    if (!(power >= best_sample_)) return;
    best_sample_ = power;
    top_ = {panel.heights[index], power, panel.status[index]};

    const std::size_t middle = std::clamp<std::size_t>(index, 1, kPanelSamples - 2);
    const double before = panel.power[middle - 1], after = panel.power[middle + 1];
    const double slope = (after - before) / 2, bend = 2 * panel.power[middle] - before - after;
    if (!(std::abs(slope) < bend && bend < 100 * kTolerance * power)) return;
    const double shift = slope / bend;
    top_.height = panel.heights[middle] + shift * (panel.heights[1] - panel.heights[0]);
    top_.power = panel.power[middle] + slope * shift / 2;
  }

  /// Over each cell, the top of the parabola that joins its ends with the greatest curvature.
  HWY_INLINE static void bound_cells(Panel::Samples& values, Panel::Samples& bounds) {
    values[kPanelSamples] = values[kPanelSamples + 1] = 0;
    Real bends = 0.0;
    for (std::size_t j = 0; j < kPanelSamples; j += kLanes) {
      const Real bend = load(&values[j]) - 2.0 * load(&values[j + 1]) + load(&values[j + 2]);
      bends = max(bends, select(before(j, kPanelSamples - 2), abs(bend), 0.0));
    }
    const double bend = kCurvatureMargin * max_of_lanes(bends);
    const double per_bend = bend > 0 ? 0.5 / bend : 0;
    for (std::size_t j = 0; j < kPanelSamples; j += kLanes) {
      const Real low = load(&values[j]), high = load(&values[j + 1]);
      const Real bulge = max(0.5 * bend - abs(high - low), 0.0);
      const Real bound = max(low, high) + bulge * (bulge * per_bend);
      store(select(before(j, kPanelSamples - 1), bound, 0.0), &bounds[j]);
    }
  }

  HWY_INLINE static double greatest_step(Panel::Samples& rising) {
    rising[kPanelSamples] = 0;
    Real steps = 0.0;
    for (std::size_t j = 0; j < kPanelSamples; j += kLanes) {
      steps = max(steps, load(&rising[j + 1]) - load(&rising[j]));
    }
    return max_of_lanes(steps);
  }

  /// The first of the greatest samples, and its value.
  HWY_INLINE static std::pair<std::size_t, double> greatest(const Panel::Samples& values) {
    Real most = load(values.data());
    for (std::size_t j = kLanes; j < kPanelSamples; j += kLanes) most = max(most, load(&values[j]));
    const double value = max_of_lanes(most);
    std::uint32_t equal = 1U << (kPanelSamples - 1);  // In case of NaN.
    for (std::size_t j = 0; j < kPanelSamples; j += kLanes) {
      equal |= lane_bits(load(&values[j]) == value) << j;
    }
    return {std::countr_zero(equal), value};
  }

  /// The lanes, of the vector that starts at sample `first`, that come before sample `end`.
  HWY_INLINE static Mask before(std::size_t first, std::size_t end) {
    return lane_numbers() + static_cast<double>(first) < static_cast<double>(end);
  }

  const Site& site_;
  Peak top_;
  double best_sample_ = 0;
  int panels_ = 0;
  bool undefined_ = false, unfinished_ = false;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
