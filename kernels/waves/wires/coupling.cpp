#include "kernels/waves/wires/coupling.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "kernels/core/constants.h"

namespace groundsweep::kernels::wire {

/// Chebyshev's nodes with both ends, so that neighbouring panels share one and P is continuous.
struct Coupling::Rule {
  using Matrix = std::array<std::array<double, kNodes>, kNodes>;

  Rule() {
    constexpr std::size_t kLast = kNodes - 1;
    const auto angle = [](std::size_t node) {
      return kPi * (1 - static_cast<double>(node) / kLast);
    };
    const auto halved_at_ends = [](std::size_t i) { return i == 0 || i == kLast ? 0.5 : 1; };
    // Of cos(order θ) over cos θ.
    const auto antiderivative = [](double order, double theta) {
      const double lower = order == 1 ? 0 : std::cos((order - 1) * theta) / (order - 1);
      return 0.5 * (std::cos((order + 1) * theta) / (order + 1) - lower);
    };
    for (std::size_t j = 0; j < kNodes; ++j) {
      places[j] = 0.5 + 0.5 * std::cos(angle(j));
      for (std::size_t term = 0; term < kNodes; ++term) {
        const auto order = static_cast<double>(term);
        series[term][j] =
            2.0 / kLast * halved_at_ends(term) * halved_at_ends(j) * std::cos(order * angle(j));
        for (std::size_t i = 0; i < kNodes; ++i)
          integrals[i][j] += 0.5 * series[term][j] *
                             (antiderivative(order, angle(i)) - antiderivative(order, kPi));
      }
    }
  }

  static const Rule& get() {
    static const Rule rule;
    return rule;
  }

  static std::array<Number, kNodes> apply(const Matrix& matrix, const Number* values) {
    std::array<Number, kNodes> result{};
    for (std::size_t j = 0; j < kNodes; ++j) {
      for (std::size_t i = 0; i < kNodes; ++i) result[i] += matrix[i][j] * values[j];
    }
    return result;
  }

  std::array<double, kNodes> places{};  ///< From 0 to 1.
  /// From the values at the nodes, to the coefficients and to the integrals from 0 to each node.
  Matrix series{}, integrals{};
};

Coupling::Coupling(double from, double to, const std::function<double(double)>& longest)
    : edges_{from}, places_{from} {
  // Twelve nodes follow a wave times its own sine to 1e-7 over this length.
  constexpr double kLongest = 3.3;
  while (edges_.back() < to) {
    const double start = edges_.back(),
                 end = std::min(start + std::min(longest(start), kLongest), to);
    edges_.push_back(std::max(end, std::nextafter(start, to)));
    for (const double place : std::span(Rule::get().places).subspan(1))
      places_.push_back(std::lerp(start, edges_.back(), place));
  }
}

void Coupling::drive(std::vector<Number>& values) const {
  Number value = 0, slope = 0, first = values[0];
  for (std::size_t panel = 0; panel + 1 < edges_.size(); ++panel) {
    Number* const own = &values[panel * (kNodes - 1)];
    const double length = edges_[panel + 1] - edges_[panel];
    std::array<Number, kNodes> turn, by_cosine, by_sine;
    for (std::size_t j = 0; j < kNodes; ++j) {
      turn[j] = std::polar(1.0, length * Rule::get().places[j]);
      const Number force = length * (j == 0 ? first : own[j]);
      by_cosine[j] = force * turn[j].real();
      by_sine[j] = force * turn[j].imag();
    }
    first = own[kNodes - 1];
    by_cosine = Rule::apply(Rule::get().integrals, by_cosine.data());
    by_sine = Rule::apply(Rule::get().integrals, by_sine.data());
    for (std::size_t j = 0; j < kNodes; ++j)
      own[j] = (slope + by_cosine[j]) * turn[j].imag() + (value - by_sine[j]) * turn[j].real();
    slope = (slope + by_cosine.back()) * turn.back().real() -
            (value - by_sine.back()) * turn.back().imag();
    value = own[kNodes - 1];
  }
}

void Coupling::integrate(std::vector<Number> potential, std::vector<Number> rest, double radius) {
  if (!rest.empty()) drive(rest);
  for (std::size_t i = 0; i < rest.size(); ++i) potential[i] += rest[i];
  std::vector<Number> values = potential;
  drive(values);
  // The mean of a wave round a tube is J0(a√(1 + ∂²)) times its value on the axis. The next term is
  // under 1e-5 of the whole from ten radii on.
  for (std::size_t i = 0; i < values.size(); ++i) values[i] -= 0.5 * radius * radius * potential[i];
  series_.clear();
  for (std::size_t first = 0; first + 1 < values.size(); first += kNodes - 1)
    series_.push_back(Rule::apply(Rule::get().series, &values[first]));
}

Number Coupling::operator()(double x) const {
  const auto end = std::upper_bound(edges_.begin() + 1, edges_.end() - 1, x);
  const double twice = 4 * (x - end[-1]) / (end[0] - end[-1]) - 2;
  const std::array<Number, kNodes>& terms = series_[end - edges_.begin() - 1];
  Number next = 0, after = 0;  // Clenshaw's recurrence.
  for (std::size_t term = kNodes - 1; term > 0; --term)
    after = std::exchange(next, terms[term] - after + twice * next);
  return terms[0] - after + 0.5 * twice * next;
}

}  // namespace groundsweep::kernels::wire
