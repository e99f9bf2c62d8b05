#include "kernels/sommerfeld/integral.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/sommerfeld/integral.cpp"
#include <hwy/foreach_target.h>

#include "kernels/sommerfeld/integrator-inl.h"
#include "kernels/special/bessel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace sommerfeld;

constexpr Number kRootI{std::numbers::sqrt2 / 2, std::numbers::sqrt2 / 2};

/// A vector of a contour's nodes. Every integrand is linear in `te` and `tm`, and in the two Bessel
/// functions, so a contour may put in their jumps across a cut, or Hankel functions.
struct PlaneWave {
  Complex lambda2;
  Complex te, tm;
  Orders bessel;  ///< J0(λd) and λ J1(λd)/d.
  Complex weight;
};

HWY_INLINE Complex value_of(Integrand integrand, const HalfSpace& ground, const PlaneWave& wave) {
  if (integrand == Integrand::kVerticalDipole) {
    return Complex(ground.n2) * wave.lambda2 * wave.tm * wave.bessel.zero;
  }
  return wave.te * wave.bessel.zero - wave.tm * wave.bessel.one;
}

bool uses_te(Integrand integrand) { return integrand == Integrand::kHorizontalDipole; }

/// The integral for te = 1 and tm = 0: the slope of Sommerfeld's identity with height.
Number integral_of_unit_te(Integrand integrand, const Path& path) {
  return uses_te(integrand) ? 2 * path.sin * Number(1 / path.range, 1) : 0;
}

/// `factor` times the trapezoidal sums over the waves wave_at(position).
template <class WaveAt>
HWY_INLINE Estimates trapezoid(const HalfSpace& ground, Integrands integrands, const Nodes& nodes,
                               Number factor, const WaveAt& wave_at) {
  if (nodes.count == 0) {
    Estimates none;
    none.fill({{kNaN, kNaN}, kInfinity});
    return none;
  }
  const auto node_at = [&](std::size_t first) {
    const Real index = lane_numbers() + static_cast<double>(first), last = nodes.count - 1.0;
    PlaneWave wave = wave_at(nodes.first + nodes.step * min(index, last));
    wave.weight = wave.weight * select(index <= last, 1.0, 0.0);
    return wave;
  };
  const auto integrand = [&](std::size_t i, const PlaneWave& wave) {
    return value_of(integrands[i], ground, wave);
  };
  return sum_over_nodes<kIntegrandCount>(nodes.count, node_at, integrands.size(), integrand,
                                         factor * nodes.step);
}

struct Hyperbolic {
  Real sinh, cosh;
};

HWY_INLINE Hyperbolic hyperbolic(const Real& u) {
  constexpr auto kSeries = alternating_inverse_factorials<7>(1);
  const Mask small = abs(u) < 0.4;  // Where the series is good to 1e-17.
  Real sinh = u * polynomial(-square(u), kSeries);
  if (!all(small)) {
    const Real growth = exp(u);
    sinh = select(small, sinh, 0.5 * (growth - 1.0 / growth));
  }
  return {sinh, sqrt(1.0 + square(sinh))};
}

/// PlaneWave::bessel as Hankel functions, without their phase.
HWY_NOINLINE Orders hankel_pair(const Complex& lambda, double distance) {
  const Orders hankel = scaled_hankel(lambda * distance);
  return {hankel.zero, lambda * hankel.one * (1 / distance)};
}

Estimates along_axis(const Point& point, Integrands integrands, const AxisContour& contour) {
  const HalfSpace& ground = point.ground;
  const Path& path = point.path;
  const bool with_te = std::ranges::any_of(integrands, uses_te);
  const double lead = path.distance * path.distance / (path.range + path.height);
  const auto wave_at = [&](const Real& v) {
    const Real squeeze = exp(-v);
    const Complex t = Complex(contour.scale) * (exp(-squeeze) / squeeze);
    const Complex u0 = t + Complex{0.0, 1.0}, u1 = ground_decay_rate(ground.m2, u0);
    const Complex lambda2 = t * (t + Complex{0.0, 2.0});
    const Orders bessel = bessel_j_series(lambda2 * (path.distance * path.distance));
    return PlaneWave{lambda2,
                     with_te ? te_factor(u0, u1) : Complex(0.0),
                     tm_factor(ground.n2, u0, u1),
                     {bessel.zero, lambda2 * bessel.one},
                     u0 * t * (1.0 + squeeze) * exp(t * -path.height)};
  };
  return trapezoid(ground, integrands, contour.nodes, std::polar(2 * path.range, lead), wave_at);
}

