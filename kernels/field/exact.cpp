// The exact field: the dipole and its inverted image in closed form, plus the ground's part.
#include <vector>

#include "kernels/field/factor.h"
#include "kernels/field/lattice.h"
#include "kernels/field/point_integrals.h"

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
};

Row make_row(const Ground& ground) {
  const Complex m2 = ground.permittivity - 1.0;
  return {ground, sqrt_of_right_half(m2), m2 / (sqrt_of_right_half(ground.permittivity) + 1.0)};
}

struct GroundPart {
  Complex value;
  Real error;
};

HWY_INLINE GroundPart read_part(const GroundParts& parts, const Lanes& lanes, const Row& row,
                                const Rays& rays) {
  GroundPart part{{lanes.read(parts.smooth.re), lanes.read(parts.smooth.im)},
                  lanes.read(parts.error)};
  const Complex lateral{lanes.read(parts.lateral.re), lanes.read(parts.lateral.im)};
  if (any(norm(lateral) > 0.0)) {
    // As sommerfeld::lateral_exponent.
    const Real height = rays.tx_height + rays.rx_height;
    const Real excess = square(height) / (rays.reflected + rays.distance);
    part.value +=
        lateral * exp(times_minus_i(row.n_minus_one * rays.distance - excess) - row.m * height);
  }
  return part;
}

/// Replaces the lanes of `wanted` by their own integrals.
HWY_NOINLINE GroundPart integrate(PointIntegrals& integrals, const Lanes& lanes, const Mask& wanted,
                                  const GroundPart& part) {
  double re[kLanes], im[kLanes], error[kLanes];
  store(part.value.re, re);
  store(part.value.im, im);
  store(part.error, error);
  const std::uint32_t bits = lane_bits(wanted);
  for (std::size_t lane = 0; lane < lanes.count(); ++lane) {
    if ((bits >> lane & 1) == 0) continue;
    const sommerfeld::Estimate estimate = integrals.ground_part(lanes.first() + lane);
    re[lane] = estimate.value.real();
    im[lane] = estimate.value.imag();
    error[lane] = estimate.error;
  }
  return {{load(re), load(im)}, load(error)};
}

/// `interpolated` may be null.
void exact_kernel(const Batch& batch, const GroundParts* interpolated) {
  const bool vertical = batch.polarization == Polarization::kVertical;
  PointIntegrals integrals(batch);
  const auto prepare = [&](const Lanes& lanes) { return make_row(read_ground(batch, lanes)); };
  const auto evaluate = [&](const Lanes& lanes, const Row& row) {
    const Rays rays = read_rays(batch, lanes, row.ground);
    GroundPart part = interpolated != nullptr ? read_part(*interpolated, lanes, row, rays)
                                              : GroundPart{Complex(0.0), kInfinity};
    if (any(row.ground.perfect)) {
      const Complex image =
          dipole_field(square(rays.distance * rays.inverse_reflected), rays.inverse_reflected);
      part = {select(row.ground.perfect, (vertical ? 2.0 : 0.0) * image, part.value),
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
      part = integrate(integrals, lanes, (rays.direct > 0.0) & !accurate, part);
    }
    lanes.write(batch.outputs[field::kFactor], factor);
    lanes.write_status(batch.status, accurate & in_domain(row.ground, rays));
  };
  for_each_vector(batch, {field::kFrequency, field::kPermittivity, field::kConductivity}, prepare,
                  evaluate);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(exact_kernel);

void fill_exact_factor(const Batch& batch) {
  thread_local std::vector<double> scratch;
  if (!batch.shape.empty()) {
    scratch.resize(std::max(scratch.size(), 3 * batch.size));
    double* const spare = scratch.data();
    const GroundParts parts{
        batch.outputs[field::kFactor], {spare, spare + batch.size}, spare + 2 * batch.size};
    if (interpolate_ground_parts(batch, parts))
      return HWY_DYNAMIC_DISPATCH(exact_kernel)(batch, &parts);
  }
  HWY_DYNAMIC_DISPATCH(exact_kernel)(batch, nullptr);
}

}  // namespace groundsweep::kernels
#endif
