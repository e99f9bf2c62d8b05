// Nodes and weights of Gaussian quadrature.
#pragma once

#include <vector>

namespace groundsweep::kernels {

struct QuadratureNode {
  double position, weight;
};

using QuadratureRule = std::vector<QuadratureNode>;

/// For the integral of f(t) over 0 < t < 1, in rising order.
QuadratureRule gauss_legendre(int nodes);

/// For the integral of t^power exp(-t) f(t) over t > 0, in rising order. Nodes whose weight is
/// under 1e-17 are left out.
QuadratureRule gauss_laguerre(int nodes, double power = 0);

}  // namespace groundsweep::kernels
