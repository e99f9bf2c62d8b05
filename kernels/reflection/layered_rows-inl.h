// Reflection from a layered ground. Each output of the model follows from the surface impedance Δ,
// as over a half-space.

#if defined(GROUNDSWEEP_REFLECTION_LAYERED_ROWS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_REFLECTION_LAYERED_ROWS_INL_H
#undef GROUNDSWEEP_REFLECTION_LAYERED_ROWS_INL_H
#else
#define GROUNDSWEEP_REFLECTION_LAYERED_ROWS_INL_H
#endif

#include "kernels/reflection/layers-inl.h"
#include "kernels/reflection/tables-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// The ground of a vector of points.
class LayeredRows {
 public:
  HWY_INLINE LayeredRows(const Medium& medium, const Lanes& lanes)
      : medium_(medium), lanes_(lanes) {}

  HWY_NOINLINE Fresnel reflect(const Real& sine, Polarization polarization) const {
    const Complex u0_squared(-square(sine));
    Loads loads = half_space_loads(make_stratum(read_ground(medium_, lanes_), 0.0), u0_squared);
    for (auto layer = medium_.layers.rbegin(); layer != medium_.layers.rend(); ++layer) {
      const Ground ground =
          read_ground({medium_.frequency, layer->permittivity, layer->conductivity}, lanes_);
      const Stratum stratum = make_stratum(ground, lanes_.read(layer->thickness));
      loads = with_layer(loads, stratum, transfer_through(stratum, u0_squared));
    }
    const Complex impedance =
        times_minus_i(polarization == Polarization::kVertical ? loads.tm : loads.te);
    const Fresnel ray{sine, norm(impedance), conj(impedance), 1.0, square(sine) - norm(impedance)};
    // Only air throughout gives 0/0, at grazing.
    return select(ray.denominator() == 0.0, constant_fresnel(1, 1), ray);
  }

  HWY_INLINE static TableRow row(const Fresnel& ray) {
    const Complex admittance = ray.admittance / ray.unit;
    const Real a = 2.0 * admittance.re, b = -2.0 * admittance.im, c = norm(admittance);
    return {a, b, c, a / sqrt(c), b / sqrt(c), 0.25 * (a - b) * (a + b)};
  }

  /// Whether the scan's steps are closer than the minima.
  HWY_INLINE Mask resolves_brewster_angle() const {
    constexpr double kDeepestRadians = 1000;
    return depth() <= kDeepestRadians;
  }

  /// The least vertical reflection is found by a scan, since a thick layer has many minima.
  HWY_NOINLINE Real brewster_radians() const {
    // The cube spreads the small angles, at which a conductor has its minimum.
    const auto angle = [](const Real& place) { return kPi / 2 * place * square(place); };
    const auto reflectance = [&](const Real& place) {
      return norm(reflect(sincos(angle(place)).sin, Polarization::kVertical).coefficient());
    };
    // A layer has a minimum for each half wavelength of its thickness, or fewer.
    constexpr double kFewestSteps = 64, kStepsPerRadian = 32, kMostSteps = 4096;
    const Real steps = floor(min(kFewestSteps + kStepsPerRadian * depth(), kMostSteps));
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

 private:
  /// Of all the layers, in radians.
  HWY_INLINE Real depth() const {
    Real metres = 0.0;
    for (const Layer& layer : medium_.layers) metres += lanes_.read(layer.thickness);
    return kWavenumberPerHertz * lanes_.read(medium_.frequency) * metres;
  }

  const Medium& medium_;
  Lanes lanes_;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
