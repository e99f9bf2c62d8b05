// The one integrator over plane waves. A contour gives it nodes, a vector at a time, and it sums
// any number of integrands over them.

#if defined(GROUNDSWEEP_SOMMERFELD_INTEGRATOR_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SOMMERFELD_INTEGRATOR_INL_H
#undef GROUNDSWEEP_SOMMERFELD_INTEGRATOR_INL_H
#else
#define GROUNDSWEEP_SOMMERFELD_INTEGRATOR_INL_H
#endif

#include <array>

#include "kernels/core/simd/complex-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// u1, where the principal root is the wave that decays into the ground: for Im u0² ≥ Im m².
HWY_INLINE Complex ground_decay_rate(const Complex& m2, const Complex& u0) {
  return sqrt(square(u0) - m2);
}

/// Fresnel's coefficients at a complex angle follow from these: 1 + R_TE = 2u0 te_factor, and
/// 1 + R_TM = 2n²u0 tm_factor.
HWY_INLINE Complex te_factor(const Complex& u0, const Complex& u1) { return 1.0 / (u0 + u1); }
HWY_INLINE Complex tm_factor(const Complex& n2, const Complex& u0, const Complex& u1) {
  return 1.0 / (n2 * u0 + u1);
}

/// A sum in each lane for each integrand. The lanes may hold points, or the nodes of one point.
template <std::size_t kMost>
class NodeSums {
 public:
  HWY_INLINE explicit NodeSums(std::size_t integrands) : integrands_(integrands) {
    for (Complex& sum : sums_) sum = Complex(0.0);
    for (Real& magnitude : magnitudes_) magnitude = 0.0;
  }

  /// Adds term(i) to the sum of each integrand i.
  template <class Term>
  HWY_INLINE void add(const Term& term) {
    for (std::size_t i = 0; i < (kMost == 1 ? 1 : integrands_); ++i) {
      const Complex value = term(i);
      sums_[i] += value;
      magnitudes_[i] += abs(value.re) + abs(value.im);
    }
  }

  HWY_INLINE const Complex& operator[](std::size_t integrand) const { return sums_[integrand]; }
  /// Of its terms. It shows how far they cancel.
  HWY_INLINE const Real& magnitude(std::size_t integrand) const { return magnitudes_[integrand]; }

 private:
  std::size_t integrands_;
  std::array<Complex, kMost> sums_;
  std::array<Real, kMost> magnitudes_;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
