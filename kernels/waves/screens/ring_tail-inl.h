// The rings of ground beyond a large disc: ∫ exp(-i√(x² + b²)) J1(cx) dx / c from kℓ to ∞, where
// b = π/2 and c is the cosine of the elevation. Its cost does not depend on kℓ.

#if defined(GROUNDSWEEP_SCREENS_RING_TAIL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SCREENS_RING_TAIL_INL_H
#undef GROUNDSWEEP_SCREENS_RING_TAIL_INL_H
#else
#define GROUNDSWEEP_SCREENS_RING_TAIL_INL_H
#endif

#include <array>
#include <complex>
#include <numbers>

#include "kernels/core/special/faddeeva-inl.h"
#include "kernels/core/special/real_bessel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

inline constexpr double kMonopoleRadians = kPi / 2;

/// From this kℓ, one of the two expansions below is good to 1e-10 at every elevation: the first
/// where (1 - c) kℓ ≥ 24, the second where c kℓ ≥ 24.
inline constexpr double kRingTailFrom = 48;
inline constexpr double kSteepCosine = 0.5;

inline constexpr int kSteepTailTerms = 24;
inline constexpr int kShallowTailTerms = 10;

/// exp(-i(√(x² + b²) - x)) in powers of 1/x.
inline constexpr auto kSlantDelay = [] {
  std::array<double, kSteepTailTerms> excess{};  // √(x² + b²) - x, by the binomial series.
  double term = kMonopoleRadians * kMonopoleRadians / 2;
  for (int k = 1; k < kSteepTailTerms; k += 2) {
    excess[k] = term;
    term *= -kMonopoleRadians * kMonopoleRadians * k / (k + 3);
  }
  std::array<std::complex<double>, kSteepTailTerms> series{1};
  for (int k = 1; k < kSteepTailTerms; ++k) {
    double re = 0, im = 0;  // Clang cannot multiply libstdc++'s complex numbers at compile time.
    for (int j = 1; j <= k; ++j) {
      re += excess[j] * j / k * series[k - j].imag();
      im -= excess[j] * j / k * series[k - j].real();
    }
    series[k] = std::complex(re, im);
  }
  return series;
}();

/// Integrates by parts: the antiderivative is exp(-ix) (cP J0(cx) + Q J1(cx)), and matching powers
/// of 1/x gives each term of P and Q from the one before.
HWY_NOINLINE inline Complex steep_ring_tail(const Real& radius, const Real& sine,
                                            const Real& cosine) {
  const Real per_radius = 1.0 / radius, per_sine2 = 1.0 / square(sine), cosine2 = square(cosine);
  Complex p(0.0), q(0.0), p_sum(0.0), q_sum(0.0);
  Real power = 1.0;
  for (int k = 0; k < kSteepTailTerms; ++k) {
    const Complex from_p = p * (k - 1.0), from_q = Complex(kSlantDelay[k]) + q * (k + 0.0);
    p = (times_i(from_p) + from_q) * per_sine2;
    q = (times_i(from_q) - cosine2 * from_p) * per_sine2;
    p_sum += p * power;
    q_sum += q * power;
    power *= per_radius;
  }
  const Real rim = cosine * radius;
  return -expi(-radius) * (p_sum * bessel_j0(rim) + q_sum * (radius * bessel_j1_over_x(rim)));
}

/// exp(z) E_½(z) = √(π/z) erfcx(√z) at z = i phase. At small z, the tail is subtracted from the
/// whole integral, which needs more digits than the fit to erfcx has.
HWY_INLINE Complex half_order_integral(const Real& phase) {
  constexpr double kSeriesTo = 1e-4, kRootPi = 1 / std::numbers::inv_sqrtpi;
  const Real part = sqrt(0.5 * phase);
  const Complex root{part, part}, z{0.0, phase}, pole = kRootPi / root;
  const Complex series = pole * polynomial(z, std::array{1.0, 1.0, 1 / 2.0, 1 / 6.0}) -
                         polynomial(z, std::array{2.0, 4 / 3.0, 8 / 15.0});
  return select(phase < kSeriesTo, series, pole * erfcx(root));
}

/// One of the two Hankel functions that make up J1: the wave exp(i side cx), whose phase over the
/// disc is (1 - side c) kℓ. Its amplitude is a series in 1/x (DLMF 10.17.5), and each power
/// integrates to an exponential integral of half-integer order (DLMF 8.19.12).
HWY_NOINLINE inline Complex hankel_ring_tail(const Real& radius, const Real& cosine, double side,
                                             const Real& phase) {
  const Real per_radius = 1.0 / radius, per_cosine = side / cosine;
  Complex hankel[kShallowTailTerms], integral = half_order_integral(phase), sum(0.0);
  hankel[0] = Complex{-1.0, -side};  // √2 exp(-3πi side/4).
  Real power = 1.0;
  for (int k = 0; k < kShallowTailTerms; ++k) {
    if (k > 0) {
      hankel[k] =
          times_i(hankel[k - 1]) * (per_cosine * ((4 - (2 * k - 1) * (2 * k - 1)) / (8.0 * k)));
    }
    Complex amplitude = hankel[k];
    for (int j = 1; j <= k; ++j) amplitude += Complex(kSlantDelay[j]) * hankel[k - j];
    sum += amplitude * integral * power;
    integral = (1.0 - times_i(integral) * phase) * (1 / (k + 0.5));
    power *= per_radius;
  }
  return sum * expi(-phase) * (0.5 * std::numbers::inv_sqrtpi * sqrt(radius / cosine) / cosine);
}

/// For kℓ ≥ kRingTailFrom and sine > 0.
HWY_INLINE Complex ring_tail(const Real& radius, const Real& sine, const Real& cosine) {
  const Mask steep = cosine < kSteepCosine;
  if (all(steep)) return steep_ring_tail(radius, sine, cosine);
  const Real sum = 1.0 + cosine;
  const Complex shallow = hankel_ring_tail(radius, cosine, 1, square(sine) / sum * radius) +
                          hankel_ring_tail(radius, cosine, -1, sum * radius);
  return any(steep) ? select(steep, steep_ring_tail(radius, sine, cosine), shallow) : shallow;
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
