// The direct wave in Fock's variables.

#if defined(GROUNDSWEEP_SPHERE_DIRECT_WAVE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SPHERE_DIRECT_WAVE_INL_H
#undef GROUNDSWEEP_SPHERE_DIRECT_WAVE_INL_H
#else
#define GROUNDSWEEP_SPHERE_DIRECT_WAVE_INL_H
#endif

#include "kernels/core/simd/complex-inl.h"
#include "kernels/waves/sphere/fock.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// Behind exp(-ikd), in radians.
HWY_INLINE Real direct_lag(const Real& x, const Real& y1, const Real& y2) {
  return 0.25 * square(y2 - y1) / x + x * (0.5 * (y1 + y2) - x * x * (1.0 / 12));
}

inline Complex paraxial_direct_wave(const FockLink& link, FockPart part, const Real& x) {
  const Complex wave = expi(-direct_lag(x, link.y1, link.y2));
  if (part == FockPart::kField) return wave;
  return wave * Complex{square((link.y2 - link.y1) / 2 / x) - 0.25 * x * x, 0.5 / x};
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
