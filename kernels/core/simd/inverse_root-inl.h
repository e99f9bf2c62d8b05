// A square root together with its reciprocal, which on AVX-512 saves a division.

#if defined(GROUNDSWEEP_SIMD_INVERSE_ROOT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SIMD_INVERSE_ROOT_INL_H
#undef GROUNDSWEEP_SIMD_INVERSE_ROOT_INL_H
#else
#define GROUNDSWEEP_SIMD_INVERSE_ROOT_INL_H
#endif

#include "kernels/core/simd/real-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

struct Root {
  Real value;
  Real half_inverse;  ///< 1/(2 value). Large but finite where the value is zero.
};

/// For finite x ≥ 0, with relative error under 5e-16 in each part.
HWY_INLINE Root root_and_inverse(const Real& x) {
#if HWY_TARGET == HWY_AVX3
  // Each step of Goldschmidt's iteration doubles the estimate's 14 bits.
  const Real estimate = min(
      Real{Register{_mm512_rsqrt14_pd(x.low.raw)}, Register{_mm512_rsqrt14_pd(x.high.raw)}}, 1e299);
  Root root{x * estimate, 0.5 * estimate};
  for (int step = 0; step < 2; ++step) {
    const Real residual = 0.5 - root.value * root.half_inverse;
    root = {root.value + root.value * residual, root.half_inverse + root.half_inverse * residual};
  }
  return root;
#else
  Root root{sqrt(x), {}};  // In place: GCC would copy a named constant through memory.
  root.half_inverse = 0.5 / (root.value + 1e-300);
  return root;
#endif
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
