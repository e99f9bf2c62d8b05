#include "kernels/waves/sommerfeld/buried.h"

#include <cmath>

#include "kernels/core/stop.h"
#include "kernels/earth/depth.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/waves/sommerfeld/buried.cpp"
#include <hwy/foreach_target.h>

#include "kernels/waves/sommerfeld/buried_sums-inl.h"
#include "kernels/waves/sommerfeld/descent-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace sommerfeld;
using Number = std::complex<double>;

HWY_NOINLINE HWY_FLATTEN void add_panels(const BuriedLink& link, Omitted omitted,
                                         std::span<const Panel> panels, BuriedSums& sums) {
  PanelNodes nodes(panels, link.layered);
  std::array<Greens, kVectorsAtOnce> greens;
  GreenFunction function(link.stack, link.layered.slabs[0].n2, nodes);
  if (link.stack.shared && lacks_direct_wave(omitted)) {
    function.find_echoes(*link.stack.shared, omitted == Omitted::kDirectWaveAndImage,
                         greens.data());
  } else {
    function.find_whole(greens.data());
  }
  nodes.complete();
  for (std::size_t j = 0; j < nodes.count; ++j)
    sums.add(nodes.waves[j], greens[j], sums.squared_rounding(nodes.exponent[j]));
}

Estimates sum_buried_panels(const BuriedLink& link, Omitted omitted) {
  thread_local LayeredPath path;
  const LayeredLink& own = link.layered;
  if (!path.plan(own)) return kNoEstimates;
  // The series of J and the fits of the Hankel functions disagree where one gives way to the other.
  // That is measured at up to 7e-15 of the terms before it.
  constexpr double kPartingError = 2e-14;
  BuriedSums sums(link);
  RuleErrors errors{path.truncation, std::exp(-own.need),
                    own.height + 4 * own.distance * path.reach};
  for (std::span<const Panel> left = path.panels; !left.empty();) {
    const std::span<const Panel> panels = take_panels(left);
    add_panels(link, omitted, panels, sums);
    for (std::size_t i = 0; panels[0].leg == Leg::kBessel && i < errors.outright.size(); ++i)
      errors.outright[i] = kPartingError * sums.magnitude(i);
  }
  return sums.finish(errors, 1);
}

/// The wave by the air, along the path of steepest descent.
class BuriedDescent {
 public:
  HWY_INLINE explicit BuriedDescent(const BuriedLink& link)
      : link_(link), surface_(surface_of(link)), rule_(rule_of(link, surface_)) {}

  HWY_INLINE bool may_serve() const {
    // The way through the ground must not move the saddle far.
    double drift = 0;
    for (const auto& [thickness, n2] : link_.layered.way)
      drift += thickness / (2 * std::sqrt(std::abs(n2 - first_lane(square(rule_.point.cos)))));
    return any(rule_.served & (drift * rule_.beam.spread < kMostDrift));
  }

  HWY_NOINLINE HWY_FLATTEN Estimates sum() {
    if (!may_serve()) return kNoEstimates;
    const CoveredGround ground(std::move(surface_), link_.source != Source::kVerticalDipole);
    DescentPath path(ground, rule_);
    if (!any(path.served)) return kNoEstimates;
    BuriedSums sums(link_);
    path.for_each_node<DescentLanes::kNodes>(Complex(0.0),
                                             [&](const PlaneWave& wave) { add(wave, 0.0, sums); });
    for (const SurfacePole* pole : {&ground.tm, &ground.te}) {
      path.visit_pole(*pole, [&](PlaneWave wave, const Mask&, const Real& error) {
        wave.weight = select(lane_numbers() == 0.0, wave.weight, Complex(0.0));
        add(wave, error, sums);
      });
    }
    if (!any(path.served)) return kNoEstimates;
    const double range = first_lane(rule_.point.range);
    return sums.finish({std::exp(kMostDrift - first_lane(rule_.point.need)), 0, range},
                       Number(0, -1) * std::polar(1.0, -range));
  }

