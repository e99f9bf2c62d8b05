#include "kernels/waves/sommerfeld/layered.h"

#include <array>
#include <cmath>
#include <vector>

#include "kernels/core/special/gauss.h"
#include "kernels/core/stop.h"
#include "kernels/waves/sommerfeld/descent.h"
#include "kernels/waves/sommerfeld/layered_path.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/waves/sommerfeld/layered.cpp"
#include <hwy/foreach_target.h>

#include "kernels/earth/surface-inl.h"
#include "kernels/waves/sommerfeld/integrands-inl.h"
#include "kernels/waves/sommerfeld/integrator-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace sommerfeld;
using Number = std::complex<double>;

static_assert(kPanelNodes % kLanes == 0);
constexpr std::size_t kPanelsAtOnce = 4, kVectorsPerPanel = kPanelNodes / kLanes,
                      kVectorsAtOnce = kPanelsAtOnce * kVectorsPerPanel;

struct PanelRule {
  std::array<double, kPanelNodes> positions, weights;
};

const PanelRule& panel_rule() {
  static const PanelRule rule = [] {
    PanelRule made{};
    std::size_t i = 0;
    for (const auto& [position, weight] : gauss_legendre(kPanelNodes)) {
      made.positions[i] = position;
      made.weights[i++] = weight;
    }
    return made;
  }();
  return rule;
}

