// A sea wave of wavenumber k(p, q) scatters the ground wave into one whose horizontal wavenumber is
// kR, with R² = (p + 1)² + q², and whose vertical one is kb, with b² = 1 - R². With ρ² = p² + q²,
// and the spectrum B shape(ρ)/ρ³ of the sea's height,
//
//     δΔ = B/2π ∬ shape(ρ)/ρ⁴ [p² + bΔ(ρ² - p)] / [b + Δ(b² + 1)] dp dq.
//
// Barrick has one more term, whose mean over direction is zero. On a circle of constant R only the
// real numerators vary, so the inner integral goes round it and the outer one is over |b|.

#include "kernels/earth/rough_sea.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "kernels/core/constants.h"
#include "kernels/core/special/gauss.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/earth/rough_sea.cpp"
#include <hwy/foreach_target.h>

#include "kernels/core/simd/complex-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

constexpr std::size_t kSeaNodes = 16;
static_assert(kSeaNodes % kLanes == 0);

const QuadratureRule& sea_rule() {
  static const QuadratureRule rule = gauss_legendre(kSeaNodes);
  return rule;
}

class SeaIntegral {
 public:
  /// `peak` is the ρ of the waves that run as fast as the wind.
  SeaIntegral(std::complex<double> impedance, double peak, bool is_sharp)
      : impedance_(impedance),
        peak_(peak),
        is_sharp_(is_sharp),
        longest_(is_sharp ? peak : peak / 5.5) {}

  /// Without its factor B/π. Inside the circle R = 1 the scattered waves radiate, and outside they
  /// cling.
  std::complex<double> value() const { return over_branch(true) + over_branch(false); }

 private:
  struct Edge {
    double at;
    bool is_kink;  ///< The integrand has a square root there.
  };

  /// Panels grow from the pole near b = -Δ, and end wherever a circle touches the spectrum's edge.
  std::vector<Edge> edges_of(bool radiates) const {
    std::vector<Edge> knees;
    const double size = std::max(std::abs(impedance_), 1e-9);
    double first = size;
    for (const double rho : is_sharp_ ? std::vector{peak_}
                                      : std::vector{0.25 * peak_, 0.5 * peak_, peak_, 2 * peak_}) {
      for (const double b2 : {rho * (2 - rho), -rho * (2 + rho)}) {
        first = std::min(first, std::max(std::sqrt(std::abs(b2)), 1e-3 * size));
        if ((b2 > 0) == radiates && b2 != 0) knees.push_back({std::sqrt(std::abs(b2)), is_sharp_});
      }
    }
    // Beyond a kink the first angle varies as 1/R, so they grow from there towards R = 1 as well.
    for (double radius = 2 * std::max(std::abs(1 - peak_), 1e-4);
         is_sharp_ && radiates && radius < 0.9; radius *= 2)
      knees.push_back({std::sqrt(1 - radius * radius), false});
    // The other pole is near b = -1/Δ.
    const double last = radiates ? 1 : 3 * std::max({1 / size, 2 * peak_ + 2, 3.0});
    std::vector<Edge> edges = knees;
    edges.insert(edges.end(), {{0, false}, {last, false}});
    constexpr double kGrowth = 3, kRoom = 1.4;
    for (double at = 0.7 * first; at * kRoom < last; at *= kGrowth) {
      const auto is_near = [&](const Edge& knee) {
        return knee.at < at * kRoom && at < knee.at * kRoom;
      };
      if (std::ranges::none_of(knees, is_near)) edges.push_back({at, false});
    }
    std::ranges::sort(edges, {}, &Edge::at);
    return edges;
  }

