// How a wave of horizontal wavenumber t varies with height y: solutions of f″ = (t - y) f, which
// are Airy functions of t - y. fock.h defines the variables.

#if defined(GROUNDSWEEP_SPHERE_HEIGHT_GAIN_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SPHERE_HEIGHT_GAIN_INL_H
#undef GROUNDSWEEP_SPHERE_HEIGHT_GAIN_INL_H
#else
#define GROUNDSWEEP_SPHERE_HEIGHT_GAIN_INL_H
#endif

#include <complex>
#include <numbers>

#include "kernels/core/special/airy-inl.h"
#include "kernels/waves/sphere/fock.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// The outgoing wave is w(t) = Ai(kOutgoing t), and the incoming one has the conjugate factor.
inline constexpr std::complex<double> kOutgoing{-0.5, -std::numbers::sqrt3 / 2};

/// mantissa·exp(exponent). Height gains reach exp(±700) where their products do not.
struct Gain {
  Complex mantissa, exponent;
};

/// The solution f(t) = Ai(turn t), over its value on the ground.
class HeightWave {
 public:
  HeightWave(const Complex& t, const Complex& turn) : t_(t), turn_(turn), ground_(airy(turn * t)) {}

  /// f′/f on the ground: A for the outgoing wave.
  Complex log_slope() const { return turn_ * ground_.slope / ground_.value; }

  /// At a root of f′ = q f with a large q, f is near one of its own zeros and f′/q is more exact.
  void settle_at_root(const Complex& q) {
    ground_.value = select(norm(q) > 1.0, turn_ * ground_.slope / q, ground_.value);
  }

  /// f(t - y)/f(t), or its slope in y.
  HWY_NOINLINE Gain gain(double y, FockPart part) const {
    const Airy high = airy(turn_ * (t_ - y));
    const Complex &a = ground_.root, &b = high.root;
    // a³ - b³ cancels at large t, so take it from a² - b², unless the roots straddle their cut.
    const Mask close = (norm(a + b) > norm(a)) & (norm(a) > 0.0) & (norm(b) > 0.0);
    const Complex factored = 2.0 / 3 * y * turn_ * (square(a) + b * (a + b)) / (a + b);
    return {(part == FockPart::kField ? high.value : -turn_ * high.slope) / ground_.value,
            select(close, factored, airy_exponent(a) - airy_exponent(b))};
  }

 private:
  Complex t_, turn_;
  Airy ground_;
};

/// The wave that is independent of the outgoing one at t, and carries no trace of it.
inline HeightWave second_wave(const Complex& t) {
  return {t, select(t.re > 0.0, Complex(1.0), std::conj(kOutgoing))};
}

/// Where the Taylor series in y is short, and the difference of two waves would cancel.
HWY_INLINE Mask is_low(const Complex& t, double y) {
  constexpr double kLargestPhaseSquared = 4;
  return y * y * (abs(t) + y) < kLargestPhaseSquared;
}

/// The standing wave u, which meets the ground's condition u(0) = 1 and u′(0) = -q, or its slope.
/// By Taylor's series, which cancels by exp(y√(|t| + y)).
HWY_NOINLINE inline Complex low_standing_gain(const Complex& t, double y, const Complex& q,
                                              FockPart part) {
  if (y == 0) return part == FockPart::kField ? Complex(1.0) : -q;
  const double phase_squared = y * y * (std::sqrt(max_of_lanes(norm(t))) + y);
  const Complex t_y2 = t * (y * y);
  Complex older(0.0), old(1.0), term = -q * y;
  Complex sum = part == FockPart::kField ? old + term : term;
  // `bound` is the size of the terms, against the second-order one that the slope may start with.
  constexpr double kNegligible = 1e-14;
  double n = 1;
  for (double bound = 1; bound > kNegligible; bound *= phase_squared / (n * (n - 1))) {
    for (int step = 0; step < 2; ++step) {
      ++n;
      const Complex next = (t_y2 * old - y * y * y * older) * (1 / (n * (n - 1)));
      sum += part == FockPart::kField ? next : next * n;
      older = old, old = term, term = next;
    }
  }
  return part == FockPart::kField ? sum : sum * (1 / y);
}

/// The same at any height: u = G + (A - q)(H - G)/(A - B), with H and B those of the second wave.
HWY_NOINLINE inline Gain standing_gain(const Complex& t, const HeightWave& outgoing, double y,
                                       const Complex& q, FockPart part) {
  const Mask low = is_low(t, y);
  const Complex zero(0.0);
  const Complex series = any(low) ? low_standing_gain(select(low, t, zero), y, q, part) : zero;
  if (all(low)) return {series, zero};
  const HeightWave second = second_wave(t);
  const Complex a = outgoing.log_slope(), b = second.log_slope();
  const Gain g = outgoing.gain(y, part), h = second.gain(y, part);
  const Complex larger(max(g.exponent.re, h.exponent.re));
  const Complex waves = ((a - q) * h.mantissa * exp(h.exponent - larger) +
                         (q - b) * g.mantissa * exp(g.exponent - larger)) /
                        (a - b);
  return {select(low, series, waves), select(low, zero, larger)};
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
