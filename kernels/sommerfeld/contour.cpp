#include "kernels/sommerfeld/contour.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "kernels/constants.h"

namespace groundsweep::kernels::sommerfeld {
namespace {

// Errors are handled as exponents: a singularity "needs" N if its effect must shrink by exp(-N).
//
// Each contour must be good to 1e-9, which is what the interpolator assumes of its samples. A
// figure marked "measured" is the worst change that halving the step makes in the test
// Contours.HaveConvergedOverTheDomain, with that one constant altered. docs/accuracy.md has them
// all.

/// exp(-28) is 7e-13, which leaves room for the integrand to be larger at a singularity than the
/// integral is. Measured: 8e-10, and 1e-7 with 24.
constexpr double kNeed = 28;

/// The path ends where the weight exp(-x²) is exp(-this). The static field grows as x⁶ under it,
/// so this solves N = kNeed + 3 ln N.
constexpr double kTailNeed = 39;

/// A Gaussian is exp(y²) at the height y, so that height allows the step 2πy/(N + y²). It is
/// longest at y = √N, and with the allowances below N is about 30.
constexpr double kGaussianHeight = 5.5;

/// Off the path of steepest descent the integrand may grow by exp(this), and the sum then cancels.
/// Terms that are good to 1e-13 leave 4e-11.
constexpr double kMaxGrowth = 6;

/// An integrand that decays only within a strip has no bound on its edge, so the step is set by a
/// line at this part of the way there. Measured near the vertical: 3e-10, and 6e-8 with 1.
constexpr double kUsableStrip = 0.85;

/// On that line the rate of decay is 1 - kUsableStrip of that on the path. The static field's t²
/// integrates to the inverse cube of the rate, and 3 ln(1/0.15) is 5.7.
constexpr double kStaticFieldNeed = 6;

/// Under the weight, J0 peaks at exp(g tan(π/4 + θ/2)) on the ray arg t = θ, where g = d²/4Z. This
/// stands for the tangent, and is the least whole number that serves. Measured: 4e-9 with 2.
constexpr double kBesselNeedPerGrowth = 3;

/// The lateral wave may start n² times as large as the rest, and the domain ends at n² = exp(6.9).
constexpr double kLateralWaveNeed = 6;

/// For the powers of η in the integrand around the cut. Measured there: 2e-12, and 1e-10 with 0.
constexpr double kCutPowersNeed = 4;

/// What planning and summing the integral around the cut cost, in nodes of the main integral. It
/// only picks the cheaper of two sound paths: from 0 to 60 the mean count of nodes moves by 0.3%.
constexpr double kLateralCost = 30;

/// Bounds the time of one point. The mean over the domain is under 50.
constexpr double kMaxNodes = 20000;

Nodes nodes_between(double first, double last, double step) {
  const double count = std::ceil((last - first) / step) + 1;
  if (!(step > 0 && count <= kMaxNodes)) return {};
  return {first, step, static_cast<int>(count)};
}

/// Im asinh(z).
double asinh_height(Number z) {
  const double x2 = z.real() * z.real(), above = z.imag() + 1, below = z.imag() - 1;
  const double sine =
      2 * z.imag() / (std::sqrt(x2 + above * above) + std::sqrt(x2 + below * below));
  return std::asin(std::clamp(sine, -1.0, 1.0));
}

/// sinh w of the wave with this elevation.
Number saddle_coordinate(const Path& path, const HalfAngle& wave) {
  return Number(1, -1) * (std::numbers::sqrt2 / 2) *
         (path.half_sin * wave.cos - path.half_cos * wave.sin);
}

constexpr HalfAngle kZenith{std::numbers::sqrt2 / 2, std::numbers::sqrt2 / 2};

/// A singularity, as seen from a horizontal line in the w plane.
struct Barrier {
  double height, need;
};

double need_at(const Path& path, Number y) {
  return kNeed - 2 * path.range * (y.real() * y.real() - y.imag() * y.imag());
}

/// One that needs nothing is in no line's way, and is given no height.
Barrier barrier_at(const Path& path, const HalfAngle& wave) {
  const Number y = saddle_coordinate(path, wave);
  const double need = need_at(path, y);
  return {need > 0 ? asinh_height(y) : 0, need};
}

/// The strip that the line must keep within.
class Channel {
 public:
  /// The Gaussian's own growth bounds it on both sides, as do the branch points of the map from w.
  explicit Channel(double range) {
    constexpr double kMapLimit = 0.54;  // sin Im w at α = ±π, where sinh w = ±1/√i.
    const double sine = std::min(kGaussianHeight / std::sqrt(2 * range), kMapLimit);
    // At grazing the odd part of the integrand is √R times the integral.
    const double need = kNeed + 2 * range * sine * sine + 0.5 * std::log(std::max(range, 1.0));
    above_[0] = {std::asin(sine), need};
    below_[0] = {-above_[0].height, need};
  }

  void pass_below(Barrier barrier) {
    if (barrier.need > 0 && barrier.height < above_[0].height) above_[above_count_++] = barrier;
  }

  void pass_above(Barrier barrier) {
    if (barrier.need > 0 && barrier.height > below_[0].height) below_[below_count_++] = barrier;
  }

  struct Line {
    double height, step;
  };

  /// The line that allows the longest step. The step is not positive if the channel is closed.
  Line best_line() const {
    Line best{0, kInfinity};
    for (int i = 0; i < above_count_; ++i) {
      for (int j = 0; j < below_count_; ++j) {
        const double room =
            (above_[i].height - below_[j].height) / (above_[i].need + below_[j].need);
        if (2 * kPi * room < best.step)
          best = {below_[j].height + room * below_[j].need, 2 * kPi * room};
      }
    }
    return best;
  }