 private:
  /// The most, in radians or nepers, by which that way may differ across the beam. It adds as many
  /// nepers to the rule's error.
  static constexpr double kMostDrift = 4;

  HWY_INLINE static Surface surface_of(const BuriedLink& link) {
    Surface surface(link.earth, OnePoint{link.point});
    surface.covered = every_lane(true);  // A half-space has its pole found in the same way.
    return surface;
  }

  HWY_INLINE static DescentRule rule_of(const BuriedLink& link, const Surface& surface) {
    // The wave by the air is weakened on its way, and on crossing the surface. The others need be
    // neither, and may even be reflected from nearer by.
    double lead = 1.5 * std::log(std::abs(link.stack.upper_n2) * std::abs(link.stack.lower_n2));
    for (const auto& [thickness, n2] : link.layered.way)
      lead -= 2 * thickness * std::sqrt(n2 - 1.0).imag();
    constexpr double kMostSteps = 600;
    const LayeredLink& own = link.layered;
    return {surface, own.distance, own.height, std::exp(-own.need - kMostDrift), lead, kMostSteps};
  }

  HWY_NOINLINE HWY_FLATTEN void add(const PlaneWave& wave, const Real& error,
                                    BuriedSums& sums) const {
    Nodes nodes;
    nodes.count = 1;
    nodes.waves[0] = wave;
    nodes.u0_squared[0] = square(wave.u0);
    nodes.exponent[0] = Complex(0.0);
    Greens greens;
    GreenFunction(link_.stack, link_.layered.slabs[0].n2, nodes).find_by_the_air(&greens);
    nodes.waves[0].weight *= exp(nodes.exponent[0]);
    sums.add(nodes.waves[0], greens, sums.squared_rounding(nodes.exponent[0]) + square(error));
  }

  const BuriedLink& link_;
  Surface surface_;
  DescentRule rule_;
};

Estimates sum_buried_descent(const BuriedLink& link) { return BuriedDescent(link).sum(); }

bool buried_descent_may_serve(const BuriedLink& link) { return BuriedDescent(link).may_serve(); }

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(sum_buried_panels);
HWY_EXPORT(sum_buried_descent);
HWY_EXPORT(buried_descent_may_serve);

namespace sommerfeld {

BuriedLink::BuriedLink(const Links& links, std::size_t link, Source its_source)
    : earth(links.earth),
      point(link),
      source(its_source),
      stack(links, link),
      layered(links, link, -std::log(links.tolerance[link])) {
  layered.fading = -std::min(std::sqrt(stack.upper_n2).imag(), std::sqrt(stack.lower_n2).imag());
}

Estimates BuriedLink::integrate(Omitted omitted, double aim) {
  throw_if_stopped();
  stack.set_way(omitted, layered);
  layered.need = -std::log(aim);
  double loss = 0;
  for (const auto& [thickness, n2] : layered.way) loss -= thickness * std::sqrt(n2).imag();
  // No wave that a double could hold passes this many nepers.
  constexpr double kOpaque = 900;
  if (omitted == Omitted::kInnerWaves)
    return loss < kOpaque ? HWY_DYNAMIC_DISPATCH(sum_buried_descent)(*this) : kNoEstimates;
  if (loss < kOpaque) return HWY_DYNAMIC_DISPATCH(sum_buried_panels)(*this, omitted);
  const bool shielded = std::ranges::any_of(layered.way, is_perfect, &Slab::n2);
  Estimates none;
  none.fill({.rounding = shielded ? 0 : kUnderflow});
  return none;
}

double BuriedLink::likely_seconds(Omitted omitted) {
  stack.set_way(omitted, layered);
  if (omitted != Omitted::kInnerWaves) return sommerfeld::likely_seconds(layered);
  constexpr double kSecondsForASlab = 3e-6;
  return HWY_DYNAMIC_DISPATCH(buried_descent_may_serve)(*this)
             ? kSecondsForASlab * static_cast<double>(layered.slabs.size() + layered.way.size())
             : kInfinity;
}

}  // namespace sommerfeld
}  // namespace groundsweep::kernels
#endif
