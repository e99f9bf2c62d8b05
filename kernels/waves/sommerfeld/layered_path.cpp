#include "kernels/waves/sommerfeld/layered_path.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "kernels/core/constants.h"
#include "kernels/core/special/gauss.h"

namespace groundsweep::kernels::sommerfeld {
namespace {

using Number = std::complex<double>;

/// Bounds the time of one point, to about a fifth of a second.
constexpr std::size_t kMostPanels = 1 << 18;

/// No pole has 0 < arg κ < 45°, and few come near that upper bound.
const Number kClimb = std::polar(1.0, 26 * kRadiansPerDegree);

/// Up to this |κd| the series of J serve, and from it on the fits of the Hankel functions.
constexpr double kPartsAt = 4;

/// The real part of the principal root.
double real_root(Number z) {
  const double root = std::sqrt(0.5 * (std::sqrt(std::norm(z)) + std::abs(z.real())));
  return z.real() > 0 ? root : 0.5 * std::abs(z.imag()) / root;
}

/// Every pole and cut lies under the real axis, and under a line that leaves it at `reach`.
struct Edge {
  double reach;
  Number direction;
  Number descent;  ///< Of the path, which stays well above the line.
};

/// A TE wave's κ² is a mean of the media's n², less its squared slope with height. So for any β,
/// none has Re κ² + β Im κ² above the largest such sum of a medium. That is a hyperbola, and the
/// edge is parallel to its asymptote.
struct Hyperbola {
  explicit Hyperbola(double weight_of_loss)
      : beta(weight_of_loss),
        direction(std::polar(1.0, -0.5 * std::atan(1 / beta))),
        descent(std::polar(1.0, 0.75 * std::arg(direction))) {}

  Edge edge_of(const LayeredLink& link) const {
    const auto bound = [&](Number n2) { return std::max(1.0, n2.real() + beta * n2.imag()); };
    double densest = 1, strength = 0;
    for (const auto& [thickness, n2] : link.slabs) {
      densest = std::max(densest, bound(n2));
      strength += thickness * (n2.real() - n2.imag());
    }
    // The TM wave that a thin, lossy layer traps on a conductor can pass the hyperbola, but only
    // while its u0 is small. LayeredGround.PathClearsEveryPole looks for any other.
    constexpr double kTrapped = 0.25;
    // Thin layers hold a wave only loosely: its u0 is under twice their thickness times |n²|.
    const double loose = bound(link.slabs[0].n2) + 4 * strength * strength;
    double reach = std::sqrt(std::max(std::min(densest + kTrapped, loose), bound(link.opened)));
    if (link.sheet == 0.0) return {reach, direction, descent};

    // An impedance Δ has a TM pole at u0 = -iΔ, and a TE pole at -i/Δ.
    const Number impedance = link.sheet + 1.0 / std::sqrt(link.slabs[0].n2);
    for (const Number sine : {impedance, 1.0 / impedance}) {
      const Number kappa = std::sqrt(1.0 - sine * sine);
      if (sine.imag() > 0)
        reach = std::max(reach, 1.05 * kappa.real() -
                                    std::abs(kappa.imag()) * direction.real() / -direction.imag());
    }
    return {reach, direction, descent};
  }