 private:
  std::array<Barrier, 4> above_{}, below_{};
  int above_count_ = 1, below_count_ = 1;
};

Nodes nodes_along(Channel::Line line, double range) {
  const double sine = std::sin(line.height), growth = 2 * sine * sine;
  const double reach = std::asinh(std::sqrt((kTailNeed / range + growth) / (2 - 2 * growth)));
  return nodes_between(-reach, reach - 0.5 * line.step, line.step);
}

}  // namespace

bool is_near_axis(const Path& path) {
  // On the axis contour the Bessel series lose a factor exp(distance²/2 height).
  return path.distance < 0.5 * path.height &&
         path.distance * path.distance < 2 * kMaxGrowth * path.height;
}

bool has_lateral_wave(const Point& point) {
  // Close to the source over a ground close to air, the two waves would cancel each other. These
  // bounds keep each within about a hundred times their sum.
  const Number exponent = point.lateral_exponent;
  return exponent.imag() > 0 && (std::norm(point.ground.m2) > 1e-4 || std::norm(exponent) > 1) &&
         saddle_coordinate(point.path, point.ground.branch_point).imag() > 0;
}

AxisContour axis_contour(const Point& point) {
  const HalfSpace& ground = point.ground;
  const Path& path = point.path;
  // The integrand decays for |arg t| < widest. The branch point t = m - i may narrow that.
  const double widest = std::asin(path.sin);
  const Number branch_point = ground.m - Number(0, 1);
  const bool branch_matters = path.height * branch_point.real() < kTailNeed;
  const double lowest = branch_matters ? std::max(std::arg(branch_point), -widest) : -widest;
  const double tilt = (widest + lowest) / 2;
  const double growth = path.distance * path.distance / (4 * path.height);
  const double step = 2 * kPi * kUsableStrip * (widest - tilt) /
                      (kNeed + kStaticFieldNeed + kBesselNeedPerGrowth * growth);

  const double decay = path.height * std::cos(tilt) - path.distance * std::sin(tilt);
  const double reach = std::pow(std::sqrt(growth) + std::sqrt(growth + kTailNeed), 2) / decay;
  // The map is linear in log t only from `scale` on. So that lies well inside the weight's 1/Z and
  // the singularities, which are at |t| ≥ 1. Measured: 3e-10, and 6e-10 with 1 for the quarter.
  const double scale = 0.25 / std::max(path.height, 1.0);
  constexpr double kFirst = -3.3;  // exp(v - exp(-v)) is 6e-14 here.
  return {nodes_between(kFirst, std::log(reach / scale), step), std::polar(scale, tilt)};
}

SaddleContour saddle_contour(const Point& point) {
  const HalfSpace& ground = point.ground;
  const Path& path = point.path;
  Channel channel(path.range);
  channel.pass_below(barrier_at(path, kZenith));
  channel.pass_above(barrier_at(path, ground.pole));
  channel.pass_above(barrier_at(path, ground.branch_point.mirrored()));

  const Number branch_point = saddle_coordinate(path, ground.branch_point);
  const Barrier branch{asinh_height(branch_point), need_at(path, branch_point) + kLateralWaveNeed};
  if (branch.need <= 0) {
    const Channel::Line line = channel.best_line();
    return {nodes_along(line, path.range), line.height, line.height < branch.height, false};
  }

  Channel around = channel;
  around.pass_above(branch);
  const Channel::Line outer = around.best_line();
  const SaddleContour whole{nodes_along(outer, path.range), outer.height, false, false};
  if (!has_lateral_wave(point)) return whole;

  channel.pass_below(branch);
  const Channel::Line inner = channel.best_line();
  const SaddleContour split{nodes_along(inner, path.range), inner.height, true, true};
  const bool whole_is_sound =
      whole.nodes.count > 0 && 2 * path.range * outer.height * outer.height < kMaxGrowth;
  const bool whole_is_cheaper =
      split.nodes.count == 0 || whole.nodes.count < split.nodes.count + kLateralCost;
  return whole_is_sound && whole_is_cheaper ? whole : split;
}

LateralContour lateral_contour(const Point& point) {
  const HalfSpace& ground = point.ground;
  const Path& path = point.path;
  const Number start = point.lateral_exponent;
  const double scale = std::sqrt(std::sqrt(std::norm(start)));
  // exp(-η²) decays only for |Im v| < π/4, and 0.6 is kUsableStrip times the sine of that.
  const double sine = std::min(kGaussianHeight / scale, 0.6), limit = std::asin(sine);
  const double need = kNeed + kCutPowersNeed;
  double step = 2 * kPi * limit / (need + scale * scale * sine * sine);
  // The saddle point, and the singularities beyond it. Both poles are seen from the cut's sides.
  for (const HalfAngle& wave :
       {HalfAngle{path.half_cos, path.half_sin}, kZenith, ground.pole, ground.pole.mirrored()}) {
    const Number y = saddle_coordinate(path, wave), eta2 = 2 * path.range * y * y - start;
    if (eta2.real() >= need) continue;
    const double height = std::abs(asinh_height(root(eta2) / scale));
    if (height < limit) step = std::min(step, 2 * kPi * height / (need - eta2.real()));
  }
  return {nodes_between(step / 2, std::asinh(std::sqrt(kTailNeed) / scale), step), scale};
}

}  // namespace groundsweep::kernels::sommerfeld
