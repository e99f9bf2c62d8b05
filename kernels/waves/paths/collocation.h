// A polynomial on a panel that runs from t = 0 to 1, known by its values at Radau's points.
#pragma once

#include <cstddef>
#include <vector>

namespace groundsweep::kernels {

inline constexpr std::size_t kMostCollocationOrder = 16;
inline constexpr std::size_t kMostQuadraturePoints = 3 * kMostCollocationOrder;

struct Collocation {
  std::size_t order;
  std::vector<double> nodes, weights;  ///< The last node is 1.
  /// [degree][node]: from the values to the coefficients of Chebyshev's polynomials in 2t - 1.
  std::vector<double> to_chebyshev;
  /// Gauss's rule for the panels near a point. It fills whole vectors of any target.
  std::vector<double> near_nodes, near_weights;
  /// [node i][node j][near node v]: Lagrange's polynomial of node j, at t_i (1 - v²).
  std::vector<double> own_basis;
};

const Collocation& collocation_of(std::size_t order);

}  // namespace groundsweep::kernels
