#include "kernels/waves/paths/collocation.h"

#include <array>
#include <cmath>
#include <mutex>

#include "kernels/core/constants.h"
#include "kernels/core/special/gauss.h"

namespace groundsweep::kernels {
namespace {

/// The zeros of P_n - P_n-1 in 2t - 1, by Newton's method from Chebyshev's points.
std::vector<double> radau_nodes(std::size_t order) {
  const auto n = static_cast<unsigned>(order);
  std::vector<double> nodes(order, 1);
  for (std::size_t i = 0; i + 1 < order; ++i) {
    double x = -std::cos(kPi * static_cast<double>(2 * i + 1) / (2 * n - 1));
    for (int step = 0; step < 8; ++step) {
      const double upper = std::legendre(n, x), lower = std::legendre(n - 1, x);
      x -= (upper - lower) * (1 + x) / (n * (upper + lower));
    }
    nodes[i] = (1 + x) / 2;
  }
  return nodes;
}

double lagrange(const std::vector<double>& nodes, std::size_t own, double t) {
  double product = 1;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (i != own) product *= (t - nodes[i]) / (nodes[own] - nodes[i]);
  }
  return product;
}

Collocation make_collocation(std::size_t order) {
  Collocation rule;
  rule.order = order;
  rule.nodes = radau_nodes(order);
  for (const auto& [node, weight] : gauss_legendre(static_cast<int>((3 * order + 15) / 16 * 16))) {
    rule.near_nodes.push_back(node);
    rule.near_weights.push_back(weight);
  }
  rule.weights.resize(order);
  rule.to_chebyshev.resize(order * order);
  const auto count = static_cast<double>(order);
  for (std::size_t j = 0; j < order; ++j) {
    for (std::size_t v = 0; v < rule.near_nodes.size(); ++v)
      rule.weights[j] += rule.near_weights[v] * lagrange(rule.nodes, j, rule.near_nodes[v]);
    for (std::size_t i = 0; i < order; ++i) {
      const double angle = kPi * (static_cast<double>(i) + 0.5) / count;
      const double value = lagrange(rule.nodes, j, (1 + std::cos(angle)) / 2);
      for (std::size_t degree = 0; degree < order; ++degree) {
        rule.to_chebyshev[degree * order + j] +=
            (degree == 0 ? 1 : 2) * value * std::cos(static_cast<double>(degree) * angle) / count;
      }
    }
  }
  for (const double node : rule.nodes) {
    for (std::size_t j = 0; j < order; ++j) {
      for (const double v : rule.near_nodes)
        rule.own_basis.push_back(lagrange(rule.nodes, j, node * (1 - v * v)));
    }
  }
  return rule;
}

}  // namespace

const Collocation& collocation_of(std::size_t order) {
  static std::array<Collocation, kMostCollocationOrder + 1> rules;
  static std::array<std::once_flag, kMostCollocationOrder + 1> made;
  std::call_once(made.at(order), [order] { rules[order] = make_collocation(order); });
  return rules[order];
}

}  // namespace groundsweep::kernels
