// The one integrator over plane waves. A contour gives it nodes, a vector at a time, and it sums
// any number of integrands over them.

#if defined(GROUNDSWEEP_SOMMERFELD_INTEGRATOR_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SOMMERFELD_INTEGRATOR_INL_H
#undef GROUNDSWEEP_SOMMERFELD_INTEGRATOR_INL_H
#else
#define GROUNDSWEEP_SOMMERFELD_INTEGRATOR_INL_H
#endif

#include <array>

#include "kernels/simd/complex-inl.h"
#include "kernels/sommerfeld/integral.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// u1, where the principal root is the wave that decays into the ground: for Im u0² ≥ Im m².
HWY_INLINE Complex ground_decay_rate(const Complex& m2, const Complex& u0) {
  return sqrt(square(u0) - m2);
}

/// Fresnel's coefficients at a complex angle are 1 + R_TE = 2u0 te and 1 + R_TM = 2n²u0 tm.
HWY_INLINE Complex te_factor(const Complex& u0, const Complex& u1) { return 1.0 / (u0 + u1); }
HWY_INLINE Complex tm_factor(const Complex& n2, const Complex& u0, const Complex& u1) {
  return 1.0 / (n2 * u0 + u1);
}

/// For each i < integrands, `factor` times the sum of node.weight × integrand(i, node). The vector
/// of nodes from `first` on is node_at(first), and any lanes past the last node must add nothing.
template <std::size_t kMost, class NodeAt, class Integrand>
HWY_INLINE std::array<sommerfeld::Estimate, kMost> sum_over_nodes(std::size_t nodes,
                                                                  const NodeAt& node_at,
                                                                  std::size_t integrands,
                                                                  const Integrand& integrand,
                                                                  std::complex<double> factor) {
  // The part of a term's error that does not vary smoothly from node to node, and so does not
  // cancel.
  constexpr double kTermError = 1e-13;
  std::array<Complex, kMost> sums;
  std::array<Real, kMost> magnitudes;
  for (std::size_t i = 0; i < kMost; ++i) sums[i] = Complex(magnitudes[i] = 0.0);
  for (std::size_t first = 0; first < nodes; first += kLanes) {
    const auto node = node_at(first);
    for (std::size_t i = 0; i < integrands; ++i) {
      const Complex term = integrand(i, node) * node.weight;
      sums[i] += term;
      magnitudes[i] += abs(term.re) + abs(term.im);
    }
  }
  std::array<sommerfeld::Estimate, kMost> totals{};
  for (std::size_t i = 0; i < integrands; ++i) {
    totals[i] = {factor * sum_of_lanes(sums[i]),
                 kTermError * std::sqrt(std::norm(factor)) * sum_of_lanes(magnitudes[i])};
  }
  return totals;
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