/// The cut of u1 is laid along the path of steepest descent from the branch point u0 = m. Its two
/// banks have opposite signs of u1, so the loop around it is one integral of the jumps in te and
/// tm. `u1` is that of the bank where the wave starts out decaying into the ground, with Re u1 > 0.
/// From there on u1² lies in the lower half-plane and may reach the negative real axis, so the root
/// is taken with its own cut out of the way, on the positive imaginary axis.
Estimates around_cut(const Point& point, Integrands integrands, const LateralContour& contour) {
  const HalfSpace& ground = point.ground;
  const Path& path = point.path;
  const double inverse_range = 1 / path.range;
  // At the angle α from the reflected ray, cos α = 1 - i drop. The drop grows by η²/R on this path.
  const Number first_drop = point.lateral_exponent * inverse_range;
  const Number first_cos = 1.0 - Number(0, 1) * first_drop;
  const Number first_sin = (ground.n_minus_one + 1.0) * path.sin + Number(0, path.cos) * ground.m;
  const Number jump_scale = -2.0 / ground.m2;
  const auto wave_at = [&](const Real& v) {
    const Hyperbolic map = hyperbolic(v);
    const Real eta = contour.scale * map.sinh, extra_drop = square(eta) * inverse_range;
    const Complex drop = Complex(first_drop) + extra_drop;
    const Complex cos = 1.0 + times_minus_i(drop);
    const Complex sin = Complex(kRootI) * sqrt_of_right_half(drop * (cos + 1.0));
    // u0 - m, without the cancellation near the branch point.
    const Complex advance =
        (path.sin + path.cos * (cos + Complex(first_cos)) / (sin + Complex(first_sin))) *
        extra_drop;
    const Complex u0 = Complex(ground.m) + advance, lambda = path.cos * cos + path.sin * sin;
    const Complex u1 =
        Complex(std::conj(kRootI)) * sqrt(times_i(advance * (u0 + Complex(ground.m))));
    // 1/(u0 + u1) - 1/(u0 - u1), and the same with n²u0.
    const Complex te = Complex(jump_scale) * u1;
    const Complex tm = te / (1.0 + Complex(ground.n2 + 1.0) * square(u0));
    return PlaneWave{square(lambda), te, tm, hankel_pair(lambda, path.distance),
                     (lambda * u0 / sin) * (eta * map.cosh * exp(-square(eta)))};
  };
  return trapezoid(ground, integrands, contour.nodes, 2 * contour.scale, wave_at);
}

/// Where |m| is ten times every u0 that counts, te is nearly the constant 1/(im). The integral of a
/// constant vanishes on the ground, so it is taken in closed form and only the remainder is summed.
bool te_is_nearly_constant(const HalfSpace& ground, const Path& path) {
  const double reach = 10 * (path.sin + 1 / std::sqrt(path.range) + 1 / path.range);
  return std::norm(ground.m) > reach * reach;
}

Estimates through_saddle(const Point& point, Integrands integrands, const SaddleContour& contour) {
  const HalfSpace& ground = point.ground;
  const Path& path = point.path;
  const double shift_cos = std::cos(contour.shift), shift_sin = std::sin(contour.shift);
  // u1 = √(u0 + m) √(u0 - m). The first cut runs left. The second runs right or down, off the path.
  const Number cut = contour.crossed_branch_point ? -1 : Number(0, -1);
  const Number root_phase = contour.crossed_branch_point ? Number(0, 1) : kRootI;
  const bool with_te = std::ranges::any_of(integrands, uses_te);
  const bool subtract = with_te && te_is_nearly_constant(ground, path);
  const Number inverse_m2 = with_te ? std::conj(ground.m2) / (std::norm(ground.m2) + 1e-300) : 0;
  const auto wave_at = [&](const Real& position) {
    const Hyperbolic map = hyperbolic(position);
    const Complex y{map.sinh * shift_cos, map.cosh * shift_sin},
        slope{map.cosh * shift_cos, map.sinh * shift_sin};
    const Complex y2 = square(y), half_cos = sqrt(1.0 + times_minus_i(y2));
    const Complex cos = 1.0 + times_minus_i(y2 + y2), sin = Complex(2.0 * kRootI) * y * half_cos;
    const Complex lambda = path.cos * cos + path.sin * sin;
    const Complex u0 = times_i(path.sin * cos - path.cos * sin), m = ground.m;
    const Complex u1 = Complex(root_phase) * sqrt(u0 + m) * sqrt(Complex(cut) * (u0 - m));
    Complex te(0.0);
    if (subtract) {
      te = u0 * (1.0 - u0 / (u1 + times_i(m))) * Complex(inverse_m2);
    } else if (with_te) {  // Where u0 + u1 would cancel, it is m²/(u0 - u1).
      te = select(u0.re * u1.re + u0.im * u1.im > 0.0, te_factor(u0, u1),
                  (u0 - u1) * Complex(inverse_m2));
    }
    return PlaneWave{square(lambda), te, tm_factor(ground.n2, u0, u1),
                     hankel_pair(lambda, path.distance),
                     (lambda * u0 * slope / half_cos) * exp(y2 * (-2 * path.range))};
  };
  Estimates totals =
      trapezoid(ground, integrands, contour.nodes, 2 * path.range * std::conj(kRootI), wave_at);
  for (std::size_t i = 0; subtract && i < integrands.size(); ++i) {
    totals[i].value += integral_of_unit_te(integrands[i], path) / (Number(0, 1) * ground.m);
  }
  return totals;
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(along_axis);
HWY_EXPORT(around_cut);
HWY_EXPORT(through_saddle);

namespace sommerfeld {

Estimates integrate(const Point& point, Integrands integrands, const AxisContour& contour) {
  return HWY_DYNAMIC_DISPATCH(along_axis)(point, integrands, contour);
}

Estimates integrate(const Point& point, Integrands integrands, const SaddleContour& contour) {
  return HWY_DYNAMIC_DISPATCH(through_saddle)(point, integrands, contour);
}

Estimates integrate(const Point& point, Integrands integrands, const LateralContour& contour) {
  return HWY_DYNAMIC_DISPATCH(around_cut)(point, integrands, contour);
}

Estimates ground_parts(const Point& point, Integrands integrands) {
  if (point.perfect) return {};
  if (is_near_axis(point.path)) return integrate(point, integrands, axis_contour(point));
  const SaddleContour saddle = saddle_contour(point);
  Estimates totals = integrate(point, integrands, saddle);
  if (!saddle.needs_lateral_wave) return totals;
  const Estimates lateral = integrate(point, integrands, lateral_contour(point));
  const Number delay = std::exp(-point.lateral_exponent);
  for (std::size_t i = 0; i < integrands.size(); ++i) {
    totals[i].value += lateral[i].value * delay;
    totals[i].error += lateral[i].error * std::sqrt(std::norm(delay));
  }
  return totals;
}

}  // namespace sommerfeld
}  // namespace groundsweep::kernels
#endif
