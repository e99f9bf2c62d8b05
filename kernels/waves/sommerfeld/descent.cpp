// A plane wave at the angle α from the reflected ray has the weight exp(-ir cos α). On the path
// cos α = 1 - is² for real s, so the weight is the Gaussian exp(-rs²), and the trapezoidal rule
// converges geometrically. A pole at s, near the path or beyond it, is allowed for exactly: with
// nodes at s0 + jh, it adds its wave times 1/(1 - exp(2πi(s - s0)/h)) (Chiarella and Reichel 1968).

#include "kernels/waves/sommerfeld/descent.h"

#include <algorithm>
#include <array>

#include "kernels/core/stop.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/waves/sommerfeld/descent.cpp"
#include <hwy/foreach_target.h>

#include "kernels/core/simd/lanes-inl.h"
#include "kernels/waves/sommerfeld/integrator-inl.h"
#include "kernels/waves/sommerfeld/surface_pole-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace sommerfeld;

/// The nodes of a vector of links, before they are shifted to clear a pole.
struct DescentRule {
  template <class Reader>
  HWY_INLINE DescentRule(const Links& links, const Reader& lanes, const Surface& surface) {
    const Geometry& geometry = links.geometry;
    const Real &k = surface.base.wavenumber,
               tolerance = max(lanes.read(links.tolerance), kLeastTolerance);
    point = make_point(surface.base.permittivity, k * lanes.read(geometry.distance),
                       k * (lanes.read(geometry.tx_height) + lanes.read(geometry.rx_height)), 0.0);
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
    constexpr double kMostSteps = 150;
    served = surface.covered & surface.has_value & (reach < kMostSteps * step) &
             inner_waves_are_dead(surface, point.distance, need + log(1.0 + point.range), beam);
  }

  Point point;
  Real reach, step;
  Real clearance;  ///< A pole that is further from the path does no harm.
  Beam beam;
  Mask served;
};

constexpr bool has_te_part(Integrand integrand) {
  using enum Integrand;
  return integrand != kVerticalDipoleEz && integrand != kVerticalDipoleErho &&
         integrand != kVerticalDipoleHphi && integrand != kVerticalCurrent;
}

struct CoveredGround {
  HWY_NOINLINE CoveredGround(const Earth& earth, RowLanes& lanes, bool with_te)
      : surface(earth, lanes),
        at_grazing(surface.loads(Complex(0.0))),
        tm(surface, at_grazing, &Loads::tm),
        te(with_te ? SurfacePole(surface, at_grazing, &Loads::te) : SurfacePole()),
        has_te(with_te) {}

  Surface surface;
  Loads at_grazing;
  SurfacePole tm, te;
  bool has_te;
};

class Descent {
 public:
  HWY_INLINE Descent(const CoveredGround& ground, const DescentRule& rule, Integrands integrands)
      : ground_(ground),
        rule_(rule),
        point_(rule.point),
        integrands_(integrands),
        sums_(integrands.size()),
        constant_(nearly_constant_te(ground.at_grazing, point_.range)),
        served_(rule.served) {}

  HWY_NOINLINE HWY_FLATTEN void integrate(const Lanes& lanes, Integrals out) {
    const Complex tm_place = ground_.tm.place(point_.cos, point_.sin),
                  te_place = ground_.te.place(point_.cos, point_.sin);
    // A pole that was not found must be far from the beam. One of TM may live on wherever it is.
    const Real far2 = 4.0 * (square(point_.sin) + rule_.beam.spread);
    served_ = served_ & ground_.tm.found;
    if (ground_.has_te)
      served_ = served_ & (ground_.te.found | (norm(ground_.at_grazing.te) > far2));
    // The nearer pole lies midway between two nodes.
    const Real nearer =
        select(ground_.te.found & (norm(te_place) < norm(tm_place)), te_place.re, tm_place.re) /
        rule_.step;
    shift_ = (nearer - floor(nearer) - 0.5) * rule_.step;
    lost_.fill(0.0);
    integrands_.size() == 1 && integrands_[0] == Integrand::kVerticalDipoleEz ? add_nodes<true>()
                                                                              : add_nodes<false>();
    add_pole(ground_.tm, tm_place);
    add_pole(ground_.te, te_place);

    constexpr double kTermError = 2e-15;
    const Real of_terms = (exp(-point_.need) + kTermError) * point_.range;
    for (std::size_t i = 0; i < integrands_.size(); ++i) {
      Complex value = times_minus_i(sums_[i]) * point_.range;
      Real lost = lost_[i];
      if (takes_te_rest(integrands_[i])) {
        value += constant_ * integral_of_unit_te(integrands_[i], point_);
        lost += kTermError * sums_.magnitude(i) * sqrt(whole_te_ / rest_of_te_);
      }
      const Real error =
          of_terms * sums_.magnitude(i) + point_.range * lost + kHankelError * abs(value);
      const Mask& covered = ground_.surface.covered;
      lanes.write(out[i].value, select(covered, value, lanes.read(out[i].value)));
      lanes.write(out[i].error,
                  select(covered, select(served_ & (error < kInfinity), error, kInfinity),
                         lanes.read(out[i].error)));
    }
  }

