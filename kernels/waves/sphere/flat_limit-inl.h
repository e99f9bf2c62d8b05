// V₀, the limit of Fock's V for an infinite radius: Norton's formula at small angles. fock.h
// defines the symbols.

#if defined(GROUNDSWEEP_SPHERE_FLAT_LIMIT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SPHERE_FLAT_LIMIT_INL_H
#undef GROUNDSWEEP_SPHERE_FLAT_LIMIT_INL_H
#else
#define GROUNDSWEEP_SPHERE_FLAT_LIMIT_INL_H
#endif

#include "kernels/core/special/faddeeva-inl.h"
#include "kernels/waves/sphere/fock.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// ζ, such that V₀ = 2F(ζ) with both antennas on the ground. It is formed without squaring q,
/// which for horizontal polarization can lie on the cut.
HWY_INLINE Complex root_of_numerical_distance(const Real& x, const Complex& q) {
  return sqrt(0.5 * x) * Complex{-1.0, 1.0} * q;
}

/// The image is split into an inverted one and a remainder, so that nothing cancels for low
/// antennas or a large q.
inline Complex flat_limit(const Real& x, const Real& y1, const Real& y2, const Complex& q,
                          FockPart part) {
  const Real inverse = 1.0 / x;
  const Real direct_slope = 0.5 * (y2 - y1) * inverse, slope = 0.5 * (y2 + y1) * inverse;
  const Real lag = y1 * y2 * inverse;  // Of the image behind the direct wave.
  const Complex direct = expi(-x * square(direct_slope));
  const Complex gap = one_minus_delay(lag), image = 1.0 - gap;
  const Complex pole = Complex{0.0, slope} - q;
  const Complex f = continued_attenuation(sqrt(0.5 * x) * Complex{1.0, -1.0} * pole);
  if (part == FockPart::kField) {
    return direct * (gap + 2.0 * image * (Complex{0.0, slope} - q * f) / pole);
  }
  const Complex remainder = -2.0 * q * (square(q) * f + square(slope)) / pole - lag * inverse;
  return direct * (gap * Complex{square(direct_slope), 0.5 * inverse} + image * remainder);
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
