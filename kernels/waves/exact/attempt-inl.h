// What the exact fields share in making a field of its ground parts.

#if defined(GROUNDSWEEP_EXACT_ATTEMPT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_EXACT_ATTEMPT_INL_H
#undef GROUNDSWEEP_EXACT_ATTEMPT_INL_H
#else
#define GROUNDSWEEP_EXACT_ATTEMPT_INL_H
#endif

#include "kernels/earth/surface-inl.h"
#include "kernels/waves/rays/rays-inl.h"
#include "kernels/waves/sommerfeld/refinement.h"
#include "kernels/waves/sommerfeld/surface_pole-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// The ground of a vector of links.
struct ExactGround : Surface {
  Complex m, n_minus_one;  ///< Only if a lateral wave was set apart.
  SurfacePole trapped;     ///< The same, over a cover.
  bool has_cover = false;

  HWY_INLINE ExactGround(const Earth& earth, RowLanes& lanes, bool with_lateral_wave)
      : Surface(earth, lanes), m(0.0), n_minus_one(0.0) {
    if (!with_lateral_wave) return;
    has_cover = !earth.is_bare();
    if (has_cover) trapped = SurfacePole(*this, loads(Complex(0.0)), &Loads::tm);
    const Complex m2 = base.permittivity - 1.0;
    m = sqrt_of_right_half(m2);
    n_minus_one = m2 / (sqrt_of_right_half(base.permittivity) + 1.0);
  }

  /// A fit cannot serve a link between its samples whose own pole was not found.
  HWY_INLINE Real error_with(const Complex& lateral_wave, const Real& error) const {
    return has_cover ? select((norm(lateral_wave) > 0.0) & !trapped.found, kInfinity, error)
                     : error;
  }

  /// The factor that Attempt::lateral_waves lack.
  HWY_INLINE Complex lateral_delay(const Rays& rays) const {
    if (HWY_UNLIKELY(has_cover))
      return exp(square(trapped.place(rays.distance * rays.inverse_reflected, rays.sine)) *
                 -rays.reflected);
    return exp(-lateral_exponent(n_minus_one, m, rays.distance, rays.tx_height + rays.rx_height,
                                 rays.reflected));
  }
};

/// The square of the least field that errors are relative to. A small field is a null only if it is
/// small beside the ground's part too.
HWY_INLINE Real squared_null_floor(const Real& part2) {
  return kDeepNull * kDeepNull * min(part2, 1.0);
}

/// A field so far, beside the ground's part in it. The sizes are squared.
struct FieldSoFar {
  Real size2, part2;
  Real error, rounding;  ///< Of the integrals, and of the rest.

  /// A link without a fit has an infinite error, and its meaningless size may be infinite too.
  HWY_INLINE Mask meets(const Real& tolerance) const {
    return (error < kInfinity) & (square(error + rounding) <= square(tolerance) * size2);
  }

  /// What the integrals should aim for next, or infinity where another attempt would gain nothing.
  HWY_INLINE Real next_aim(const Real& tolerance, const Real& aim) const {
    const Mask has_value = error < kInfinity;
    const Real weakness = select(has_value, min(sqrt(size2 / part2), 1.0), 1.0);
    const Real shortfall = tolerance * sqrt(size2) / (error + rounding);
    const Mask improvable = (aim > sommerfeld::kLeastTolerance) & (error > 0.1 * rounding) &
                            (has_value | (aim == kInfinity));
    const Real next = min(sommerfeld::kIntegralShare * tolerance * weakness,
                          select(has_value, 0.5 * aim * shortfall, 1.0));
    return select(improvable & !meets(tolerance), max(next, sommerfeld::kLeastTolerance),
                  kInfinity);
  }
};

/// For the lanes whose aim is finite.
HWY_NOINLINE inline void ask_again(const Lanes& lanes, const Real& aims,
                                   sommerfeld::Retries& retries) {
  double each[kLanes];
  store(aims, each);
  for (std::size_t lane = 0; lane < lanes.count(); ++lane) {
    if (!(each[lane] < kInfinity)) continue;
    retries.links.push_back(lanes.first() + lane);
    retries.aims.push_back(each[lane]);
  }
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
