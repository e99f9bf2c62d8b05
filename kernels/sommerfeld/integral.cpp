#include "kernels/sommerfeld/integral.h"

#include "kernels/sommerfeld/contour.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/sommerfeld/integral.cpp"
#include <hwy/foreach_target.h>

#include "kernels/special/bessel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace sommerfeld;

constexpr Number kRootI{std::numbers::sqrt2 / 2, std::numbers::sqrt2 / 2};

/// The error of a term that does not vary smoothly from node to node, and so does not cancel.
constexpr double kTermError = 1e-13;

/// factor × the trapezoidal sum of integrand(position).
template <class Integrand>
HWY_INLINE Estimate trapezoid(const Nodes& nodes, Number factor, const Integrand& integrand) {
  if (nodes.count == 0) return {{kNaN, kNaN}, kInfinity};
  Complex sum(0.0);
  Real magnitude = 0.0;
  for (int first = 0; first < nodes.count; first += kLanes) {
    const Real index = lane_numbers() + static_cast<double>(first);
    const Real last = nodes.count - 1.0;
    const Complex term =
        integrand(nodes.first + nodes.step * min(index, last)) * select(index <= last, 1.0, 0.0);
    sum += term;
    magnitude += abs(term.re) + abs(term.im);
  }
  factor *= nodes.step;
  return {factor * sum_of_lanes(sum),
          kTermError * std::sqrt(std::norm(factor)) * sum_of_lanes(magnitude)};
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

/// The integrand over -2i, from D, the TE factor 1/(s + r) and the Hankel functions, less their
/// phase.
HWY_NOINLINE Complex hankel_integrand(const HalfSpace& ground, const Path& path, bool vertical,
                                      const Complex& lambda, const Complex& tm, const Complex& te) {
  const Orders hankel = scaled_hankel(lambda * path.distance);
  if (vertical) return Complex(ground.n2) * square(lambda) * tm * hankel.zero;
  return te * hankel.zero - lambda * tm * hankel.one * (1 / path.distance);
}

Estimate along_axis(const HalfSpace& ground, const Path& path, bool vertical) {
  const AxisContour contour = axis_contour(ground, path);
  const double lead = path.distance * path.distance / (path.range + path.height);
  return trapezoid(contour.nodes, std::polar(2 * path.range, lead), [&](const Real& v) {
    const Real squeeze = exp(-v);
    const Complex t = Complex(contour.scale) * (exp(-squeeze) / squeeze);
    const Complex s = 1.0 + times_minus_i(t), lambda2 = t * (t + Complex{0.0, 2.0});
    const Complex r = sqrt(square(s) + Complex(ground.m2));
    const Complex tm = lambda2 / (Complex(ground.n2) * s + r);
    const Orders bessel = bessel_j_series(lambda2 * (path.distance * path.distance));
    const Complex kernel =
        vertical ? Complex(ground.n2) * tm * bessel.zero : bessel.zero / (s + r) - tm * bessel.one;
    return kernel * s * t * (1.0 + squeeze) * exp(t * -path.height);
  });
}

Estimate around_cut(const HalfSpace& ground, const Path& path, bool vertical) {
  const LateralContour contour = lateral_contour(ground, path);
  const double inverse_range = 1 / path.range;
  // On this path cos α = 1 - i drop, and drop grows by η²/R from its value at the branch point.
  const Number first_drop = lateral_exponent(ground, path) * inverse_range;
  const Number first_s = Number(0, -1) * ground.m;
  const Number first_cos = 1.0 - Number(0, 1) * first_drop;
  const Number first_sin = (ground.n_minus_one + 1.0) * path.sin - first_s * path.cos;
  const Number jump_scale = 2.0 / ground.m2;
  return trapezoid(contour.nodes, 2 * contour.scale, [&](const Real& v) {
    const Hyperbolic map = hyperbolic(v);
    const Real eta = contour.scale * map.sinh, extra_drop = square(eta) * inverse_range;
    const Complex drop = Complex(first_drop) + extra_drop;
    const Complex cos = 1.0 + times_minus_i(drop);
    const Complex sin = Complex(kRootI) * sqrt_of_right_half(drop * (cos + 1.0));
    // s less its value at the branch point, which r is the root of.
    const Complex advance = times_minus_i(path.sin + path.cos * (cos + Complex(first_cos)) /
                                                         (sin + Complex(first_sin))) *
                            extra_drop;
    const Complex s = Complex(first_s) + advance, lambda = path.cos * cos + path.sin * sin;
    const Complex r = -Complex(kRootI) * sqrt(times_minus_i(advance * (s + Complex(first_s))));
    // The differences of the two factors between r and -r.
    const Complex te = Complex(jump_scale) * r;
    const Complex tm = te / (1.0 - Complex(ground.n2 + 1.0) * square(s));
    return hankel_integrand(ground, path, vertical, lambda, tm, te) * (lambda * s / sin) *
           (eta * map.cosh * exp(-square(eta)));
  });
}

/// Where |m| is large beside every s that counts, 1/(s + r) is nearly the constant 1/m. Its
/// integral vanishes on the ground, so it is taken in closed form and only the remainder is summed.
bool te_is_nearly_constant(const HalfSpace& ground, const Path& path) {
  const double reach = 10 * (path.sin + 1 / std::sqrt(path.range) + 1 / path.range);
  return std::norm(ground.m) > reach * reach;
}

Estimate through_saddle(const HalfSpace& ground, const Path& path, bool vertical) {
  const SaddleContour contour = saddle_contour(ground, path);
  const double shift_cos = std::cos(contour.shift), shift_sin = std::sin(contour.shift);
  const Number branch_point = Number(0, -1) * ground.m;
  // r = √(s - im) √(s + im). The first cut runs up. The second runs down or left, off the path.
  const Number cut = contour.crossed_branch_point ? Number(0, -1) : 1;
  const Number root_phase = contour.crossed_branch_point ? 1 : std::conj(kRootI);
  const bool subtract = !vertical && te_is_nearly_constant(ground, path);
  const Number inverse_m2 = vertical ? 0 : std::conj(ground.m2) / (std::norm(ground.m2) + 1e-300);

  Estimate total = trapezoid(contour.nodes, 2 * path.range * std::conj(kRootI), [&](const Real& u) {
    const Hyperbolic map = hyperbolic(u);
    const Complex y{map.sinh * shift_cos, map.cosh * shift_sin},
        slope{map.cosh * shift_cos, map.sinh * shift_sin};
    const Complex y2 = square(y), half_cos = sqrt(1.0 + times_minus_i(y2));
    const Complex cos = 1.0 + times_minus_i(y2 + y2), sin = Complex(2.0 * kRootI) * y * half_cos;
    const Complex lambda = path.cos * cos + path.sin * sin, s = path.sin * cos - path.cos * sin;
    const Complex r = Complex(root_phase) * sqrt(times_i(s + Complex(branch_point))) *
                      sqrt(Complex(cut) * (s - Complex(branch_point)));
    Complex te(0.0);
    if (subtract) {
      te = s * (s / (r + Complex(ground.m)) - 1.0) * Complex(inverse_m2);
    } else if (!vertical) {
      te = select(s.re * r.re + s.im * r.im > 0.0, 1.0 / (s + r), (r - s) * Complex(inverse_m2));
    }
    const Complex tm = 1.0 / (Complex(ground.n2) * s + r);
    return hankel_integrand(ground, path, vertical, lambda, tm, te) *
           (lambda * s * slope / half_cos) * exp(y2 * (-2 * path.range));
  });

  if (subtract) total.value += 2 * path.sin * Number(1, -1 / path.range) / ground.m;
  if (contour.needs_lateral_wave) {
    const Estimate lateral = around_cut(ground, path, vertical);
    const Number delay = std::exp(-lateral_exponent(ground, path));
    total = {total.value + lateral.value * delay,
             total.error + lateral.error * std::sqrt(std::norm(delay))};
  }
  return total;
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

Estimate ground_part(const HalfSpace& ground, const Path& path, Polarization polarization) {
  const bool vertical = polarization == Polarization::kVertical;
  return is_near_axis(path) ? HWY_DYNAMIC_DISPATCH(along_axis)(ground, path, vertical)
                            : HWY_DYNAMIC_DISPATCH(through_saddle)(ground, path, vertical);
}

Estimate lateral_wave(const HalfSpace& ground, const Path& path, Polarization polarization) {
  return HWY_DYNAMIC_DISPATCH(around_cut)(ground, path, polarization == Polarization::kVertical);
}

}  // namespace sommerfeld

}  // namespace groundsweep::kernels
#endif