 private:
  /// The model `field` needs no TE wave and no second Bessel function, and those are half the work.
  template <bool kIsVerticalField>
  HWY_INLINE void add_nodes() {
    constexpr std::size_t kAtOnce = 8;
    const Real steps = select(served_, floor(rule_.reach / rule_.step + 0.5), 0.0);
    const Real per_distance = 1.0 / point_.distance;
    for (double next = -max_of_lanes(steps), last = -next; next <= last;) {
      std::array<Complex, kAtOnce> kappa, u0, u0_squared, weight;
      std::size_t count = 0;
      for (; count < kAtOnce && next <= last; ++count, ++next) {
        const Mask used = std::abs(next) <= steps;
        const Real s = shift_ + select(used, next * rule_.step, 0.0), s2 = square(s);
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
        const PlaneWave wave{kappa2, u0[j], reflection_by(loads[j], u0[j], kappa2, constant_),
                             hankel_pair(kappa[j], point_.distance, per_distance), weight[j]};
        sums_.add([&](std::size_t i) {
          return wave.weight *
                 value_of(kIsVerticalField ? Integrand::kVerticalDipoleEz : integrands_[i], wave);
        });
        if (kIsVerticalField) continue;
        whole_te_ += norm(wave.weight) * norm(wave.ground.te);
        rest_of_te_ += norm(wave.weight) * norm(wave.ground.te_rest);
      }
    }
  }

  HWY_NOINLINE void add_pole(const SurfacePole& pole, const Complex& place) {
    const Complex exponent = square(place) * -point_.range;
    const Mask counts =
        served_ & pole.found & (place.im > -rule_.clearance) & (exponent.re > -3.0 * point_.need);
    // Beyond the path, a wave that grows is on another sheet.
    served_ = served_ & !(counts & (place.im > rule_.clearance) & (exponent.re > 1.0));
    if (!any(counts)) return;
    const Complex s = select(counts, place, Complex(0.0));
    const Complex share = 1.0 / (1.0 - exp(times_i(s - shift_) * (2 * kPi / rule_.step)));
    PlaneWave wave = pole.wave(point_.distance, counts);
    wave.weight *= share * exp(exponent);
    const Real error = pole.error + 4 * kPhaseRounding * abs(exponent);
    sums_.add([&](std::size_t i) {
      const Complex term =
          select(counts, wave.weight * value_of(integrands_[i], wave), Complex(0.0));
      lost_[i] += select(counts, abs(term) * error, 0.0);
      return term;
    });
  }

  const CoveredGround& ground_;
  const DescentRule& rule_;
  const Point& point_;
  Integrands integrands_;
  NodeSums<kMostIntegrands> sums_;
  std::array<Real, kMostIntegrands> lost_;  ///< The errors of the poles' waves.
  Complex constant_;
  Mask served_;
  Real shift_;
  Real whole_te_ = 0.0, rest_of_te_ = 1e-300;  ///< They show the digits that te_rest has lost.
};

void descent_kernel(const Links& links, Integrands integrands, Integrals out) {
  const bool with_te = std::ranges::any_of(integrands, has_te_part);
  const auto prepare = [&](RowLanes& lanes) { return CoveredGround(links.earth, lanes, with_te); };
  for_each_vector(links.size, prepare, [&](const Lanes& lanes, const CoveredGround& ground) {
    if (!any(ground.surface.covered)) return;
    throw_if_stopped();
    const DescentRule rule(links, lanes, ground.surface);
    Descent(ground, rule, integrands).integrate(lanes, out);
  });
}

void trapped_kernel(const Links& links, Integrands integrands, Integrals out,
                    const Sink& exponents) {
  const auto prepare = [&](RowLanes& lanes) { return CoveredGround(links.earth, lanes, false); };
  for_each_vector(links.size, prepare, [&](const Lanes& lanes, const CoveredGround& ground) {
    const DescentRule rule(links, lanes, ground.surface);
    const Point& point = rule.point;
    const Complex place = ground.tm.place(point.cos, point.sin);
    const Mask distinct = rule.served & ground.tm.found & (place.im > 0.0) & (place.re > place.im);
    const PlaneWave wave = ground.tm.wave(point.distance, distinct);
    lanes.write(exponents, select(distinct, square(place) * point.range, Complex(0.0)));
    for (std::size_t i = 0; i < integrands.size(); ++i) {
      const Complex value =
          times_minus_i(wave.weight * value_of(integrands[i], wave)) * point.range;
      lanes.write(out[i].value, select(distinct, value, Complex(0.0)));
      lanes.write(out[i].error,
                  select(distinct, abs(value) * (ground.tm.error + kHankelError), kInfinity));
    }
  });
}

bool descent_serves(const Links& links, std::size_t link) {
  const OnePoint lanes{link};
  return any(DescentRule(links, lanes, Surface(links.earth, lanes)).served);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(descent_kernel);
HWY_EXPORT(trapped_kernel);
HWY_EXPORT(descent_serves);

void sommerfeld::sum_descent(const Links& links, Integrands integrands, Integrals out) {
  HWY_DYNAMIC_DISPATCH(descent_kernel)(links, integrands, out);
}

void sommerfeld::trapped_waves(const Links& links, Integrands integrands, Integrals out,
                               const Sink& exponents) {
  HWY_DYNAMIC_DISPATCH(trapped_kernel)(links, integrands, out, exponents);
}

bool sommerfeld::descent_may_serve(const Links& links, std::size_t link) {
  return HWY_DYNAMIC_DISPATCH(descent_serves)(links, link);
}

}  // namespace groundsweep::kernels
#endif
