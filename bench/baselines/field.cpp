#include "bench/baselines/field.h"

#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <vector>

#include "bench/baselines/scalar.h"
#include "kernels/models/field.h"

namespace groundsweep::bench {
namespace {

/// Lengths are in radians.
struct Link {
  Complex n2;
  double distance, tx_height, rx_height;
  bool vertical;
};

template <class Formula>
void for_each_link(const kernels::Job& batch, std::span<Complex> factors, Formula formula) {
  const kernels::Links links = links_of(kernels::field::Call(batch), batch.polarization);
  const kernels::Earth& earth = links.earth;
  const auto& [distance, tx_height, rx_height] = links.geometry;
  const bool one_ground =
      earth.frequency.uniform && earth.base.permittivity.uniform && earth.base.conductivity.uniform;
  Complex n2;
  for (std::size_t i = 0; i < batch.size; ++i) {
    if (i == 0 || !one_ground) n2 = complex_permittivity(earth, i);
    const double k = kernels::kWavenumberPerHertz * earth.frequency[i];
    factors[i] = formula(Link{n2, k * distance[i], k * tx_height[i], k * rx_height[i],
                              batch.polarization == kernels::Polarization::kVertical});
  }
}

double length(double x, double y) { return std::sqrt(x * x + y * y); }

Complex norton(const Link& link) {
  const auto& [n2, d, h1, h2, vertical] = link;
  const double r1 = length(d, h1 - h2), r2 = length(d, h1 + h2), sine = (h1 + h2) / r2;
  Complex delta = std::sqrt(n2 - 1.0 + sine * sine);
  if (vertical) delta /= n2;
  const Complex r = (sine - delta) / (sine + delta);
  const Complex v = Complex(0.5, -0.5) * std::sqrt(r2) * (sine + delta);
  const Complex reflected =
      (r + (1.0 - r) * norton_attenuation(v)) * std::polar(r1 / r2, -4 * h1 * h2 / (r1 + r2));
  return vertical ? d * d / (r1 * r1) + reflected * (d * d / (r2 * r2)) : 1.0 + reflected;
}

Complex dipole(const Link& link, double rise) {
  const double range = length(link.distance, rise);
  const double axial = link.vertical ? rise * rise / (range * range) : 0;
  const Complex u(0, -1 / range);
  return std::polar(1 / range, -range) * (1 - axial + (1 - 3 * axial) * (u + u * u));
}

/// What the ground adds to a reflection coefficient of -1, at the horizontal wavenumber κ.
Complex spectrum(const Link& link, double kappa, Complex u0) {
  const Complex u1 = std::sqrt(Complex(kappa * kappa - link.n2.real(), -link.n2.imag()));
  const Complex tm = 1.0 / (link.n2 * u0 + u1);
  const Complex decay = 2 * kappa * std::exp(-u0 * (link.tx_height + link.rx_height));
  const double x = kappa * link.distance;
  if (link.vertical) return decay * link.n2 * tm * (kappa * kappa * j0(x));
  return decay * (j0(x) / (u0 + u1) - tm * (kappa * kappa * (x > 0 ? j1(x) / x : 0.5)));
}

/// The loosest power of ten that leaves every reference row within 1e-7.
constexpr double kPanelTolerance = 1e-7;

template <class Integrand>
Complex integrate(Integrand integrand, double from, double to, double radians) {
  constexpr double kPanelRadians = 20;
  constexpr unsigned kMostHalvings = 15;
  if (to == from) return 0;
  const int panels = 1 + static_cast<int>(radians / kPanelRadians);
  const double width = (to - from) / panels;
  Complex sum;
  for (int i = 0; i < panels; ++i) {
    // Boost's error estimate ignores the width of its interval, and would halve narrow ones in
    // vain.
    const auto panel = [&](double t) { return integrand(from + (i + 0.5 + 0.5 * t) * width); };
    sum += boost::math::quadrature::gauss_kronrod<double, 31>::integrate(
        panel, -1, 1, kMostHalvings, kPanelTolerance);
  }
  return sum * (0.5 * width);
}

/// Sums half periods from `start`, and takes their limit by Wynn's epsilon algorithm.
template <class Integrand>
Complex extrapolated_tail(Integrand integrand, double start, double step, Complex head) {
  constexpr int kMostPanels = 40;
  std::vector<Complex> diagonal;
  Complex sum = head, limit = head;
  for (int panel = 0; panel < kMostPanels; ++panel) {
    const Complex part = integrate(integrand, start + panel * step, start + (panel + 1) * step, 0);
    sum += part;
    if (std::abs(part) < 1e-12 * std::abs(sum)) return sum;
    Complex newest = sum, before;
    for (Complex& entry : diagonal) {
      const Complex next = before + 1.0 / (newest - entry);
      before = std::exchange(entry, newest);
      newest = next;
    }
    diagonal.push_back(newest);
    const Complex previous = std::exchange(limit, diagonal[panel - panel % 2]);
    if (!std::isfinite(std::norm(limit))) return previous;
    if (panel > 4 && std::abs(limit - previous) < 1e-10 * std::abs(limit)) break;
  }
  return limit;
}

Complex by_quadrature(const Link& link) {
  const double d = link.distance, z = link.tx_height + link.rx_height;
  const Complex n = std::sqrt(link.n2);
  // Substitutions remove the root at κ = 1. The one at n matters only if its wave arrives.
  const auto rising = [&](double angle) {
    return spectrum(link, std::cos(angle), {0, std::sin(angle)}) * std::sin(angle);
  };
  const auto evanescent = [&](double u0) {
    const double kappa = length(1, u0);
    return spectrum(link, kappa, u0) * (u0 / kappa);
  };
  const auto tail = [&](double kappa) {
    return spectrum(link, kappa, std::sqrt(kappa * kappa - 1));
  };
  constexpr double kDead = 30;
  const double step = kernels::kPi / std::max(d, z);
  const double branch = std::sqrt(std::max(n.real() * n.real() - 1, 0.0));
  const bool lateral = -n.imag() * d + branch * z < kDead;
  const double knee = lateral ? branch : 0, end = knee + 2 * step;
  const Complex head = integrate(rising, 0, kernels::kPi / 2, length(d, z)) +
                       integrate(evanescent, 0, knee, d * knee) +
                       integrate(evanescent, knee, end, 0);
  const Complex ground = extrapolated_tail(tail, length(1, end), step, head);

  const double rise = link.tx_height - link.rx_height, r1 = length(d, rise);
  return (dipole(link, rise) - dipole(link, z) + ground) * std::polar(r1, r1);
}

}  // namespace

void field_norton(const kernels::Job& batch, std::span<Complex> factors) {
  for_each_link(batch, factors, [](const Link& link) { return norton(link); });
}

void field_by_quadrature(const kernels::Job& batch, std::span<Complex> factors) {
  for_each_link(batch, factors, by_quadrature);
}

}  // namespace groundsweep::bench
