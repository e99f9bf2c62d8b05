// The direct and the reflected ray (Burrows 1937, Fig. 4). Lengths are in radians: k = 1.

#if defined(GROUNDSWEEP_RAYS_RAYS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_RAYS_RAYS_INL_H
#undef GROUNDSWEEP_RAYS_RAYS_INL_H
#else
#define GROUNDSWEEP_RAYS_RAYS_INL_H
#endif

#include "kernels/earth/ground-inl.h"
#include "kernels/waves/factor.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

struct Rays {
  Real distance, tx_height, rx_height;
  Real direct, reflected;                  ///< r1 and r2.
  Real inverse_direct, inverse_reflected;  ///< The second is NaN for coincident antennas.
  Real difference;                         ///< r2 - r1, without the cancellation of eq. 48.
  Real sine;                               ///< Of the reflected ray's elevation.
};

HWY_INLINE Rays trace_rays(const Real& distance, const Real& tx_height, const Real& rx_height,
                           const Real& height_difference) {
  const Real heights = tx_height + rx_height, squared = square(distance);
  const Root direct = root_and_inverse(squared + square(height_difference));
  const Root reflected = root_and_inverse(squared + square(heights));
  const Real inverse_reflected = select(direct.value > 0.0, 2.0 * reflected.half_inverse, kNaN);
  return {distance,
          tx_height,
          rx_height,
          direct.value,
          reflected.value,
          2.0 * direct.half_inverse,
          inverse_reflected,
          4.0 * tx_height * rx_height / (direct.value + reflected.value),
          heights * inverse_reflected};
}

/// From lengths in metres.
HWY_INLINE Rays trace_rays(const Ground& ground, const Real& distance, const Real& tx_height,
                           const Real& rx_height) {
  const Real& k = ground.wavenumber;
  return trace_rays(k * distance, k * tx_height, k * rx_height, k * (tx_height - rx_height));
}

HWY_INLINE Rays read_rays(const Geometry& geometry, const Lanes& lanes, const Ground& ground) {
  return trace_rays(ground, lanes.read(geometry.distance), lanes.read(geometry.tx_height),
                    lanes.read(geometry.rx_height));
}

HWY_INLINE Mask in_domain(const Rays& rays) {
  return (rays.distance <= kMaxElectricalDistance) &
         (max(rays.tx_height, rays.rx_height) <= kMaxElectricalHeight);
}

/// The relative error that rounding leaves in a closed form, where nothing cancels.
inline constexpr double kClosedFormError = 2e-14;

/// The error that rounding leaves in a reflected wave of size 1, which grows with its phase.
HWY_INLINE Real rounding_error(const Rays& rays) { return kPhaseRounding * rays.difference; }

/// The least field that errors are relative to. Two waves make a null only once their phases
/// differ.
HWY_INLINE Real null_floor(const Rays& rays) { return kDeepNull * min(rays.difference, 1.0); }

/// Writes the factor of a formula that is itself good to `own_error`, with its status and bound.
HWY_INLINE void write_formula(const Links& links, const Factors& factors, const Lanes& lanes,
                              const Rays& rays, const Complex& factor, const Real& own_error,
                              const Mask& valid) {
  lanes.write(factors.value, factor);
  const Real error = rounding_error(rays) + own_error * min(rays.difference, 1.0);
  const Real size2 = max(norm(factor), square(null_floor(rays)) + 1e-300);
  const Real room = lanes.read(links.tolerance) - own_error;
  lanes.write_status(factors.status, valid & (square(error) <= square(room) * size2));
  if (factors.error_bound != nullptr)
    lanes.write(factors.error_bound,
                select(is_nan(factor.re), kNaN, own_error + error / sqrt(size2)));
}

/// A dipole's whole field in free space, divided by its radiation field broadside (eq. 26, direct
/// terms). `pattern` is cos² of the elevation for a vertical dipole, and 1 for a horizontal one.
HWY_INLINE Complex dipole_field(const Real& pattern, const Real& inverse_range) {
  const Real near = (2.0 - 3.0 * pattern) * inverse_range;
  return {pattern + near * inverse_range, near};
}

/// E/E0 with no ground: the direct wave with its near field.
HWY_INLINE Complex direct_wave(const Rays& rays, bool vertical) {
  const Real pattern = vertical ? square(rays.distance * rays.inverse_direct) : Real(1.0);
  return dipole_field(pattern, rays.inverse_direct);
}

/// The same for the dipole's image, relative to its own spreading and phase.
HWY_INLINE Complex image_wave(const Rays& rays, bool vertical) {
  const Real pattern = vertical ? square(rays.distance * rays.inverse_reflected) : Real(1.0);
  return dipole_field(pattern, rays.inverse_reflected);
}

/// E/E0 with near fields, given what the ground adds to a reflection coefficient of -1. Low
/// antennas all but cancel their inverted image, so the difference is taken term by term.
HWY_INLINE Complex with_dipole_and_image(const Rays& rays, bool vertical,
                                         const Complex& ground_part) {
  const Real &first = rays.inverse_direct, &second = rays.inverse_reflected;
  const Real step = rays.difference * first * second;  // 1/r1 - 1/r2.
  const Real squared = square(rays.distance);
  const Real pattern = vertical ? squared * square(second) : Real(1.0);
  Complex difference = (2.0 - 3.0 * pattern) * step * Complex{first + second, 1.0};
  if (vertical)
    difference += squared * step * (first + second) * (1.0 - 3.0 * first * Complex{first, 1.0});

  const Real spreading = rays.direct * second;
  const Complex lag = spreading * one_minus_delay(rays.difference);
  return difference + (rays.difference * second + lag) * dipole_field(pattern, second) +
         (spreading - lag) * ground_part;
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
