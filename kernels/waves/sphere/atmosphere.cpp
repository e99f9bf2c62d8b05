// In Fock's variables of the true earth, a mode is u(y) exp(-ixt) with
//
//     u″ + [y + β (exp(-y/η) - 1) - t] u = 0,    u′(0) = -q u(0),    β = 2m²N,    η = kH/m.
//
// The outgoing wave dies along y = s exp(-iπ/3), so the equation is integrated down that ray, and t
// is moved until it meets the ground's condition.
#include "kernels/waves/sphere/atmosphere.h"

#include <array>
#include <map>
#include <numbers>
#include <utility>

#include "kernels/core/columns/distinct_points.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/waves/sphere/atmosphere.cpp"
#include <hwy/foreach_target.h>

#include "kernels/waves/sphere/roots-inl.h"
#include "kernels/waves/sphere/variables-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using Number = std::complex<double>;

/// Of the mode t0 over an earth `k_factor` times as large as the one that q is for, in the
/// variables of that one.
Number first_mode(Number q, double k_factor) {
  const double scale = std::cbrt(k_factor);
  return first_lane(mode_roots(q * scale, 0)) / (scale * scale);
}

class Shooter {
 public:
  Shooter(double beta, double eta) {
    // The wave falls by 1e-9 on the way up, even in the gradient at the ground.
    const double top = 12 / std::cbrt(1 - beta / eta);
    for (std::size_t i = 0; i < heights_.size(); ++i) {
      // The air is all near the ground at low frequencies, so the steps crowd there.
      const double share = static_cast<double>(i - i % 2) / (2 * kSteps),
                   next = share + 1.0 / kSteps;
      const double square = i % 2 == 0 ? share * share : (share * share + next * next) / 2;
      heights_[i] = std::polar(top * square, -kPi / 3);
      potential_[i] = heights_[i] + beta * (std::exp(-heights_[i] / eta) - 1.0);
    }
  }

  /// u′ + qu at the ground, for a wave of a fixed size at the top. It takes Runge and Kutta's
  /// steps.
  Number mismatch(Number t, Number q) const {
    Number u = 1, slope = 0;
    for (std::size_t i = 2 * kSteps; i > 0; i -= 2) {
      const Number h = heights_[i - 2] - heights_[i], middle = t - potential_[i - 1];
      const Number first = (t - potential_[i]) * u;
      const Number second = middle * (u + h * (0.5 * slope + h * first / 8.0));
      const Number third = (t - potential_[i - 2]) * (u + h * (slope + 0.5 * h * second));
      u += h * (slope + h * (first + 2.0 * second) / 6.0);
      slope += h * (first + 4.0 * second + third) / 6.0;
    }
    return slope + q * u;
  }

 private:
  static constexpr std::size_t kSteps = 128;
  std::array<Number, 2 * kSteps + 1> heights_, potential_;
};

/// The root of a smooth function near two guesses, by secants. NaN if there is none.
template <class Value, class Function>
Value secant_root(Value before, Value last, const Function& function) {
  Value at_before = function(before);
  for (int step = 0; step < 40; ++step) {
    const Value at_last = function(last);
    const Value change = at_last * (last - before) / (at_last - at_before);
    before = std::exchange(last, last - change);
    at_before = at_last;
    if (std::abs(change) < 1e-10) return last;
  }
  return kNaN;
}

double k_factor_of(Number q, double beta, double eta) {
  if (!(beta < eta) || std::isnan(q.real())) return kNaN;
  // The mode is followed as the air is let in, so that it is never taken for the next.
  const int stages = 1 + static_cast<int>(-4 * std::log(1 - beta / eta));
  Number t = first_mode(q, 1);
  for (int stage = 1; stage <= stages; ++stage) {
    const double gradient = 1 - std::pow(1 - beta / eta, static_cast<double>(stage) / stages);
    const Shooter shooter(gradient * eta, eta);
    t = secant_root(t, 0.97 * t, [&](Number trial) { return shooter.mismatch(trial, q); });
  }
  return std::exp(secant_root(0.0, 0.1, [&](double log_k) {
    return std::log(first_mode(q, std::exp(log_k)).imag() / t.imag());
  }));
}

/// Fock's m and q for the true earth. A trapped wave keeps close to the ground, and the air matters
/// only to the other modes, so the phase of q is kept to that of a ground that traps none.
std::pair<double, Number> true_earth(const SphereLinks& links, std::size_t link) {
  OnePoint point{link};
  const Sphere sphere({links.flat, {&kEarthRadius, true}}, point);
  const Number q = first_lane(sphere.q(links.flat.polarization));
  return {first_lane(sphere.m),
          may_trap(q) ? std::polar(std::abs(q), std::atan(kTrapsFrom) - 1e-9) : q};
}

double equivalent_radius(const SphereLinks& links, std::size_t link) {
  const auto [m, q] = true_earth(links, link);
  const double beta = 2e-6 * m * m * links.air.refractivity[link];
  const double eta =
      kWavenumberPerHertz * links.flat.earth.frequency[link] * links.air.scale_height[link] / m;
  if (std::isnan(q.real() + q.imag() + beta + eta)) return kNaN;
  // A path's terms and a search ask for the same few again and again.
  thread_local std::map<std::array<double, 4>, double> known;
  if (known.size() >= 4096) known.clear();
  const auto [entry, is_new] = known.try_emplace({q.real(), q.imag(), beta, eta});
  if (is_new) entry->second = kEarthRadius * k_factor_of(q, beta, eta);
  return entry->second;
}

double loss_of_first_mode(const SphereLinks& links, std::size_t link) {
  const auto [m, q] = true_earth(links, link);
  const double x = m * links.flat.geometry.distance[link] / kEarthRadius;
  const auto level = [&, q = q](double radius) {
    const double k_factor = radius / kEarthRadius, scale = std::cbrt(k_factor);
    const Number t = first_mode(q, k_factor), own_q = q * scale;
    return x * t.imag() - std::log(scale * std::abs(t * scale * scale - own_q * own_q));
  };
  return 20 / std::numbers::ln10 *
         (level(links.earth_radius[link]) - level(equivalent_radius(links, link)));
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(equivalent_radius);
HWY_EXPORT(loss_of_first_mode);

std::vector<double> equivalent_radii(const SphereLinks& links) {
  std::vector<Column> columns = links.flat.earth.columns();
  columns.insert(columns.end(), {links.air.refractivity, links.air.scale_height});
  std::vector<double> radii(std::ranges::all_of(columns, &Column::uniform) ? 1 : links.flat.size);
  DistinctPoints::share(
      radii.size(), columns,
      [&](std::size_t link) { return HWY_DYNAMIC_DISPATCH(equivalent_radius)(links, link); },
      [&](double radius, std::size_t first, std::size_t count) {
        std::fill_n(&radii[first], count, radius);
      });
  return radii;
}

void undefine_ducts(const Column& radii, std::size_t size, const SphereFactors& factors) {
  for (std::size_t i = 0; i < size; ++i) {
    if (!std::isnan(radii[i])) continue;
    factors.set(i, {kNaN, kNaN}, 0);
    factors.value.error[i] = kNaN;
    if (factors.lag != nullptr) factors.lag[i] = kNaN;
  }
}

double loss_to_exponential_air(const SphereLinks& links, std::size_t link) {
  return HWY_DYNAMIC_DISPATCH(loss_of_first_mode)(links, link);
}

}  // namespace groundsweep::kernels
#endif