  HWY_NOINLINE std::complex<double> over_branch(bool radiates) const {
    const std::vector<Edge> edges = edges_of(radiates);
    Complex sum(0.0);
    for (std::size_t j = 0; j < kSeaNodes; j += kLanes) {
      double positions[kLanes], weights[kLanes];
      for (std::size_t lane = 0; lane < kLanes; ++lane)
        positions[lane] = sea_rule()[j + lane].position,
        weights[lane] = sea_rule()[j + lane].weight;
      const Real u = load(positions), weight = load(weights);
      for (std::size_t i = 1; i < edges.size(); ++i) {
        const auto &from = edges[i - 1], &to = edges[i];
        // The nodes crowd towards a kink, which makes the integrand smooth in u.
        Real place = u, slope = 1.0;
        if (from.is_kink) slope = 2.0 * place, place = square(place);
        if (to.is_kink) slope *= 2.0 * (1.0 - place), place = place * (2.0 - place);
        // But for the first, a panel is even in the logarithm.
        const double span = i == 1 ? to.at : std::log(to.at / from.at);
        const Real size = i == 1 ? span * place : from.at * exp(span * place);
        sum += integrand(size, radiates) * ((i == 1 ? Real(1.0) : size) * span * slope * weight);
      }
      // The tail falls as 1/|b|², so it is smooth in 1/|b|.
      const Real far = edges.back().at / u;
      if (!radiates) sum += integrand(far, false) * (far / u * weight);
    }
    return sum_of_lanes(sum);
  }

  HWY_NOINLINE HWY_FLATTEN Complex integrand(const Real& size, bool radiates) const {
    const Real b2 = radiates ? square(size) : -square(size), radius = sqrt(1.0 - b2);
    const Real nearest2 = square(b2 / (1.0 + radius));  // The least ρ² on the circle.
    // ρ² = nearest2 + 4R sin²(φ/2). The nodes are even in the logarithm of the way from the first
    // wave.
    const Real sine2 = min(max(longest_ * longest_ - nearest2, 0.0) / (4.0 * radius), 1.0);
    if (all(sine2 == 1.0)) return Complex(0.0);
    const Real start = 2.0 * atan2(sqrt(sine2), sqrt(1.0 - sine2));
    const Real scale = min(sqrt(max(nearest2, longest_ * longest_) / radius), 10.0);
    const Real span = log(1.0 + (kPi - start) / scale);
    const double panels = std::max(1.0, std::ceil(max_of_lanes(span) / (is_sharp_ ? 2.2 : 1.2)));

    Real of_squares = 0.0, of_slopes = 0.0;
    for (double panel = 0; panel < panels; ++panel) {
      for (const auto& [position, weight] : sea_rule()) {
        const Real grown = scale * exp(span * ((panel + position) / panels));
        const Real rho2 =
            nearest2 + 4.0 * radius * square(sincos(0.5 * (start + grown - scale)).sin);
        const Real p = -0.5 * (b2 + rho2), per_rho2 = 1.0 / rho2;
        Real share = grown * square(per_rho2) * weight;
        if (!is_sharp_) share *= exp(-0.74 * peak_ * peak_ * per_rho2);
        of_squares += share * square(p);
        of_slopes += share * (rho2 - p);
      }
    }
    const Complex b = radiates ? Complex(size) : Complex{0.0, -size}, delta = impedance_;
    return (of_squares + b * delta * of_slopes) / (b + delta * (b2 + 1.0)) *
           (size * span * (1 / panels));
  }

  std::complex<double> impedance_;
  double peak_;
  bool is_sharp_;   ///< The spectrum ends at the peak, as Phillips's does.
  double longest_;  ///< No wave with a smaller ρ counts.
};

std::complex<double> sea_integral(std::complex<double> impedance, double peak, bool is_sharp) {
  return SeaIntegral(impedance, peak, is_sharp).value();
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(sea_integral);

Roughness roughness_of_sea(double frequency, std::complex<double> n2, double wind,
                           SeaSpectrum spectrum) {
  constexpr double kGravity = 9.81;
  const double peak = kGravity / (wind * wind * kWavenumberPerHertz * frequency);
  // The sheet is then under 1e-14.
  constexpr double kCalm = 1e12;
  if (!(peak < kCalm) || std::isnan(std::norm(n2))) return {};

  const bool phillips = spectrum == SeaSpectrum::kPhillips;
  const double strength = phillips ? 0.005 : 0.00405;
  const double squared_height =
      strength / (phillips ? 2 : 2 * 0.74) / (peak * peak);  // In radians.
  const std::complex<double> integral =
      HWY_DYNAMIC_DISPATCH(sea_integral)(std::sqrt(n2 - 1.0) / n2, peak, phillips);
  return {strength / kPi * integral, squared_height <= 0.2};
}

}  // namespace groundsweep::kernels
#endif