/// The product modulo 2π. Rounding it first would put noise on terms that cancel to one part in
/// 1e9.
double reduced_phase(double wavenumber, double distance) {
  constexpr long double kTurn = 2 * std::numbers::pi_v<long double>;
  const long double phase = static_cast<long double>(wavenumber) * distance;
  return static_cast<double>(phase -
                             kTurn * std::nearbyint(static_cast<double>(phase) / (2 * kPi)));
}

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
      : surface_(links.earth, OnePoint{link}),
        distance_(own.distance),
        height_(own.height),
        slabs_(own.slabs),
        path_(path) {}

  /// The nodes of some panels of one leg. Each step is a long chain of roots and quotients, so it
  /// is taken for all the vectors before the next, and the processor overlaps them.
  HWY_NOINLINE HWY_FLATTEN void find_waves(std::span<const Panel> panels, const Complex& constant,
                                           PlaneWave* waves) const {
    const std::size_t count = panels.size() * kVectorsPerPanel;
    const Leg leg = panels[0].leg;
    // The first Hankel function is the mirror image of the second.
    const double side = leg == Leg::kSecondHankel ? 1 : leg == Leg::kFirstHankel ? -1 : 0;
    const auto mirrored = [&](const Complex& z) { return Complex{z.re, side * z.im}; };
    std::array<Complex, kVectorsAtOnce> kappa, u0_squared, exponent;
    for (std::size_t j = 0; j < count; ++j) {
      const Panel& panel = panels[j / kVectorsPerPanel];
      const std::size_t first = j % kVectorsPerPanel * kLanes;
      const Complex span = panel.to - panel.from, offset = span * load(&rule_.positions[first]);
      const Number start{reduced_phase(panel.from.real(), distance_),
                         panel.from.imag() * distance_};
      kappa[j] = Complex(panel.from) + offset;
      u0_squared[j] = (kappa[j] - 1.0) * (kappa[j] + 1.0);
      waves[j].kappa2 = square(kappa[j]);
      waves[j].u0 = sqrt(u0_squared[j]);
      waves[j].weight =
          span * kappa[j] * (load(&rule_.weights[first]) * (leg == Leg::kBessel ? 2 : 1));
      exponent[j] =
          times_minus_i(Complex(start) + offset * distance_) * side - waves[j].u0 * height_;
    }
    for (std::size_t j = 0; j < count; ++j) waves[j].weight *= exp(exponent[j]);

    std::array<Loads, kVectorsAtOnce> loads;
    surface_.find_loads(std::span(u0_squared).first(count), loads.data());
    for (std::size_t j = 0; j < count; ++j)
      waves[j].ground = reflection_by(loads[j], waves[j].u0, waves[j].kappa2, constant);
    for (std::size_t j = 0; j < count; ++j) {
      if (leg == Leg::kBessel) {
        constexpr double kTerms = 18;
        const Orders bessel = bessel_j_series(waves[j].kappa2 * (distance_ * distance_), kTerms);
        waves[j].bessel = {bessel.zero, waves[j].kappa2 * bessel.one};
      } else {
        const Orders hankel = hankel_pair(mirrored(kappa[j]), distance_, 1 / distance_);
        waves[j].bessel = {mirrored(hankel.zero), mirrored(hankel.one)};
      }
    }
  }

  HWY_NOINLINE HWY_FLATTEN void sum(Integrands integrands, double tolerance, Integrals out,
                                    std::size_t link) const {
    const Point point = make_point(slabs_[0].n2, distance_, height_, 0.0);
    const double range = first_lane(point.range);
    const Number constant = first_lane(nearly_constant_te(surface_.loads(Complex(0.0)), range));
    NodeSums<kMostIntegrands> sums(integrands.size());
    std::array<double, kMostIntegrands> before_parting{};
    std::array<Real, kMostIntegrands> resonant2;
    resonant2.fill(0.0);
    Real whole_te = 0.0, rest_of_te = 1e-300, near_zenith = 0.0;
    std::array<PlaneWave, kVectorsAtOnce> waves;
    for (std::span<const Panel> left = path_.panels; !left.empty();) {
      std::size_t count = 1;
      while (count < std::min(kPanelsAtOnce, left.size()) && left[count].leg == left[0].leg)
        ++count;
      find_waves(left.first(count), constant, waves.data());
      for (const PlaneWave& wave : std::span(waves).first(count * kVectorsPerPanel)) {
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
      for (std::size_t i = 0; left[0].leg == Leg::kBessel && i < integrands.size(); ++i)
        before_parting[i] = sum_of_lanes(sums.magnitude(i));
      left = left.subspan(count);
    }

    // A term's rounding is random, and so falls as the root of the count. A phase through a layer
    // or along the path, and a change from one form of J to another, have errors that do not.
    constexpr double kTermError = 5e-15, kPartingError = 1e-13, kLoadError = 1.2e-16;
    double echo = 0;  // The phase through those layers that let a wave back up.
    for (const auto& [thickness, n2] : slabs_) {
      const Number delay = 2 * thickness * std::sqrt(n2);
      echo += delay.real() * std::exp(delay.imag());
    }
    const double nodes = kPanelNodes * static_cast<double>(path_.panels.size());
    const double noise = (kTermError + kPhaseRounding * (height_ + echo)) / std::sqrt(nodes);
    const double lost_digits = std::sqrt(sum_of_lanes(whole_te) / sum_of_lanes(rest_of_te));
    const double relative =
        tolerance + kHankelError + kPhaseRounding * (range + 4 * distance_ * path_.reach + echo);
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
  const PanelRule& rule_ = panel_rule();
  Surface surface_;
  double distance_, height_;
  std::span<const Slab> slabs_;
  const LayeredPath& path_;
};

void integrate_layered(const Links& links, std::size_t link, Integrands integrands, Integrals out) {
  throw_if_stopped();
  thread_local LayeredPath path;
  const double tolerance = std::max(links.tolerance[link], kLeastTolerance);
  const LayeredLink own(links, link, -std::log(tolerance));
  const auto is_undefined = [](const Slab& slab) { return std::isnan(std::norm(slab.n2)); };
  if (std::ranges::none_of(own.slabs, is_undefined) && own.distance + own.height > 0 &&
      path.plan(own))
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
  const LayeredLink own(links, link, 0);
  constexpr double kSecondsForAPanelOfASlab = 4e-7;
  return kSecondsForAPanelOfASlab * static_cast<double>(own.slabs.size()) * likely_panels(own);
}

void sommerfeld::sum_layered_path(const Links& links, std::size_t link, Integrands integrands,
                                  Integrals out) {
  HWY_DYNAMIC_DISPATCH(integrate_layered)(links, link, integrands, out);
}

}  // namespace groundsweep::kernels
#endif
