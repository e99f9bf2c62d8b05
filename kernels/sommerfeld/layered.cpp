// The integrals over layered ground, and close to the source where the faster contours fail. Each
// link has a path of its own, whose nodes lie across the SIMD lanes.
#include <array>
#include <cmath>
#include <vector>

#include "kernels/sommerfeld/integral.h"
#include "kernels/sommerfeld/layered_path.h"
#include "kernels/special/gauss.h"
#include "kernels/stop.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/sommerfeld/layered.cpp"
#include <hwy/foreach_target.h>

#include "kernels/reflection/layers-inl.h"
#include "kernels/sommerfeld/integrands-inl.h"
#include "kernels/sommerfeld/integrator-inl.h"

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
  void integrate(const Links& links, std::size_t link, Integrands integrands, Integrals out) {
    throw_if_stopped();
    const bool has_ground = read_strata(links.medium, link);
    const double wavenumber = kWavenumberPerHertz * links.medium.frequency[link];
    const auto& [distance, tx_height, rx_height] = links.geometry;
    distance_ = wavenumber * distance[link];
    height_ = wavenumber * (tx_height[link] + rx_height[link]);
    const double tolerance = std::max(links.tolerance[link], kLeastTolerance);
    if (has_ground && distance_ + height_ > 0 &&
        path_.plan({distance_, height_, slabs_, -std::log(tolerance)}))
      return sum(integrands, tolerance, out, link);
    for (const auto& [value, error] : out) {
      value.re[link] = value.im[link] = kNaN;
      error[link] = kInfinity;
    }
  }

 private:
  /// Returns false if a material has no value.
  bool read_strata(const Medium& medium, std::size_t link) {
    slabs_.clear();
    const auto add = [&](double metres, const Column& permittivity, const Column& conductivity) {
      const Stratum stratum = make_stratum(
          make_ground(medium.frequency[link], permittivity[link], conductivity[link]), metres);
      slabs_.push_back({first_lane(stratum.thickness), first_lane(stratum.n2)});
      per_n2_.resize(slabs_.size());
      per_n2_.back() = first_lane(stratum.per_n2);
      return !std::isnan(permittivity[link] + conductivity[link]);
    };
    bool defined = add(0, medium.permittivity, medium.conductivity);
    for (auto layer = medium.layers.rbegin(); layer != medium.layers.rend(); ++layer) {
      if (layer->thickness[link] > 0)
        defined &= add(layer->thickness[link], layer->permittivity, layer->conductivity);
    }
    return defined;
  }

  HWY_INLINE Stratum stratum(std::size_t i) const {
    return {slabs_[i].thickness, slabs_[i].n2, per_n2_[i]};
  }

  /// Fills `loads` for each u0².
  HWY_NOINLINE HWY_FLATTEN void find_loads(std::span<const Complex> u0_squared,
                                           Loads* loads) const {
    for (std::size_t j = 0; j < u0_squared.size(); ++j)
      loads[j] = half_space_loads(stratum(0), u0_squared[j]);
    for (std::size_t i = 1; i < slabs_.size(); ++i) {
      std::array<Transfer, kVectorsAtOnce> transfers;
      for (std::size_t j = 0; j < u0_squared.size(); ++j)
        transfers[j] = transfer_through(stratum(i), u0_squared[j]);
      for (std::size_t j = 0; j < u0_squared.size(); ++j)
        loads[j] = with_layer(loads[j], stratum(i), transfers[j]);
    }
  }

  /// te at grazing, where that is small enough for te to be nearly constant. Else zero.
  HWY_NOINLINE Number constant_te(double range) const {
    const Complex grazing(0.0);
    Loads loads;
    find_loads({&grazing, 1}, &loads);
    const Number admittance = first_lane(loads.te);
    return std::abs(admittance) > 3 * (1 + 1 / range) ? 1.0 / admittance : 0;
  }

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
    find_loads(std::span(u0_squared).first(count), loads.data());
    for (std::size_t j = 0; j < count; ++j) {
      const Complex &u0 = waves[j].u0, per_kappa2 = 1.0 / waves[j].kappa2;
      const Complex te = 1.0 / (u0 + loads[j].te), tm = 1.0 / (u0 + loads[j].tm),
                    tm_loss = loads[j].tm * tm;
      waves[j].ground = {te,
                         te - constant,
                         loads[j].te * te,
                         tm,
                         tm_loss,
                         (te + u0 * tm_loss) * per_kappa2,
                         (u0 * te - tm_loss) * per_kappa2};
    }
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
    const Number constant = constant_te(range);
    NodeSums<kMostIntegrands> sums(integrands.size());
    std::array<double, kMostIntegrands> before_parting{};
    std::array<Real, kMostIntegrands> resonant2;
    resonant2.fill(0.0);
    Real whole_te = 0.0, rest_of_te = 1e-300;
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
      const double error =
          relative * std::abs(value) +
          range * ((noise + path_.truncation) * terms + kPartingError * before_parting[i] +
                   kLoadError * (1 + echo) * std::sqrt(sum_of_lanes(resonant2[i])));
      out[i].value.re[link] = value.real();
      out[i].value.im[link] = value.imag();
      out[i].error[link] = std::fmin(error, kInfinity);  // Never NaN.
    }
  }

  const PanelRule& rule_ = panel_rule();
  double distance_ = 0, height_ = 0;
  std::vector<Slab> slabs_;
  std::vector<Number> per_n2_;
  LayeredPath path_;
};

void integrate_layered(const Links& links, Integrands integrands, Integrals out) {
  thread_local LayeredIntegral integral;
  for (std::size_t link = 0; link < links.size; ++link) {
    const auto is_near = [&] {
      return kWavenumberPerHertz * links.medium.frequency[link] * links.geometry.distance[link] <
             kSplitFailsWithin;
    };
    if (links.medium.is_layered_at(link) || (std::isinf(out[0].error[link]) && is_near()))
      integral.integrate(links, link, integrands, out);
  }
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(integrate_layered);

double sommerfeld::cost_of_layers(const Links& links, std::size_t link) {
  const Medium& medium = links.medium;
  const double k = kWavenumberPerHertz * medium.frequency[link];
  const auto slab = [&](double metres, const Column& permittivity, const Column& conductivity) {
    const double loss = std::min(conductivity[link] * kVacuumImpedance / k, kPerfectLoss);
    return Slab{k * metres, {permittivity[link], -loss}};
  };
  std::vector slabs{slab(0, medium.permittivity, medium.conductivity)};
  for (const auto& [thickness, permittivity, conductivity] : medium.layers) {
    if (thickness[link] > 0) slabs.push_back(slab(thickness[link], permittivity, conductivity));
  }
  if (slabs.size() == 1) return 0;
  const auto& [distance, tx_height, rx_height] = links.geometry;
  constexpr double kSecondsForAPanelOfASlab = 4e-7;
  return kSecondsForAPanelOfASlab * static_cast<double>(slabs.size()) *
         likely_panels({k * distance[link], k * (tx_height[link] + rx_height[link]), slabs, 0});
}

void sommerfeld::ground_parts(const Links& links, Integrands integrands, Integrals out) {
  // Where only some links have layers, the others' integrals cost little beside theirs.
  bool any_bare = false;
  for (std::size_t link = 0; link < links.size && !any_bare; ++link)
    any_bare = !links.medium.is_layered_at(link);
  if (any_bare) half_space_parts(links, integrands, out);
  HWY_DYNAMIC_DISPATCH(integrate_layered)(links, integrands, out);
}

}  // namespace groundsweep::kernels
#endif
