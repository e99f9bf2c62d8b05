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

#include <array>
#include <span>

#include "kernels/earth/ground-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

struct Loads {
  Complex te, tm;
};

/// u1. Its cut runs down from the branch point, where no path of integration goes.
HWY_INLINE Complex half_space_rate(const Complex& n2, const Complex& u0_squared) {
  const Complex u1_squared = u0_squared - (n2 - 1.0), root = sqrt(u1_squared);
  return select((u1_squared.re < 0.0) & (u1_squared.im < 0.0), -root, root);
}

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

/// A transfer, with what tells its common factor. That is 1 in a thin layer, and else 2 exp(-ut).
struct Passage {
  Transfer transfer;
  Mask thin;
  Complex u;  ///< Meaningless where it is thin.
};

HWY_INLINE Passage pass_through(const Stratum& layer, const Complex& u0_squared) {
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
  if (all(thin)) return {series, thin, Complex(0.0)};
  const Complex u = sqrt(u_squared), echo = exp(u * (-2.0 * thickness));
  return {{u_squared, select(thin, series.cosh, 1.0 + echo),
           select(thin, series.sinh, (1.0 - echo) / u)},
          thin,
          u};
}

HWY_INLINE Transfer transfer_through(const Stratum& layer, const Complex& u0_squared) {
  return pass_through(layer, u0_squared).transfer;
}

/// The wave at the face with the new load over that at the face with the old one, times the
/// transfer's common factor.
HWY_INLINE Loads rise_through(const Loads& below, const Stratum& layer, const Transfer& transfer) {
  return {transfer.cosh + transfer.sinh * below.te,
          transfer.cosh + transfer.sinh * layer.n2 * below.tm};
}

HWY_INLINE Loads with_layer(const Loads& below, const Stratum& layer, const Transfer& transfer) {
  const auto& [u_squared, cosh, sinh] = transfer;
  const Complex series = u_squared * sinh;
  const Loads rise = rise_through(below, layer, transfer);
  return {(cosh * below.te + series) / rise.te,
          (cosh * below.tm + series * layer.per_n2) / rise.tm};
}

inline constexpr std::size_t kMostWaves = 32;

/// The loads of up to kMostWaves vectors of u0². Each step is a long chain of roots and quotients,
/// so it is taken for all of them before the next, and the processor overlaps them.
HWY_INLINE void carry_through(const Stratum& layer, std::span<const Complex> u0_squared,
                              Loads* loads) {
  std::array<Transfer, kMostWaves> transfers;
  for (std::size_t j = 0; j < u0_squared.size(); ++j)
    transfers[j] = transfer_through(layer, u0_squared[j]);
  for (std::size_t j = 0; j < u0_squared.size(); ++j)
    loads[j] = with_layer(loads[j], layer, transfers[j]);
}

/// The impedance is tm/i to one wave, and i/te to the other.
HWY_INLINE Loads with_sheet(const Loads& below, const Complex& impedance) {
  const Complex added = times_i(impedance);
  return {below.te / (1.0 - added * below.te), below.tm + added};
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
