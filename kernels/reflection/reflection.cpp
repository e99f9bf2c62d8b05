#include "kernels/reflection/reflection.h"

#include <algorithm>
#include <type_traits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/reflection/reflection.cpp"
#include <hwy/foreach_target.h>

#include "kernels/reflection/tables-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace reflection;

bool wants_any(const Batch& batch, Output first, Output last) {
  return std::any_of(&batch.outputs[first], &batch.outputs[last] + 1,
                     [](const Sink& sink) { return sink.wanted(); });
}

/// Whether a limiting row gives R. An error δ in Δ moves R by 2yδ/(y² - 1) of itself.
template <class Rows>
HWY_INLINE Mask gives_coefficient(const Ground& ground, const Real& sine, Polarization polarization,
                                  const Fresnel& ray, const Real& neglected) {
  constexpr double kSquaredTolerance = kValidityTolerance * kValidityTolerance;
  const Mask close =
      4.0 * ray.y_norm * ray.unit * square(neglected) <= kSquaredTolerance * norm(ray.numerator());
  if (!std::is_same_v<Rows, DielectricRows> || polarization != Polarization::kVertical)
    return close;
  // Well above the Brewster angle of a good conductor, the row and the ground both give R = 1.
  const Real least_y_norm = min(-ground.permittivity.im * sine * sine, ray.y_norm / ray.unit);
  return close | (kSquaredTolerance * least_y_norm > 16.0);
}

HWY_NOINLINE void write_details(const Batch& batch, const Lanes& lanes, const Fresnel& ray) {
  const auto& out = batch.outputs;
  if (out[kOneMinusK].wanted()) lanes.write(out[kOneMinusK], ray.one_minus_magnitude());
  if (out[kPsi].wanted()) lanes.write(out[kPsi], ray.psi() * (1 / kRadiansPerDegree));
  if (!out[kLowAngleFactor].wanted()) return;
  const Real tilt = batch.polarization == Polarization::kVertical
                        ? sine_of_degrees(90.0 - lanes.read(batch.inputs[kElevation]))
                        : 1.0;
  lanes.write(out[kLowAngleFactor], ray.one_plus_coefficient() * tilt);
}

/// Table III, and from it row 1 of Table I.
HWY_NOINLINE void write_tables(const Batch& batch, const Lanes& lanes, const Real& wavenumber,
                               const TableRow& row) {
  const auto& out = batch.outputs;
  const Real per_k = 1.0 / wavenumber, a1 = (0.0 - row.b) * per_k, a2 = row.c * square(per_k);
  const Real columns[] = {row.a,   row.b,  row.c, row.m,
                          row.n,   a1,     a2,    -2.0 * row.difference * square(per_k),
                          a1 * a2, a2 * a2};
  for (int slot = kA; slot <= kA5; ++slot) lanes.write(out[slot], columns[slot - kA] + 0.0);
}

template <class Rows>
HWY_NOINLINE void fill_reflection(const Batch& batch) {
  const Polarization polarization = batch.polarization;
  const bool details = wants_any(batch, kOneMinusK, kLowAngleFactor);
  const bool tables = wants_any(batch, kA, kA5), brewster = batch.outputs[kBrewsterAngle].wanted();
  struct Row {
    Ground ground;
    Real brewster_angle;
  };
  const auto prepare = [&](const Lanes& lanes) {
    const Ground ground = read_ground(batch, lanes);
    return Row{ground, brewster ? Rows::brewster_radians(ground) * (1 / kRadiansPerDegree) : 0.0};
  };
  const auto evaluate = [&](const Lanes& lanes, const Row& row) {
    const Ground& ground = row.ground;
    const Real sine = sine_of_degrees(lanes.read(batch.inputs[kElevation]));
    const Fresnel ray = Rows::reflect(ground, sine, polarization);
    lanes.write(batch.outputs[kCoefficient], ray.coefficient());
    lanes.write(batch.outputs[kBrewsterAngle], row.brewster_angle);
    if (details) write_details(batch, lanes, Fresnel(ray));
    if (tables)
      write_tables(batch, lanes, ground.wavenumber, Rows::row(ground, sine, polarization));

    Mask valid = ground.in_domain;
    if constexpr (!std::is_same_v<Rows, GeneralRows>) {
      const Real neglected = Rows::neglected(ground, sine, polarization);
      valid = valid & gives_coefficient<Rows>(ground, sine, polarization, ray, neglected);
      // R can be right where Δ is not, but every other output follows Δ.
      if (details || tables || brewster) valid = valid & (neglected < kValidityTolerance);
    }
    lanes.write_status(batch.status, valid);
  };
  for_each_vector(batch, {kFrequency, kPermittivity, kConductivity}, prepare, evaluate);
}

void reflection_kernel(const Batch& batch) {
  if (batch.method == kConductor) return fill_reflection<ConductorRows>(batch);
  if (batch.method == kDielectric) return fill_reflection<DielectricRows>(batch);
  fill_reflection<GeneralRows>(batch);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(reflection_kernel);

void evaluate_reflection(const Batch& batch) { HWY_DYNAMIC_DISPATCH(reflection_kernel)(batch); }

}  // namespace groundsweep::kernels
#endif
