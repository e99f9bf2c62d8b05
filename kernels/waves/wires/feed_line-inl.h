// An antenna's match to the line that feeds it.

#if defined(GROUNDSWEEP_WIRES_FEED_LINE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_WIRES_FEED_LINE_INL_H
#undef GROUNDSWEEP_WIRES_FEED_LINE_INL_H
#else
#define GROUNDSWEEP_WIRES_FEED_LINE_INL_H
#endif

#include "kernels/core/simd/complex-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// (1 + |Γ|)²/(1 - |Γ|²), which keeps its digits where the match is bad.
HWY_INLINE Real standing_wave_ratio(const Complex& impedance, const Real& line) {
  return square(abs(impedance + line) + abs(impedance - line)) / (4.0 * impedance.re * line);
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
