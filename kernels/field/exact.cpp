// The exact field: the dipole and its inverted image in closed form, plus the ground's part.
#include <array>
#include <vector>

#include "kernels/field/factor.h"
#include "kernels/sommerfeld/sweep.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/field/exact.cpp"
#include <hwy/foreach_target.h>

#include "kernels/field/rays-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

constexpr double kTolerance = 1e-7;

/// Inside a null deeper than this, the tolerance is that at this depth.
constexpr double kDeepNull = 1e-3;

/// An interpolated value is kept if its estimated error is under this part of the tolerance.
constexpr double kInterpolationMargin = 0.3;

struct Row {
  Ground ground;
  Complex m, n_minus_one;
  Mask has_value;
};

Row make_row(const Ground& ground) {
  const Complex m2 = ground.permittivity - 1.0;
  return {ground, sqrt_of_right_half(m2), m2 / (sqrt_of_right_half(ground.permittivity) + 1.0),
          !is_nan(m2.re + m2.im)};
}

struct GroundPart {
  Complex value;
  Real error;
};

HWY_INLINE GroundPart read_part(const sommerfeld::GroundParts& parts, const double* errors,
                                const Lanes& lanes, const Row& row, const Rays& rays) {
  GroundPart part{lanes.read(parts.smooth), lanes.read(errors)};
  const Complex lateral = lanes.read(parts.lateral);
  if (any(norm(lateral) > 0.0)) {
    part.value += lateral * exp(-lateral_exponent(row.n_minus_one, row.m, rays.distance,
                                                  rays.tx_height + rays.rx_height, rays.reflected));
  }
  return part;
}

/// Replaces the lanes of `wanted` by their own integrals.
HWY_NOINLINE GroundPart integrate(const Links& links, sommerfeld::Integrands integrand,
                                  sommerfeld::Point& point, const Lanes& lanes, const Mask& wanted,
                                  const GroundPart& part) {
  double re[kLanes], im[kLanes], error[kLanes];
  store(part.value.re, re);
  store(part.value.im, im);
  store(part.error, error);
  const std::uint32_t bits = lane_bits(wanted);
  for (std::size_t lane = 0; lane < lanes.count(); ++lane) {
    if ((bits >> lane & 1) == 0) continue;
    const sommerfeld::Estimate estimate =
        ground_parts(point.move_to(links, lanes.first() + lane), integrand)[0];
    re[lane] = estimate.value.real();
    im[lane] = estimate.value.imag();
    error[lane] = estimate.error;
  }
  return {{load(re), load(im)}, load(error)};
}

void exact_kernel(const Links& links, const Factors& factors) {
  using enum sommerfeld::Integrand;
  const bool vertical = links.polarization == Polarization::kVertical;
  const std::array integrand{vertical ? kVerticalDipole : kHorizontalDipole};

  thread_local std::vector<double> scratch;
  scratch.resize(std::max(scratch.size(), links.axes.empty() ? 0 : 3 * links.size));
  double* const errors = scratch.data();
  sommerfeld::GroundParts parts{factors.value, {}};
  if (!links.axes.empty()) parts.lateral = {errors + links.size, errors + 2 * links.size};
  const bool interpolated = interpolate_ground_parts(links, integrand, {&parts, 1}, errors);

  sommerfeld::Point point;
  const auto prepare = [&](RowLanes& lanes) { return make_row(read_ground(links.medium, lanes)); };
  const auto evaluate = [&](const Lanes& lanes, const Row& row) {
    const Rays rays = read_rays(links.geometry, lanes, row.ground);
    GroundPart part = interpolated ? read_part(parts, errors, lanes, row, rays)
                                   : GroundPart{Complex(0.0), kInfinity};
    if (any(row.ground.perfect)) {
      part = {
          select(row.ground.perfect, (vertical ? 2.0 : 0.0) * image_wave(rays, true), part.value),
          select(row.ground.perfect, 0.0, part.error)};
    }
    Complex factor;
    Mask accurate;
    for (const double margin : {kInterpolationMargin, 1.0}) {
      factor = with_dipole_and_image(rays, vertical, part.value);
      const Real spreading = rays.direct * rays.inverse_reflected;
      // A small field is a null only if it is small beside the ground's part too.
      const Real floor = kDeepNull * kDeepNull * min(norm(part.value) * square(spreading), 1.0);
      accurate = square(part.error * spreading) <=
                 square(Real(margin * kTolerance)) * max(norm(factor), floor);
      if (all(accurate) || margin == 1.0) break;
      part = integrate(links, integrand, point, lanes,
                       row.has_value & (rays.direct > 0.0) & !accurate, part);
    }
    if (!all(row.has_value)) factor = select(row.has_value, factor, Complex{kNaN, kNaN});
    lanes.write(factors.value, factor);
    lanes.write_status(factors.status,
                       accurate & row.has_value & in_domain(row.ground, rays, links.domain));
  };
  for_each_vector(links.size, prepare, evaluate);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(exact_kernel);

void exact_factor(const Links& links, const Factors& factors) {
  HWY_DYNAMIC_DISPATCH(exact_kernel)(links, factors);
}

}  // namespace groundsweep::kernels
#endif
