// The lateral wave of the far rule: the integral around the cut, by Gauss's rule for the weight
// √τ exp(-τ).

#if defined(GROUNDSWEEP_SERIES_LATERAL_RULE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SERIES_LATERAL_RULE_INL_H
#undef GROUNDSWEEP_SERIES_LATERAL_RULE_INL_H
#else
#define GROUNDSWEEP_SERIES_LATERAL_RULE_INL_H
#endif

#include <array>

#include "kernels/core/special/gauss.h"
#include "kernels/waves/sommerfeld/lateral_contour-inl.h"
#include "kernels/waves/sommerfeld/series/plan-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// With each weight divided by the root of its node, since the integrands have that root in them.
inline const QuadratureRule& lateral_quadrature(int nodes) {
  static const auto rules = [] {
    std::array<QuadratureRule, kMostLateralNodes> all;
    for (int i = 0; i < kMostLateralNodes; ++i) {
      all[i] = gauss_laguerre(i + 1, 0.5);
      for (auto& [position, weight] : all[i]) weight /= std::sqrt(position);
    }
    return all;
  }();
  return rules[nodes - 1];
}

template <std::size_t kMost>
class LateralRule {
 public:
  /// `delayed` waves have their factor exp(-Λ).
  HWY_INLINE LateralRule(const Point& point, sommerfeld::Integrands integrands, int nodes,
                         bool delayed)
      : sums_(integrands.size()), factor_(1.0) {
    const CutWaves cut(point);
    const Real per_size2 = rough_inverse(norm(cut.exponent));
    // N nodes err by about N!²/|Λ|^2N of the wave. The factors are measured.
    relative_ = kMost == 1 ? 3.0 : 10.0;
    double count = 0;
    for (const auto& [position, weight] : lateral_quadrature(nodes)) {
      const PlaneWave wave = cut.at(position, weight);
      sums_.add([&](std::size_t i) { return wave.weight * value_of(integrands[i], wave); });
      ++count;
      relative_ *= per_size2 * (count * count);
    }
    relative_ += kHankelError;
    if (!delayed) return;
    factor_ = exp(-cut.exponent);
    relative_ = (relative_ + kPhaseRounding * abs(cut.exponent.im)) * rough_root(norm(factor_));
  }

  HWY_INLINE Estimate operator[](std::size_t integrand) const {
    return {factor_ * sums_[integrand], relative_ * sums_.magnitude(integrand)};
  }

 private:
  NodeSums<kMost> sums_;
  Complex factor_;
  Real relative_;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
