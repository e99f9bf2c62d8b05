#include "kernels/sommerfeld/contour.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "kernels/constants.h"

namespace groundsweep::kernels::sommerfeld {
namespace {

// Errors are handled as exponents: a singularity "needs" N if its effect must shrink by exp(-N).

/// exp(-28) is 7e-13, which leaves room for nulls and for interpolation.
constexpr double kNeed = 28;

/// Where the weight is exp(-this), even the static field's x⁶ leaves nothing to add.
constexpr double kTailNeed = 39;

/// A Gaussian limits the step as a singularity at this height would. It is about √kNeed.
constexpr double kGaussianHeight = 5.5;

/// Off the path of steepest descent the integrand grows by exp(this) at most, and the sum cancels.
constexpr double kMaxGrowth = 6;

/// What the integral around the cut costs, in nodes of the main integral.
constexpr double kLateralCost = 30;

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
    constexpr double kMapLimit = 0.54;  // sin Im w at α = ±π.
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
  // Towards the edge of the sector the static field's t² and the Bessel function both grow.
  const double growth = path.distance * path.distance / (4 * path.height);
  const double step = 2 * kPi * 0.85 * (widest - tilt) / (kNeed + 6 + 3 * growth);

  const double decay = path.height * std::cos(tilt) - path.distance * std::sin(tilt);
  const double reach = std::pow(std::sqrt(growth) + std::sqrt(growth + kTailNeed), 2) / decay;
  const double scale = 0.25 / std::max(path.height, 1.0);  // Well inside every singularity.
  constexpr double kFirst = -3.3;                          // exp(v - exp(-v)) is 6e-14 here.
  return {nodes_between(kFirst, std::log(reach / scale), step), std::polar(scale, tilt)};
}

SaddleContour saddle_contour(const Point& point) {
  const HalfSpace& ground = point.ground;
  const Path& path = point.path;
  Channel channel(path.range);
  channel.pass_below(barrier_at(path, kZenith));
  channel.pass_above(barrier_at(path, ground.pole));
  channel.pass_above(barrier_at(path, ground.branch_point.mirrored()));

  // The wave through the ground may start n² times as large as the rest.
  const Number branch_point = saddle_coordinate(path, ground.branch_point);
  const Barrier branch{asinh_height(branch_point), need_at(path, branch_point) + 6};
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
  // sinh v has left the Gaussian's valley by Im v = π/4.
  const double sine = std::min(kGaussianHeight / scale, 0.6), limit = std::asin(sine);
  const double need = kNeed + 4;  // For the powers of η in the integrand.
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
