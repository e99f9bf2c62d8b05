// The rows of Burrows's Tables I and III: the general ones, and their limits for Q ≪ 1 and Q ≫ 1.
// Where he prints a limit for zero elevation only, these keep the elevation, in r = ε - 1 + s².

#if defined(GROUNDSWEEP_EARTH_TABLES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_EARTH_TABLES_INL_H
#undef GROUNDSWEEP_EARTH_TABLES_INL_H
#else
#define GROUNDSWEEP_EARTH_TABLES_INL_H
#endif

#include <numbers>

#include "kernels/earth/surface-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// A row of Table III.
struct TableRow {
  Real a, b, c, m, n;
  Real difference;  ///< (a² - b²)/4, for a3 of Table I. Over a conductor a and b nearly cancel.
};

HWY_INLINE TableRow select(const Mask& mask, const TableRow& yes, const TableRow& no) {
  const auto pick = [&](Real TableRow::*column) { return select(mask, yes.*column, no.*column); };
  return {pick(&TableRow::a), pick(&TableRow::b), pick(&TableRow::c),
          pick(&TableRow::m), pick(&TableRow::n), pick(&TableRow::difference)};
}

/// q, infinite for a perfect conductor.
HWY_INLINE Real uncapped_loss(const Ground& ground) {
  return select(ground.perfect, kInfinity, -ground.permittivity.im);
}

HWY_INLINE Real burrows_r(const Ground& ground, const Real& sine) {
  return (ground.permittivity.re - 1.0) + sine * sine;
}

/// Rows 2 and 5 of Table III.
struct ConductorRows {
  static TableRow row(const Ground& ground, const Real& sine, Polarization polarization) {
    constexpr double kRoot2 = std::numbers::sqrt2;
    const Real q = uncapped_loss(ground);
    if (polarization == Polarization::kVertical) {
      const Real a = sqrt(q + q);
      return {a, a, q, kRoot2, kRoot2, ground.permittivity.re + (1.0 - sine * sine)};
    }
    const Real c = 1.0 / q, a = sqrt(c + c);
    return {a, -a, c, kRoot2, -kRoot2, burrows_r(ground, sine) * c * c};
  }

  HWY_INLINE static Fresnel reflect(const Ground& ground, const Real& sine,
                                    Polarization polarization) {
    const Real q = -ground.permittivity.im, s2 = sine * sine, part = sqrt(0.5 * q);
    const Fresnel result = polarization == Polarization::kVertical
                               ? Fresnel{sine, 1.0, {part, -part}, q, s2 * q - 1.0}
                               : Fresnel{sine, q, {part, part}, 1.0, s2 - q};
    return any(ground.perfect) ? select(ground.perfect, mirror(polarization), result) : result;
  }

  /// Where q s² = 1.
  static Real brewster_radians(const Ground& ground) {
    return atan2(1.0, sqrt(uncapped_loss(ground) - 1.0));
  }

  /// The first term that the row lacks, as a part of Δ.
  HWY_INLINE static Real neglected(const Ground& ground, const Real& sine,
                                   Polarization polarization) {
    const Real r = burrows_r(ground, sine);
    return (polarization == Polarization::kVertical ? 2.0 * ground.permittivity.re - r : r) /
           (-2.0 * ground.permittivity.im);
  }
};

/// Rows 3 and 6 of Table III.
struct DielectricRows {
  static TableRow row(const Ground& ground, const Real& sine, Polarization polarization) {
    const bool vertical = polarization == Polarization::kVertical;
    const Real epsilon = ground.permittivity.re, r = burrows_r(ground, sine);
    const Real root_c = (vertical ? epsilon : 1.0) / sqrt(r), c = square(root_c);
    const Real n = uncapped_loss(ground) / r *
                   (vertical ? ((epsilon - 2.0) + 2.0 * sine * sine) / epsilon : -1.0);
    return {2.0 * root_c, n * root_c, c, 2.0, n, c};
  }

  HWY_INLINE static Fresnel reflect(const Ground& ground, const Real& sine,
                                    Polarization polarization) {
    const Real epsilon = ground.permittivity.re, s2 = sine * sine, r = burrows_r(ground, sine);
    Complex slope{1.0, -0.5 * ground.permittivity.im / r};  // √r/Δ.
    Real excess = 1.0 - epsilon;
    if (polarization == Polarization::kVertical) {
      slope = {slope.re * epsilon, slope.im * ((2.0 - epsilon) - (s2 + s2))};
      excess *= 1.0 - (epsilon + 1.0) * s2;
    }
    const Fresnel result{sine, r, slope * sqrt(r), norm(slope), excess + square(sine * slope.im)};
    const Mask vacuum = is_vacuum(ground);
    return any(vacuum) ? select(vacuum, constant_fresnel(1, 1), result) : result;
  }

