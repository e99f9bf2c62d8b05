// Fock's integral at short range and in the lit region, by the trapezoidal rule on a parabola.
//
// With t = -p², the integrand is nearly a Gaussian about a saddle in p. Along the line of steepest
// descent, p = saddle + exp(-iπ/4)(c + iu)/√curvature, it falls as exp(-u²), and the rule converges
// geometrically (Weideman and Trefethen 2007). The offset c keeps the line clear of the poles.

#if defined(GROUNDSWEEP_SPHERE_PARABOLA_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SPHERE_PARABOLA_INL_H
#undef GROUNDSWEEP_SPHERE_PARABOLA_INL_H
#else
#define GROUNDSWEEP_SPHERE_PARABOLA_INL_H
#endif

#include <algorithm>
#include <cmath>
#include <optional>

#include "kernels/waves/sphere/expansion-inl.h"
#include "kernels/waves/sphere/integrand-inl.h"
#include "kernels/waves/sphere/trapping-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

// With the step h and the distance c from the poles, the rule errs by exp(-2πc/h) on their side,
// and by exp(2πc/h - π²/h²) on the other. Over an octave of x both stay under 1e-13, the last
// node is under 1e-12, and rounding grows by exp(1.33 c²), which is 75 to 2,000.
inline constexpr std::size_t kParabolaNodes = 48;
inline constexpr double kParabolaStep = 0.3;

/// A raised antenna's wave grows towards the poles, and so needs more room. Measured.
inline double parabola_clearance(const FockLink& link, double curvature) {
  return std::lerp(1.8, 2.4, std::min(1.0, (link.y1 + link.y2) / std::sqrt(curvature)));
}

struct Parabola {
  FockForm form;
  Saddle saddle;
};

/// The Gaussian then dies before the line nears the origin, where it stops being one. So has any
/// wave that the surface traps.
inline bool is_well_lit(const Saddle& saddle) {
  return saddle.curvature * saddle.p * saddle.p > 80;
}

/// The parabola that serves the distance x, if one does.
inline std::optional<Parabola> parabola_at(const FockLink& link, double x) {
  // An antenna is low if it moves the saddle by less than this part of its width.
  constexpr double kLow = 0.5;
  const auto is_low_for = [](double y, double curvature) {
    return y <= 2 * kLow * std::sqrt(curvature);
  };
  const auto saddle_of = [&](double y1, auto find) { return find(y1, link.y2, x); };
  const auto choose = [&](auto find) -> Parabola {
    const Saddle upper = saddle_of(0, find);
    if (is_low_for(link.y1, upper.curvature)) return {FockForm::kLowerStanding, upper};
    return {FockForm::kReflected, saddle_of(link.y1, find)};
  };

  // Curvature adds y²/4p to a height gain's phase, and p is at least 2/√x on the line. While that
  // is small the flat earth's saddle serves.
  constexpr double kNearlyFlat = 8;
  // Nearer the poles than this x allows, the two choices of second wave are seen to differ.
  constexpr double kReflectedUntil = 0.4;
  constexpr double kPolesClearUntil = 1;
  if (x < kPolesClearUntil && link.y2 * link.y2 * std::sqrt(x) < kNearlyFlat) {
    if (is_low_for(link.y1 + link.y2, x)) return Parabola{FockForm::kBothStanding, {0, x}};
    const Parabola flat = choose([](double y1, double y2, double at) {
      return Saddle{(y1 + y2) / (2 * at), at};
    });
    if (flat.form != FockForm::kReflected || x < kReflectedUntil) return flat;
  }
  const Parabola lit = choose(reflection_saddle);
  if (is_well_lit(lit.saddle)) return lit;
  return std::nullopt;
}

/// The width of a band over which the saddle stays within the parabola's reach.
inline double parabola_band(const Saddle& saddle) {
  // The saddle moves by p/curvature for each unit of x.
  constexpr double kReach = 1;
  return kReach * std::sqrt(saddle.curvature) / saddle.p;
}

/// Returns the share of the stray root's residue that the sum lacks. That is all of it if the pole
/// is well outside the parabola, and near the path it makes up for the rule's error too.
HWY_NOINLINE inline double expand_on_parabola(const FockLink& link, FockPart part,
                                              const Parabola& parabola,
                                              const std::optional<Stray>& stray,
                                              Expansion& expansion) {
  const auto [p, curvature] = parabola.saddle;
  const std::complex<double> unit = std::complex(1.0, -1.0) / std::sqrt(2 * curvature);
  const double offset =
      std::max(0.0, parabola_clearance(link, curvature) - p * std::sqrt(curvature / 2));
  // t rises as u falls.
  const std::complex<double> step = std::complex(0.0, -kParabolaStep) * unit;
  expansion.chirp = -2 * kParabolaStep * kParabolaStep / curvature;
  expansion.lacks_direct_wave = parabola.form == FockForm::kReflected;

  double shift = 0, share = 0;
  if (stray && !is_well_lit(parabola.saddle)) {
    // Its place, in steps along the path and out from it. It is put midway between two nodes.
    const std::complex<double> pole = std::complex(0.0, -1.0) * std::sqrt(stray->t);
    const std::complex<double> place = (pole - (p + offset * unit)) / step;
    constexpr double kHarmless = 12;
    if (std::abs(place.imag()) < kHarmless) shift = std::remainder(place.real(), 1);
    if (place.imag() > -kHarmless) share = 1 / (1 + std::exp(-2 * kPi * place.imag()));
  }
  for (std::size_t first = 0; first < kParabolaNodes; first += kLanes) {
    const Real steps =
        lane_numbers() + (static_cast<double>(first) - (kParabolaNodes - 1) / 2.0 + shift);
    const Complex node = Complex(p + offset * unit) + Complex(step) * steps, t = -square(node);
    expansion.nodes.append(t);
    expansion.weights.append(Complex(-2.0 * step) * node *
                             fock_integrand(link, part, parabola.form, t, expansion.centre));
  }
  return share;
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
