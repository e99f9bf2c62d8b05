#include "kernels/waves/sommerfeld/layered.h"

#include <array>
#include <cmath>
#include <vector>

#include "kernels/core/stop.h"
#include "kernels/waves/sommerfeld/descent.h"
#include "kernels/waves/sommerfeld/layered_path.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/waves/sommerfeld/layered.cpp"
#include <hwy/foreach_target.h>

#include "kernels/earth/surface-inl.h"
#include "kernels/waves/sommerfeld/integrator-inl.h"
#include "kernels/waves/sommerfeld/panels-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace sommerfeld;
using Number = std::complex<double>;

/// Near a guided wave's pole, u0 and a load all but cancel in their sum. This is the square of the
/// factor by which that magnifies their rounding.
HWY_INLINE Real squared_resonance(const PlaneWave& wave) {
  const Reflection& ground = wave.ground;
  const Real u0_size2 = norm(wave.u0);
  return max(u0_size2 * norm(ground.te) + norm(ground.te_loss),
             u0_size2 * norm(ground.tm) + norm(ground.tm_loss));
}

class LayeredIntegral {
 public:
  LayeredIntegral(const Links& links, std::size_t link, const LayeredLink& own,
                  const LayeredPath& path)
      : surface_(links.earth, OnePoint{link}), own_(own), path_(path) {}

  HWY_NOINLINE HWY_FLATTEN PanelNodes find_waves(std::span<const Panel> panels,
                                                 const Complex& constant) const {
    PanelNodes nodes(panels, own_);
    nodes.complete();
    std::array<Loads, kVectorsAtOnce> loads;
    surface_.find_loads(std::span(nodes.u0_squared).first(nodes.count), loads.data());
    for (std::size_t j = 0; j < nodes.count; ++j) {
      PlaneWave& wave = nodes.waves[j];
      wave.ground = reflection_by(loads[j], wave.u0, wave.kappa2, constant);
    }
    return nodes;
  }

  HWY_NOINLINE HWY_FLATTEN void sum(Integrands integrands, double tolerance, Integrals out,
                                    std::size_t link) const {
    const Point point = make_point(own_.slabs[0].n2, own_.distance, own_.height, 0.0);
    const double range = first_lane(point.range);
    const Number constant = first_lane(nearly_constant_te(surface_.loads(Complex(0.0)), range));
    NodeSums<kMostIntegrands> sums(integrands.size());
    std::array<double, kMostIntegrands> before_parting{};
    std::array<Real, kMostIntegrands> resonant2;
    resonant2.fill(0.0);
    Real whole_te = 0.0, rest_of_te = 1e-300, near_zenith = 0.0;
    for (std::span<const Panel> left = path_.panels; !left.empty();) {
      const std::span<const Panel> panels = take_panels(left);
      const PanelNodes nodes = find_waves(panels, constant);
      for (const PlaneWave& wave : std::span(nodes.waves).first(nodes.count)) {
        const Real resonance2 = squared_resonance(wave);
        sums.add([&](std::size_t i) {
          const Complex term = wave.weight * value_of(integrands[i], wave);
          resonant2[i] += norm(term) * resonance2;
          return term;
        });
        whole_te += norm(wave.weight) * norm(wave.ground.te);
        near_zenith +=
            norm(wave.weight * wave.bessel.zero) * norm(wave.ground.te) / norm(wave.kappa2);
        rest_of_te += norm(wave.weight) * norm(wave.ground.te_rest);
      }
      for (std::size_t i = 0; panels[0].leg == Leg::kBessel && i < integrands.size(); ++i)
        before_parting[i] = sum_of_lanes(sums.magnitude(i));
    }

    // A term's rounding falls as the root of the count. A phase through a layer or along the path,
    // and a change from one form of J to another, have errors that do not.
    constexpr double kPartingError = 1e-13, kLoadError = 1.2e-16;
    const double echo = own_.echo_phase();
    const double nodes = kPanelNodes * static_cast<double>(path_.panels.size());
    const double noise = (kTermError + kPhaseRounding * (own_.height + echo)) / std::sqrt(nodes);
    const double lost_digits = std::sqrt(sum_of_lanes(whole_te) / sum_of_lanes(rest_of_te));
    const double relative = tolerance + kHankelError +
                            kPhaseRounding * (range + 4 * own_.distance * path_.reach + echo);
    for (std::size_t i = 0; i < integrands.size(); ++i) {
      const bool has_constant = takes_te_rest(integrands[i]);
      Number value = std::polar(range, range) * sum_of_lanes(sums[i]);
      if (has_constant) value += constant * first_lane(integral_of_unit_te(integrands[i], point));
      const double terms = sum_of_lanes(sums.magnitude(i)) * (has_constant ? lost_digits : 1);
      // Reflection::mixed is a difference that vanishes as κ², over κ².
      const double cancelled =
          integrands[i] == Integrand::kHorizontalCharge ? std::sqrt(sum_of_lanes(near_zenith)) : 0;
      const double error =
          relative * std::abs(value) +
          range * ((noise + path_.truncation) * terms + kPartingError * before_parting[i] +
                   kTermError * (1 + echo) * cancelled +
                   kLoadError * (1 + echo) * std::sqrt(sum_of_lanes(resonant2[i])));
      out[i].value.re[link] = value.real();
      out[i].value.im[link] = value.imag();
      out[i].error[link] = std::fmin(error, kInfinity);  // Never NaN.
    }
  }

 private:
  Surface surface_;
  const LayeredLink& own_;
  const LayeredPath& path_;
};

void integrate_layered(const Links& links, std::size_t link, Integrands integrands, Integrals out) {
  throw_if_stopped();
  thread_local LayeredPath path;
  const double tolerance = std::max(links.tolerance[link], kLeastTolerance);
  const LayeredLink own(links, link, -std::log(tolerance));
  if (own.has_value() && own.distance + own.height > 0 && path.plan(own))
    return LayeredIntegral(links, link, own, path).sum(integrands, tolerance, out, link);
  for (const auto& [value, error] : out) {
    value.re[link] = value.im[link] = kNaN;
    error[link] = kInfinity;
  }
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(integrate_layered);

double sommerfeld::cost_of_layers(const Links& links, std::size_t link) {
  if (!links.earth.is_covered_at(link) || descent_may_serve(links, link)) return 0;
  return likely_seconds(LayeredLink(links, link, 0));
}

void sommerfeld::sum_layered_path(const Links& links, std::size_t link, Integrands integrands,
                                  Integrals out) {
  HWY_DYNAMIC_DISPATCH(integrate_layered)(links, link, integrands, out);
}

}  // namespace groundsweep::kernels
#endif