  double beta;
  Number direction, descent;
};

/// Under another layer, such a one is a gap, which can guide a wave more slowly than any medium
/// does. With more loss, that wave's arg κ² is under the layer's arg n², and so under every edge.
bool has_little_loss(const Slab& layer) { return 4 * layer.n2.real() + layer.n2.imag() > 0; }

/// Between two conductors, a gap may lie beside a layer that conducts too well to hold an electric
/// field and too badly to keep out a magnetic one. Their TM wave has κ² = n²L/t, for the gap's n²
/// and t and the thickness L that the magnetic field fills. Its loss may be only that of the upper
/// wall, whose skin depth δ puts it δ/4L radians below the axis. Returns a κ past all that live.
double past_slow_waves_of_little_loss(const LayeredLink& link) {
  constexpr std::size_t kWallsGapAndLayer = 4;
  if (link.slabs.size() < kWallsGapAndLayer) return 0;
  const auto skin_depth = [](const Slab& slab) { return 1 / real_root(-slab.n2); };
  double filled = 0;
  for (const Slab& slab : link.slabs) filled += 2 * std::min(slab.thickness, skin_depth(slab));
  constexpr double kDead = 40;
  double past = 0, wall = skin_depth(link.slabs.back());
  for (std::size_t i = link.slabs.size() - 2; i > 0; --i) {
    const auto& [thickness, n2] = link.slabs[i];
    if (has_little_loss(link.slabs[i]) && wall < filled) {
      past = std::max(past, std::min(std::sqrt(std::abs(n2) * filled / thickness),
                                     4 * kDead * filled / (wall * link.distance)));
    }
    wall = std::min(wall, skin_depth(link.slabs[i]));
  }
  return past;
}

Edge edge_of(const LayeredLink& link) {
  static const std::array hyperbolas{Hyperbola(0.5), Hyperbola(1.5), Hyperbola(4)};
  Edge best = hyperbolas[0].edge_of(link);
  if (link.slabs.size() > 2 &&
      std::any_of(link.slabs.begin() + 1, link.slabs.end() - 1, has_little_loss)) {
    // A gap between conductors guides slower waves still, up to 1.2 times the largest |n|. The
    // walls' resistance is at least their reactance, so if nothing else lies between them such a
    // pole is over 20° below the axis, and is dead this many radians further on.
    constexpr double kSlowWavesDead = 100;
    double largest = 1;
    for (const Slab& slab : link.slabs) largest = std::max(largest, std::abs(slab.n2));
    const double past =
        std::max(best.reach + kSlowWavesDead / link.distance, past_slow_waves_of_little_loss(link));
    best.reach = std::min(past, std::max(best.reach, 1.2 * std::sqrt(largest)));
    return best;
  }
  // Over lossy media a flatter edge starts sooner. The descent's panels are the longer ones.
  const auto cost = [&](const Edge& edge) {
    return edge.reach * link.distance - 15 / edge.descent.imag();
  };
  for (const Hyperbola& other : std::span(hyperbolas).subspan(1)) {
    if (const Edge edge = other.edge_of(link); cost(edge) < cost(best)) best = edge;
  }
  return best;
}

class Planner {
 public:
  Planner(const LayeredLink& link, LayeredPath& path)
      : link_(link), path_(path), edge_(edge_of(link)) {
    path.reach = edge_.reach;
    // A lossy layer beside one of little loss has a TM pole near 45°, which a buried end feels.
    minds_upper_poles_ = !link.way.empty() && link.slabs.size() > 2 &&
                         std::any_of(link.slabs.begin() + 1, link.slabs.end(), has_little_loss);
    for (const auto& [thickness, n2] : link.way) decay_at_zenith_ += thickness * real_root(-n2);
    // The terms are up to (κd)^2.5 times their sum, for the κ of the slowest wave or of one that
    // fades beside an end. The allowances are measured.
    const double cancellation = std::log1p(link.distance * std::max(path.reach, link.fading));
    singular_need_ = link.need + 5;
    smooth_need_ = std::min(link.need + 5 + 2.5 * cancellation, 42.0);
    path.truncation = std::exp(-smooth_need_);
    // A higher path has longer panels, but its terms grow, and their rounding with them.
    // Under 2 it is so costly that it is kept for the tightest aims, on paths that are not too
    // long.
    const double lowest = std::clamp(
        std::max(2 - 0.4 * (link.need - 19), 1e-5 * link.distance * path.reach), 0.4, 2.0);
    lift_ = std::clamp(35 - link.need - 1.5 * cancellation, lowest, 7.0) / link.distance;
  }

  bool plan() {
    double depth = 1 + link_.height;
    for (const Slab& slab : link_.slabs) depth += slab.thickness;
    for (const Slab& slab : link_.way) depth += slab.thickness;
    // A layer's resonances come within about 1/√thickness of the origin.
    const double fork = kPartsAt / link_.distance;
    add(std::min(0.6 / std::sqrt(depth), fork) * kClimb, Leg::kBessel);
    if (!walk(Leg::kBessel, kClimb, [&] { return fork - (at_ / kClimb).real(); })) return true;

    const Number parting = at_;
    walk(Leg::kFirstHankel, kClimb, [] { return kInfinity; });
    at_ = parting;
    const auto to_reach = [&] { return path_.reach - at_.real(); };
    const auto to_lift = [&] { return std::min((lift_ - at_.imag()) / kClimb.imag(), to_reach()); };
    if (walk(Leg::kSecondHankel, kClimb, to_lift) && walk(Leg::kSecondHankel, 1, to_reach))
      walk(Leg::kSecondHankel, edge_.descent, [] { return kInfinity; });
    return path_.panels.size() < kMostPanels;
  }

 private:
  void add(Number to, Leg leg) {
    path_.panels.push_back({at_, to, leg});
    at_ = to;
  }

  /// Goes on until `left()` is used up, and returns false if the integrand dies first.
  template <class Left>
  bool walk(Leg leg, Number direction, const Left& left) {
    while (path_.panels.size() < kMostPanels) {
      const double room = left();
      if (!(room > 1e-9 * at_.real())) return true;
      const double rise = link_.distance * at_.imag();
      const double exponent = (leg == Leg::kFirstHankel ? -rise : rise) - decay_on_the_way();
      // The static field's powers of κ take back a quarter of the decay.
      const double faded = std::min(0.0, 0.75 * exponent);
      if (!(faded + smooth_need_ > 0)) return false;
      // It has faded less at a singularity than on the path.
      const double clear = std::min(room, clear_length(direction, singular_need_ + 0.4 * faded));
      const double length = std::min(clear, resolved_length(at_ + direction * clear, faded));
      add(at_ + direction * (direction == 1.0 ? out_of_step(length) : length), leg);
    }
    return false;
  }

