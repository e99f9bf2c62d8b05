// The nodes of the path of steepest descent over a covered ground.
//
// A plane wave at the angle α from the reflected ray has the weight exp(-ir cos α). On the path
// cos α = 1 - is² for real s, so the weight is the Gaussian exp(-rs²), and the trapezoidal rule
// converges geometrically. A pole at s, near the path or beyond it, is allowed for exactly: with
// nodes at s0 + jh, it adds its wave times 1/(1 - exp(2πi(s - s0)/h)) (Chiarella and Reichel 1968).

#if defined(GROUNDSWEEP_SOMMERFELD_DESCENT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SOMMERFELD_DESCENT_INL_H
#undef GROUNDSWEEP_SOMMERFELD_DESCENT_INL_H
#else
#define GROUNDSWEEP_SOMMERFELD_DESCENT_INL_H
#endif

#include <array>
#include <utility>

#include "kernels/waves/sommerfeld/surface_pole-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// The nodes of a vector of links, before they are shifted to clear a pole.
struct DescentRule {
  /// The waves inside the ground must have died by `lead` more nepers than the tolerance asks.
  HWY_INLINE DescentRule(const Surface& surface, const Real& distance, const Real& height,
                         const Real& tolerance, const Real& lead, double most_steps)
      : point(make_point(surface.base.permittivity, distance, height, 0.0)) {
    // At grazing the terms are up to √r times their sum.
    const Real need = point.need = 1.0 - log(tolerance * sqrt(1.0 / (1.0 + point.range)));
    // The allowances are for the powers of s in an integrand, of which the static field has most.
    constexpr double kForStep = 6, kForTail = 5, kForStaticTail = 6;
    reach = sqrt((need + kForTail + kForStaticTail / (1.0 + 0.1 * point.range)) / point.range);
    // The Hankel functions are singular at the zenith, this far from the path.
    const Real zenith = point.cos * sqrt(0.5 / (1.0 + point.sin));
    const Real gaussian = sqrt((need + kForStep) / point.range);
    clearance = min(gaussian, 1.0);
    step = kPi / (need + kForStep) * min(2.0 * zenith, gaussian);

    const Real across = std::numbers::sqrt2 * reach * sqrt(1.0 + 0.5 * square(reach));
    beam = {point.sin, across * (2.0 * point.sin + across)};
    served = surface.covered & surface.has_value & (reach < most_steps * step) &
             inner_waves_are_dead(surface, distance, need + log(1.0 + point.range) + lead, beam);
  }

  Point point;
  Real reach, step;
  Real clearance;  ///< A pole that is further from the path does no harm.
  Beam beam;
  Mask served;
};

struct CoveredGround {
  HWY_NOINLINE CoveredGround(Surface&& own, bool with_te)
      : surface(std::move(own)),
        at_grazing(surface.loads(Complex(0.0))),
        tm(surface, at_grazing, &Loads::tm),
        te(with_te ? SurfacePole(surface, at_grazing, &Loads::te) : SurfacePole()),
        has_te(with_te) {}

  Surface surface;
  Loads at_grazing;
  SurfacePole tm, te;
  bool has_te;
};

/// What a vector holds: one node of each of its links, or some nodes of the one link in every lane.
enum class DescentLanes : std::uint8_t { kLinks, kNodes };

/// The sum of its waves, times -i exp(-ir), is the integral with the measure 2κ exp(-u0 z) dκ.
class DescentPath {
 public:
  HWY_INLINE DescentPath(const CoveredGround& ground, const DescentRule& rule)
      : served(rule.served), ground_(ground), rule_(rule), point_(rule.point) {
    const Complex tm_place = ground.tm.place(point_.cos, point_.sin),
                  te_place = ground.te.place(point_.cos, point_.sin);
    // A pole that was not found must be far from the beam. One of TM may live on wherever it is.
    const Real far2 = 4.0 * (square(point_.sin) + rule.beam.spread);
    served = served & ground.tm.found;
    if (ground.has_te) served = served & (ground.te.found | (norm(ground.at_grazing.te) > far2));
    // The nearer pole lies midway between two nodes.
    const Real nearer =
        select(ground.te.found & (norm(te_place) < norm(tm_place)), te_place.re, tm_place.re) /
        rule.step;
    shift_ = (nearer - floor(nearer) - 0.5) * rule.step;
  }

  /// Calls visit(wave) for each. `constant` is as for reflection_by().
  template <DescentLanes kHeld, class Visit>
  HWY_INLINE void for_each_node(const Complex& constant, const Visit& visit) const {
    constexpr std::size_t kAtOnce = 8;
    constexpr bool kAcrossLanes = kHeld == DescentLanes::kNodes;
    const Real steps = select(served, floor(rule_.reach / rule_.step + 0.5), 0.0);
    const Real per_distance = 1.0 / point_.distance;
    for (double next = -max_of_lanes(steps), last = -next; next <= last;) {
      std::array<Complex, kAtOnce> kappa, u0, u0_squared, weight;
      std::size_t count = 0;
      for (; count < kAtOnce && next <= last; ++count, next += kAcrossLanes ? kLanes : 1) {
        const Real number = kAcrossLanes ? next + lane_numbers() : Real(next);
        const Mask used = abs(number) <= steps;
        const Real s = shift_ + select(used, number * rule_.step, 0.0), s2 = square(s);
        const Complex root = Complex{1.0, 1.0} * sqrt_of_right_half(Complex{1.0, -0.5 * s2});
        const Complex cos{1.0, -s2}, sin = s * root;
        kappa[count] = point_.cos * cos + point_.sin * sin;
        u0[count] = times_i(point_.sin * cos - point_.cos * sin);
        u0_squared[count] = square(u0[count]);
        weight[count] = times_i(kappa[count] * u0[count] / root) *
                        select(used, 2.0 * rule_.step * exp(-point_.range * s2), 0.0);
      }
      std::array<Loads, kAtOnce> loads;
      ground_.surface.find_loads(std::span(u0_squared).first(count), loads.data());
      for (std::size_t j = 0; j < count; ++j) {
        const Complex kappa2 = square(kappa[j]);
        visit(PlaneWave{kappa2, u0[j], reflection_by(loads[j], u0[j], kappa2, constant),
                        hankel_pair(kappa[j], point_.distance, per_distance), weight[j]});
      }
    }
  }

  /// Calls visit(wave, lanes where it counts, its relative error), if it counts in any.
  template <class Visit>
  HWY_INLINE void visit_pole(const SurfacePole& pole, const Visit& visit) {
    const Complex place = pole.place(point_.cos, point_.sin);
    const Complex exponent = square(place) * -point_.range;
    const Mask counts =
        served & pole.found & (place.im > -rule_.clearance) & (exponent.re > -3.0 * point_.need);
    // Beyond the path, a wave that grows is on another sheet.
    served = served & !(counts & (place.im > rule_.clearance) & (exponent.re > 1.0));
    if (!any(counts)) return;
    const Complex s = select(counts, place, Complex(0.0));
    const Complex share = 1.0 / (1.0 - exp(times_i(s - shift_) * (2 * kPi / rule_.step)));
    PlaneWave wave = pole.wave(point_.distance, counts);
    wave.weight *= share * exp(exponent);
    visit(wave, counts, pole.error + 4 * kPhaseRounding * abs(exponent));
  }

  Mask served;  ///< It is final once both poles have been visited.

 private:
  const CoveredGround& ground_;
  const DescentRule& rule_;
  const Point& point_;
  Real shift_;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
