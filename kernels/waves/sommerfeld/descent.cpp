#include "kernels/waves/sommerfeld/descent.h"

#include <algorithm>
#include <array>

#include "kernels/core/stop.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/waves/sommerfeld/descent.cpp"
#include <hwy/foreach_target.h>

#include "kernels/core/simd/lanes-inl.h"
#include "kernels/waves/sommerfeld/descent-inl.h"
#include "kernels/waves/sommerfeld/integrator-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace sommerfeld;

/// For links whose ends are in the air.
template <class Reader>
HWY_INLINE DescentRule rule_of(const Links& links, const Reader& lanes, const Surface& surface) {
  const Geometry& geometry = links.geometry;
  const Real& k = surface.base.wavenumber;
  constexpr double kMostSteps = 150;
  return {surface,
          k * lanes.read(geometry.distance),
          k * (lanes.read(geometry.tx_height) + lanes.read(geometry.rx_height)),
          max(lanes.read(links.tolerance), kLeastTolerance),
          0.0,
          kMostSteps};
}

constexpr bool has_te_part(Integrand integrand) {
  using enum Integrand;
  return integrand != kVerticalDipoleEz && integrand != kVerticalDipoleErho &&
         integrand != kVerticalDipoleHphi && integrand != kVerticalCurrent;
}

class Descent {
 public:
  HWY_INLINE Descent(const CoveredGround& ground, const DescentRule& rule, Integrands integrands)
      : ground_(ground),
        point_(rule.point),
        integrands_(integrands),
        sums_(integrands.size()),
        constant_(nearly_constant_te(ground.at_grazing, point_.range)),
        path_(ground, rule) {}

  HWY_NOINLINE HWY_FLATTEN void integrate(const Lanes& lanes, Integrals out) {
    lost_.fill(0.0);
    integrands_.size() == 1 && integrands_[0] == Integrand::kVerticalDipoleEz ? add_nodes<true>()
                                                                              : add_nodes<false>();
    add_pole(ground_.tm);
    add_pole(ground_.te);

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
                  select(covered, select(path_.served & (error < kInfinity), error, kInfinity),
                         lanes.read(out[i].error)));
    }
  }

 private:
  /// The model `field` needs no TE wave and no second Bessel function, and those are half the work.
  template <bool kIsVerticalField>
  HWY_INLINE void add_nodes() {
    path_.for_each_node<DescentLanes::kLinks>(constant_, [&](const PlaneWave& wave) {
      sums_.add([&](std::size_t i) {
        return wave.weight *
               value_of(kIsVerticalField ? Integrand::kVerticalDipoleEz : integrands_[i], wave);
      });
      if (kIsVerticalField) return;
      whole_te_ += norm(wave.weight) * norm(wave.ground.te);
      rest_of_te_ += norm(wave.weight) * norm(wave.ground.te_rest);
    });
  }

  HWY_NOINLINE void add_pole(const SurfacePole& pole) {
    path_.visit_pole(pole, [&](const PlaneWave& wave, const Mask& counts, const Real& error) {
      sums_.add([&](std::size_t i) {
        const Complex term =
            select(counts, wave.weight * value_of(integrands_[i], wave), Complex(0.0));
        lost_[i] += select(counts, abs(term) * error, 0.0);
        return term;
      });
    });
  }

  const CoveredGround& ground_;
  const Point& point_;
  Integrands integrands_;
  NodeSums<kMostIntegrands> sums_;
  std::array<Real, kMostIntegrands> lost_;  ///< The errors of the poles' waves.
  Complex constant_;
  DescentPath path_;
  Real whole_te_ = 0.0, rest_of_te_ = 1e-300;  ///< They show the digits that te_rest has lost.
};

void descent_kernel(const Links& links, Integrands integrands, Integrals out) {
  const bool with_te = std::ranges::any_of(integrands, has_te_part);
  const auto prepare = [&](RowLanes& lanes) {
    return CoveredGround(Surface(links.earth, lanes), with_te);
  };
  for_each_vector(links.size, prepare, [&](const Lanes& lanes, const CoveredGround& ground) {
    if (!any(ground.surface.covered)) return;
    throw_if_stopped();
    const DescentRule rule = rule_of(links, lanes, ground.surface);
    Descent(ground, rule, integrands).integrate(lanes, out);
  });
}

void trapped_kernel(const Links& links, Integrands integrands, Integrals out,
                    const Sink& exponents) {
  const auto prepare = [&](RowLanes& lanes) {
    return CoveredGround(Surface(links.earth, lanes), false);
  };
  for_each_vector(links.size, prepare, [&](const Lanes& lanes, const CoveredGround& ground) {
    const DescentRule rule = rule_of(links, lanes, ground.surface);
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
  return any(rule_of(links, lanes, Surface(links.earth, lanes)).served);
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
