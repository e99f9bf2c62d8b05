// Complex: a vector of complex doubles. Nothing is rescaled, so division, abs, sqrt and log need
// 1e-150 < |z| < 1e150; there each operation is good to 1e-15 of its result's magnitude.

#if defined(GROUNDSWEEP_SIMD_COMPLEX_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SIMD_COMPLEX_INL_H
#undef GROUNDSWEEP_SIMD_COMPLEX_INL_H
#else
#define GROUNDSWEEP_SIMD_COMPLEX_INL_H
#endif

#include <complex>
#include <cstddef>

#include "kernels/core/simd/elementary-inl.h"
#include "kernels/core/simd/inverse_root-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

struct Complex {
  Real re, im;

  Complex() = default;
  HWY_INLINE Complex(const Real& real, const Real& imaginary) : re(real), im(imaginary) {}
  HWY_INLINE explicit Complex(const Real& real) : re(real), im(0.0) {}
  HWY_INLINE explicit Complex(double real) : re(real), im(0.0) {}
  HWY_INLINE Complex(std::complex<double> z) : re(z.real()), im(z.imag()) {}
};

HWY_INLINE Complex operator-(const Complex& a) { return {-a.re, -a.im}; }
HWY_INLINE Complex conj(const Complex& a) { return {a.re, -a.im}; }
HWY_INLINE Complex times_i(const Complex& a) { return {-a.im, a.re}; }
HWY_INLINE Complex times_minus_i(const Complex& a) { return {a.im, -a.re}; }

/// |a|².
HWY_INLINE Real norm(const Complex& a) { return a.re * a.re + a.im * a.im; }
HWY_INLINE Real abs(const Complex& a) { return sqrt(norm(a)); }
HWY_INLINE Real arg(const Complex& a) { return atan2(a.im, a.re); }

HWY_INLINE Complex operator+(const Complex& a, const Complex& b) {
  return {a.re + b.re, a.im + b.im};
}
HWY_INLINE Complex operator+(const Complex& a, const Real& b) { return {a.re + b, a.im}; }
HWY_INLINE Complex operator+(const Real& a, const Complex& b) { return {a + b.re, b.im}; }
HWY_INLINE Complex operator-(const Complex& a, const Complex& b) {
  return {a.re - b.re, a.im - b.im};
}
HWY_INLINE Complex operator-(const Complex& a, const Real& b) { return {a.re - b, a.im}; }
HWY_INLINE Complex operator-(const Real& a, const Complex& b) { return {a - b.re, -b.im}; }
HWY_INLINE Complex operator*(const Complex& a, const Real& b) { return {a.re * b, a.im * b}; }
HWY_INLINE Complex operator*(const Real& a, const Complex& b) { return b * a; }
HWY_INLINE Complex operator*(const Complex& a, const Complex& b) {
  return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

HWY_INLINE Complex operator/(const Complex& a, const Real& b) { return a * (1.0 / b); }
HWY_INLINE Complex operator/(const Real& a, const Complex& b) { return conj(b) * (a / norm(b)); }
HWY_INLINE Complex operator/(const Complex& a, const Complex& b) {
  return Complex{a.re * b.re + a.im * b.im, a.im * b.re - a.re * b.im} / norm(b);
}

HWY_INLINE Complex& operator+=(Complex& a, const Complex& b) { return a = a + b; }
HWY_INLINE Complex& operator-=(Complex& a, const Complex& b) { return a = a - b; }
HWY_INLINE Complex& operator*=(Complex& a, const Complex& b) { return a = a * b; }

/// a b + c, in four fused operations.
HWY_INLINE Complex mul_add(const Complex& a, const Complex& b, const Complex& c) {
  return {a.re * b.re + (c.re - a.im * b.im), a.re * b.im + (c.im + a.im * b.re)};
}

HWY_INLINE Complex square(const Complex& a) {
  return {a.re * a.re - a.im * a.im, (a.re + a.re) * a.im};
}

HWY_INLINE Complex select(const Mask& mask, const Complex& yes, const Complex& no) {
  return {select(mask, yes.re, no.re), select(mask, yes.im, no.im)};
}

HWY_INLINE std::complex<double> sum_of_lanes(const Complex& a) {
  return {sum_of_lanes(a.re), sum_of_lanes(a.im)};
}

HWY_INLINE std::complex<double> first_lane(const Complex& a) {
  return {first_lane(a.re), first_lane(a.im)};
}

/// The principal root, for Re z ≥ 0 only. Both parts keep their relative accuracy. Zero gives zero.
HWY_INLINE Complex sqrt_of_right_half(const Complex& z) {
  const Root larger = root_and_inverse(0.5 * (abs(z) + abs(z.re)));
  return {larger.value, z.im * larger.half_inverse};
}

/// The principal root. On the negative real axis the sign of the zero Im z picks the side.
HWY_INLINE Complex sqrt(const Complex& z) {
  const Complex root = sqrt_of_right_half(z);
  return select(z.re < 0.0, Complex{abs(root.im), copysign(root.re, z.im)}, root);
}

/// exp(i angle), over the range of sincos.
inline Complex expi(const Real& angle) {
  const SinCos unit = sincos(angle);
  return {unit.cos, unit.sin};
}

/// 1 - exp(-i angle), to full relative accuracy at small angles.
HWY_INLINE Complex one_minus_delay(const Real& angle) {
  const SinCos half = sincos(0.5 * angle);
  return (half.sin + half.sin) * Complex{half.sin, half.cos};
}

/// Zero once the magnitude underflows, whatever the phase.
inline Complex exp(const Complex& z) {
  const Real magnitude = exp(z.re);
  return magnitude * expi(select(magnitude == 0.0, 0.0, z.im));
}

/// The principal logarithm. Near |z| = 1 the error of the real part is absolute.
inline Complex log(const Complex& z) { return {0.5 * log(norm(z)), arg(z)}; }

/// The sum of coefficients[j] z^j for real coefficients, at half the cost of Horner's rule: divide
/// by the real quadratic that has z as a root (Knuth, TAOCP vol. 2, 4.6.4).
template <class Coefficients>
HWY_INLINE Complex polynomial(const Complex& z, const Coefficients& coefficients) {
  const Real trace = z.re + z.re, determinant = norm(z);
  Real slope = coefficients[coefficients.size() - 1];
  Real offset = coefficients[coefficients.size() - 2];
  for (std::size_t j = coefficients.size() - 2; j-- > 0;) {
    const Real next = offset + trace * slope;
    offset = coefficients[j] - determinant * slope;
    slope = next;
  }
  return z * slope + offset;
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
