// From the physical inputs to Fock's variables, which fock.h defines.

#if defined(GROUNDSWEEP_SPHERE_VARIABLES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SPHERE_VARIABLES_INL_H
#undef GROUNDSWEEP_SPHERE_VARIABLES_INL_H
#else
#define GROUNDSWEEP_SPHERE_VARIABLES_INL_H
#endif

#include "kernels/earth/impedance-inl.h"
#include "kernels/waves/sphere/sphere_factor.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// The sphere at one frequency.
struct Sphere {
  template <class Reader>
  HWY_INLINE Sphere(const SphereLinks& links, Reader& lanes);

  Surface surface;
  Real radius, m;
  Complex q_horizontal, q_vertical;
  Real per_radius, y_per_metre;
  Real loss_along, loss_upwards;  ///< Of the wave through the ground, in nepers for a radian.
  Real tm_error = 0.0;            ///< η, where the ground is covered.

  HWY_INLINE const Complex& q(Polarization polarization) const {
    return polarization == Polarization::kVertical ? q_vertical : q_horizontal;
  }
};

template <class Reader>
HWY_INLINE Sphere::Sphere(const SphereLinks& links, Reader& lanes)
    : surface(links.flat.earth, lanes),
      radius(min(lanes.read(links.earth_radius), kFlatRadius)),
      m(exp(log(0.5 * surface.base.wavenumber * radius) * (1.0 / 3))),
      per_radius(1.0 / radius),
      y_per_metre(surface.base.wavenumber / m) {
  // q = 0 is a limit that the formulas reach only from the side.
  constexpr double kLeastContrast = 1e-40;
  const Complex& n2 = surface.base.permittivity;
  const Complex root = sqrt_of_right_half(n2 - 1.0) + kLeastContrast;
  q_horizontal = times_minus_i(root) * m;
  q_vertical = q_horizontal / n2;
  loss_along = abs(sqrt_of_right_half(n2).im);
  loss_upwards = root.re;
  if (HWY_LIKELY(!any(surface.covered))) return;

  // Rounding must not make a surface without loss an active one.
  const auto q_of = [&](const Complex& load) {
    return Complex{load.re, max(load.im, kLeastContrast)} * -m;
  };
  const auto [te, tm] = surface.loads(Complex(0.0));
  q_horizontal = select(surface.covered, q_of(te), q_horizontal);
  q_vertical = select(surface.covered, q_of(tm), q_vertical);
  tm_error = surface_wave_error(tm, impedance_slope(surface, 0.0, Polarization::kVertical));
}

/// Two antennas on it. Lengths are in metres.
struct SpherePath {
  Real distance, lower, higher;
  Real angle;  ///< θ, at the centre.
  Real x, y1, y2;

  /// r1, the distance that the flat earth's direct ray would have.
  HWY_INLINE Real range() const { return sqrt(square(distance) + square(higher - lower)); }
};

HWY_INLINE SpherePath read_path(const Geometry& geometry, const Lanes& lanes,
                                const Sphere& sphere) {
  const Real distance = lanes.read(geometry.distance);
  const Real tx = lanes.read(geometry.tx_height), rx = lanes.read(geometry.rx_height);
  const Real lower = min(tx, rx), higher = max(tx, rx);
  const Real angle = distance * sphere.per_radius, per_metre = sphere.y_per_metre;
  return {distance, lower, higher, angle, sphere.m * angle, per_metre * lower, per_metre * higher};
}

/// 1 - sin(θ)/θ, to 1e-15 of itself.
inline Real sinc_deficit(const Real& angle) {
  constexpr auto kSeries = alternating_inverse_factorials<8>(3);
  const Real series = square(angle) * polynomial(square(angle), kSeries);
  return all(angle < 1.0) ? series : select(angle < 1.0, series, 1.0 - sincos(angle).sin / angle);
}

/// θ/sin θ: the gain in power from the rays' drawing together again towards the antipode.
HWY_INLINE Real convergence(const Real& angle) { return 1.0 / (1.0 - sinc_deficit(angle)); }

/// What turns ∂²V/∂y1∂y2 into the TM part of a horizontal dipole's field on a plane: i/(kd m²).
HWY_INLINE Complex tm_share(const Real& x, const Real& m) {
  return {0.0, 0.5 / (x * square(square(m)))};
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
