// A layered ground, as a plane wave meets it at the top. With the wave's u0 = √(κ² - 1) and k = 1,
//
//     R_TE = (u0 - te)/(u0 + te)     R_TM = (u0 - tm)/(u0 + tm).
//
// A half-space has te = u1 and tm = u1/n². Each layer then acts on them as a length of transmission
// line does on its load.

#if defined(GROUNDSWEEP_EARTH_LAYERS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_EARTH_LAYERS_INL_H
#undef GROUNDSWEEP_EARTH_LAYERS_INL_H
#else
#define GROUNDSWEEP_EARTH_LAYERS_INL_H
#endif

#include "kernels/earth/ground-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

struct Loads {
  Complex te, tm;
};

/// Its thickness is in radians.
struct Stratum {
  Real thickness;
  Complex n2, per_n2;
};

/// cosh(ut) and sinh(ut)/u, times a common factor that keeps them in range. Both are even in u, so
/// a layer has no branch point.
struct Transfer {
  Complex u_squared, cosh, sinh;
};

HWY_INLINE Transfer transfer_through(const Stratum& layer, const Complex& u0_squared) {
  const Real& thickness = layer.thickness;
  const Complex u_squared = u0_squared - (layer.n2 - 1.0);
  // 1 - exp(-2ut) would cancel in a thin layer. The series are good to 1e-17 there.
  constexpr auto kCosine = alternating_inverse_factorials<8>(0),
                 kSine = alternating_inverse_factorials<8>(1);
  const Complex angle2 = u_squared * -square(thickness);
  const Mask thin = abs(angle2.re) + abs(angle2.im) < 0.2;
  Transfer series{u_squared, Complex(1.0), Complex(0.0)};
  if (any(thin))
    series = {u_squared, polynomial(angle2, kCosine), thickness * polynomial(angle2, kSine)};
  if (all(thin)) return series;
  const Complex u = sqrt(u_squared), echo = exp(u * (-2.0 * thickness));
  return {u_squared, select(thin, series.cosh, 1.0 + echo),
          select(thin, series.sinh, (1.0 - echo) / u)};
}

HWY_INLINE Loads with_layer(const Loads& below, const Stratum& layer, const Transfer& transfer) {
  const auto& [u_squared, cosh, sinh] = transfer;
  const Complex series = u_squared * sinh;
  return {(cosh * below.te + series) / (cosh + sinh * below.te),
          (cosh * below.tm + series * layer.per_n2) / (cosh + sinh * layer.n2 * below.tm)};
}

/// The impedance is tm/i to one wave, and i/te to the other.
HWY_INLINE Loads with_sheet(const Loads& below, const Complex& impedance) {
  const Complex added = times_i(impedance);
  return {below.te / (1.0 - added * below.te), below.tm + added};
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