  static Real brewster_radians(const Ground& ground) {
    return atan2(1.0, sqrt(ground.permittivity.re));
  }

  HWY_INLINE static Real neglected(const Ground& ground, const Real& sine, Polarization) {
    return 0.375 * square(ground.permittivity.im / (burrows_r(ground, sine) + 1e-300));
  }
};

/// Rows 1 and 4 of Table III.
struct GeneralRows {
  static TableRow row(const Ground& ground, const Real& sine, Polarization polarization) {
    const Fresnel ray = fresnel(ground.permittivity, sine, polarization);
    const Real inverse = 1.0 / ray.unit, c = ray.admittance_norm * inverse;
    const Real a = 2.0 * inverse * ray.admittance.re, b = -2.0 * inverse * ray.admittance.im;
    Real difference = burrows_r(ground, sine) * inverse * inverse;
    if (polarization == Polarization::kVertical) {
      const Real cosine2 = 1.0 - sine * sine;
      difference = ground.permittivity.re + cosine2 + square(cosine2) * difference;
    }
    const Real per_root_c = 1.0 / sqrt(c);
    const TableRow general{a, b, c, a * per_root_c, b * per_root_c, difference};
    if (!any(ground.perfect)) return general;
    return select(ground.perfect, ConductorRows::row(ground, sine, polarization), general);
  }

  /// Where K is least for vertical polarization. With u = |n²| tan² ξ and g = 1/|n²|, dK/dξ = 0 is
  /// the cubic (u² - 3)(1 + gu) + 2(1 + εg²) = 0, whose root is between 1 and 1.25.
  static Real brewster_radians(const Ground& ground) {
    constexpr int kNewtonSteps = 5;
    const Real g = 1.0 / abs(ground.permittivity);
    const Real constant = 2.0 + 2.0 * ground.permittivity.re * g * g;
    Real u = 1.0;
    for (int step = 0; step < kNewtonSteps; ++step) {
      const Real first = u * u - 3.0, second = 1.0 + g * u;
      u -= (first * second + constant) / (2.0 * u * second + g * first);
    }
    return select(ground.perfect, 0.0, atan2(sqrt(g * u), 1.0));
  }
};

/// The same for any surface. Each follows from its impedance Δ, as over a half-space.
struct LayeredRows {
  HWY_INLINE static TableRow row(const Fresnel& ray) {
    const Complex admittance = ray.admittance / ray.unit;
    const Real a = 2.0 * admittance.re, b = -2.0 * admittance.im, c = norm(admittance);
    return {a, b, c, a / sqrt(c), b / sqrt(c), 0.25 * (a - b) * (a + b)};
  }

  /// Up to this depth, in radians, the scan's steps are closer than the minima.
  static constexpr double kDeepestResolved = 1000;

  /// The least vertical reflection is found by a scan, since a thick layer has many minima.
  HWY_NOINLINE static Real brewster_radians(const Surface& surface) {
    // The cube spreads the small angles, at which a conductor has its minimum.
    const auto angle = [](const Real& place) { return kPi / 2 * place * square(place); };
    const auto reflectance = [&](const Real& place) {
      return norm(surface.reflect(sincos(angle(place)).sin, Polarization::kVertical).coefficient());
    };
    // A layer has a minimum for each half wavelength of its thickness, or fewer.
    constexpr double kFewestSteps = 64, kStepsPerRadian = 32, kMostSteps = 4096;
    const Real steps = floor(min(kFewestSteps + kStepsPerRadian * surface.depth(), kMostSteps));
    Real best = 1.0, least = kInfinity, reach = 1.0 / steps;
    const auto try_place = [&](const Real& place) {
      const Real value = select((place > 0.0) & (place <= 1.0), reflectance(place), kInfinity);
      best = select(value < least, place, best);
      least = select(value < least, value, least);
    };
    for (int step = 1; step <= max_of_lanes(steps); ++step) try_place(step / steps);
    constexpr int kHalvings = 26;
    for (int halving = 0; halving < kHalvings; ++halving) {
      reach *= 0.5;
      const Real middle = best;
      try_place(middle - reach);
      try_place(middle + reach);
    }
    return angle(best);
  }
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
