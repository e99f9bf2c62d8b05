#include "kernels/core/special/gauss.h"

#include <cmath>

namespace groundsweep::kernels {
namespace {

/// A row of the Jacobi matrix of a weight with unit integral: t p(j) = below(j) p(j-1) +
/// diagonal(j) p(j) + below(j+1) p(j+1) for its orthonormal polynomials.
struct JacobiRow {
  long double diagonal, below;
};

/// Golub and Welsch 1969. The nodes are the matrix's eigenvalues, which lie in (0, bound).
template <class Row>
QuadratureRule gauss_rule(int nodes, const Row& row, long double bound) {
  std::vector<JacobiRow> rows;
  for (int j = 0; j <= nodes; ++j) rows.push_back(row(j));

  struct Values {
    int nodes_above = 0;  // Sturm: the sign changes along p(0) ... p(nodes).
    long double sum_of_squares = 0;
  };
  const auto evaluate = [&](long double t) {
    Values values;
    long double previous = 0, current = 1;
    for (int j = 0; j < nodes; ++j) {
      values.sum_of_squares += current * current;
      const long double next =
          ((t - rows[j].diagonal) * current - rows[j].below * previous) / rows[j + 1].below;
      values.nodes_above += (next < 0) != (current < 0) ? 1 : 0;
      previous = current;
      current = next;
    }
    return values;
  };

  QuadratureRule rule;
  for (int node = 0; node < nodes; ++node) {
    long double low = 0, high = bound;
    while (high - low > 1e-18L * high) {
      const long double middle = (low + high) / 2;
      if (middle == low || middle == high) break;
      (evaluate(middle).nodes_above >= nodes - node ? low : high) = middle;
    }
    rule.push_back(
        {static_cast<double>(low), static_cast<double>(1 / evaluate(low).sum_of_squares)});
  }
  return rule;
}

}  // namespace

QuadratureRule gauss_legendre(int nodes) {
  const auto row = [](long double j) {
    return JacobiRow{0.5L, j > 0 ? j / std::sqrt(16 * j * j - 4) : 0};
  };
  return gauss_rule(nodes, row, 1);
}

QuadratureRule gauss_laguerre(int nodes, double power) {
  const auto row = [&](long double j) {
    return JacobiRow{2 * j + 1 + power, std::sqrt(j * (j + power))};
  };
  QuadratureRule rule = gauss_rule(nodes, row, 4.0L * nodes + 2 * power);
  for (QuadratureNode& node : rule) node.weight *= std::tgamma(1 + power);
  std::erase_if(rule, [](const QuadratureNode& node) { return node.weight < 1e-17; });
  return rule;
}

}  // namespace groundsweep::kernels
