// Three forms of Fock's integrand. Each is free of cancellation where the others are not.

#if defined(GROUNDSWEEP_SPHERE_INTEGRAND_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SPHERE_INTEGRAND_INL_H
#undef GROUNDSWEEP_SPHERE_INTEGRAND_INL_H
#else
#define GROUNDSWEEP_SPHERE_INTEGRAND_INL_H
#endif

#include <cstdint>

#include "kernels/waves/sphere/height_gain-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

enum class FockForm : std::uint8_t {
  /// u(y1) u(y2)/(A - q), for two low antennas. It differs from the next by an entire function of
  /// t, whose integral is zero.
  kBothStanding,
  /// u(y1) G(y2)/(A - q), as fock.h has it.
  kLowerStanding,
  /// G(y1) G(y2) [1/(A - q) - 1/(A - B)]: the reflected wave alone, for two high antennas.
  kReflected,
};

/// √(i/π) exp(-ixt) times the form.
HWY_NOINLINE inline Complex fock_integrand(const FockLink& link, FockPart part, FockForm form,
                                           const Complex& t, double x) {
  const Complex q = link.q;
  const HeightWave outgoing(t, kOutgoing);
  const Complex a = outgoing.log_slope();
  Complex value = std::complex(1.0, 1.0) / std::sqrt(2 * kPi) / (a - q);
  Complex exponent = times_minus_i(t) * x;
  const auto include = [&](const Gain& gain) { value *= gain.mantissa, exponent += gain.exponent; };

  if (form == FockForm::kBothStanding) {
    // A large q makes 1/(A - q) nearly -1/q, which adds nothing to the integral but its rounding.
    if (std::norm(link.q) * x > 1) value *= a / q;
    value *= low_standing_gain(t, link.y1, q, part) * low_standing_gain(t, link.y2, q, part);
  } else {
    include(outgoing.gain(link.y2, part));
    if (form == FockForm::kLowerStanding) {
      include(standing_gain(t, outgoing, link.y1, q, part));
    } else {
      const Complex b = second_wave(t).log_slope();
      include(outgoing.gain(link.y1, part));
      value *= (q - b) / (a - b);
    }
  }
  return value * exp(exponent);
}

/// The reflection's saddle point, at t = -p², where the phase is a constant plus curvature·δp².
/// p is m times the grazing angle.
struct Saddle {
  double p, curvature;
};

/// Of the wave that is reflected between these heights. Zero beyond the horizon.
inline Saddle reflection_saddle(double y1, double y2, double x) {
  if (x >= std::sqrt(y1) + std::sqrt(y2)) return {0, 0};
  // The legs y/(√(y + p²) + p) add up to x. Their sum is convex, so Newton's method, started below
  // the root, climbs to it.
  Saddle saddle{std::max(y2 / (2 * x) - x / 2, 1e-3 * x), 0};
  constexpr int kMostSteps = 30;
  for (int step = 0; step < kMostSteps; ++step) {
    double legs = 0, slope = 0;
    for (const double y : {y1, y2}) {
      const double ray = std::sqrt(y + saddle.p * saddle.p), leg = y / (ray + saddle.p);
      legs += leg, slope += leg / ray;
    }
    const double change = (legs - x) / slope;
    saddle = {std::max(saddle.p + change, saddle.p / 2), saddle.p * slope};
    if (std::abs(change) < 1e-9 * saddle.p) break;
  }
  return saddle;
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