  /// Level panels are alike, and so are their roundings. Those add up if each panel turns the phase
  /// by whole cycles, and otherwise cancel. So a panel stops short of a whole cycle.
  double out_of_step(double length) const {
    constexpr double kClearance = 1;
    const double phase = length * link_.distance, miss = std::remainder(phase, 2 * kPi);
    if (phase < kPi || std::abs(miss) >= kClearance) return length;
    return (phase - miss - kClearance) / link_.distance;
  }

  /// The sum of t Re u. It counts from κ = 0, since the loss straight down costs no digits.
  double decay_on_the_way() const {
    const Number u0_squared = (at_ - 1.0) * (at_ + 1.0);
    double decay = link_.height * real_root(u0_squared) - decay_at_zenith_;
    for (const auto& [thickness, n2] : link_.way)
      decay += thickness * real_root(u0_squared - (n2 - 1.0));
    return decay;
  }

  /// Gauss's rule with n nodes has the error exp(-2nμ) if no singularity is in the ellipse whose
  /// foci are the panel's ends, and whose axes are cosh μ and sinh μ times the panel. This is the
  /// longest panel whose ellipse is above the real axis, or else above the edge of the
  /// singularities.
  double clear_length(Number direction, double need) const {
    const double width = std::sinh(std::max(need, 4.0) / (2 * kPanelNodes));
    const auto above = [&](Number start, Number heading) {
      const double sine = heading.imag();
      return 2 * start.imag() / (std::sqrt(width * width + sine * sine) - sine);
    };
    const Number turn = std::conj(edge_.direction);
    const double length =
        std::max(above(at_, direction), above((at_ - path_.reach) * turn, direction * turn));
    if (!minds_upper_poles_) return length;
    constexpr Number kDiagonal{std::numbers::sqrt2 / 2, std::numbers::sqrt2 / 2};
    return std::min(length, above(kDiagonal * std::conj(at_), kDiagonal * std::conj(direction)));
  }

  /// For a phase of Ω radians in half a panel, the error is (eΩ/4n)^2n.
  double resolved_length(Number end, double faded) const {
    const auto steepest_slope = [&](Number n2) {
      const auto slope2 = [&](Number kappa) {
        return std::norm(kappa) / std::sqrt(std::norm(kappa * kappa - n2));
      };
      return std::sqrt(std::max(slope2(at_), slope2(end)));
    };
    double rate = link_.distance + link_.height * steepest_slope(1.0);
    for (const auto& [thickness, n2] : link_.way) rate += thickness * steepest_slope(n2);
    return 8 * kPanelNodes * std::exp(-1 - (smooth_need_ + faded) / (2 * kPanelNodes)) / rate;
  }

  const LayeredLink& link_;
  LayeredPath& path_;
  Edge edge_;
  /// Against a singularity, whose wave is part of the result, and against the terms themselves.
  double singular_need_, smooth_need_;
  double lift_;
  bool minds_upper_poles_;
  double decay_at_zenith_ = 0;
  Number at_ = 0;
};

}  // namespace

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

LayeredLink::LayeredLink(const Links& links, std::size_t link, double nepers)
    : sheet(links.earth.sheet[link]), need(nepers) {
  const Earth& earth = links.earth;
  const double k = kWavenumberPerHertz * earth.frequency[link];
  distance = k * links.geometry.distance[link];
  height = k * (std::max(links.geometry.tx_height[link], 0.0) +
                std::max(links.geometry.rx_height[link], 0.0));
  slabs.push_back({0, earth.permittivity_of(earth.base, link)});
  for (auto layer = earth.layers.rbegin(); layer != earth.layers.rend(); ++layer) {
    if (layer->thickness[link] > 0)
      slabs.push_back({k * layer->thickness[link], earth.permittivity_of(layer->constants, link)});
  }
}

bool LayeredLink::has_value() const {
  return std::ranges::none_of(slabs,
                              [](const Slab& slab) { return std::isnan(std::norm(slab.n2)); });
}

double LayeredLink::echo_phase() const {
  double phase = 0;
  for (const auto& [thickness, n2] : slabs) {
    const Number delay = 2 * thickness * std::sqrt(n2);
    phase += delay.real() * std::exp(delay.imag());
  }
  return phase;
}

double likely_seconds(const LayeredLink& link) {
  constexpr double kForClimbAndDescent = 40, kRadiansInAPanel = 7, kDead = 50;
  constexpr double kSecondsForAPanelOfASlab = 4e-7;
  const double reach = std::fmin(edge_of(link).reach, std::hypot(1, kDead / link.height));
  const double panels =
      kForClimbAndDescent + (link.distance * reach + link.height) / kRadiansInAPanel;
  return kSecondsForAPanelOfASlab * static_cast<double>(link.slabs.size() + link.way.size()) *
         std::fmin(panels, kMostPanels);
}

bool LayeredPath::plan(const LayeredLink& link) {
  panels.clear();
  return Planner(link, *this).plan();
}

}  // namespace groundsweep::kernels::sommerfeld
