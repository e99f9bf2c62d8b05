#include "kernels/models/reflection.h"

#include <type_traits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/reflection.cpp"
#include <hwy/foreach_target.h>

#include "kernels/earth/tables-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace reflection;

bool wants_tables(const Call& call) {
  return call.wants("a") || call.wants("b") || call.wants("c") || call.wants("m") ||
         call.wants("n") || call.wants("a1") || call.wants("a2") || call.wants("a3") ||
         call.wants("a4") || call.wants("a5");
}

/// Whether a limiting row gives R. An error δ in Δ moves R by 2yδ/(y² - 1) of itself.
template <class Rows>
HWY_INLINE Mask gives_coefficient(const Ground& ground, const Real& sine, Polarization polarization,
                                  const Fresnel& ray, const Real& neglected) {
  constexpr double kSquaredTolerance = kValidityTolerance * kValidityTolerance;
  const Mask close = 4.0 * ray.y_norm() * ray.unit * square(neglected) <=
                     kSquaredTolerance * norm(ray.numerator());
  if (!std::is_same_v<Rows, DielectricRows> || polarization != Polarization::kVertical)
    return close;
  // Well above the Brewster angle of a good conductor, the row and the ground both give R = 1.
  const Real least_y_norm = min(-ground.permittivity.im * sine * sine, ray.y_norm() / ray.unit);
  return close | (kSquaredTolerance * least_y_norm > 16.0);
}

HWY_NOINLINE void write_details(const Call& call, const Lanes& lanes, const Fresnel& ray) {
  if (call.wants("one_minus_k")) lanes.write(call.output("one_minus_k"), ray.one_minus_magnitude());
  if (call.wants("psi")) lanes.write(call.output("psi"), ray.psi() * (1 / kRadiansPerDegree));
  if (!call.wants("low_angle_factor")) return;
  const Real tilt = call.polarization == Polarization::kVertical
                        ? sine_of_degrees(90.0 - lanes.read(call.input("elevation")))
                        : 1.0;
  lanes.write(call.output("low_angle_factor"), ray.one_plus_coefficient() * tilt);
}

/// Table III, and from it row 1 of Table I.
HWY_NOINLINE void write_tables(const Call& call, const Lanes& lanes, const Real& wavenumber,
                               const TableRow& row) {
  const Real per_k = 1.0 / wavenumber, a1 = (0.0 - row.b) * per_k, a2 = row.c * square(per_k);
  // Adding zero makes a negative zero positive.
  const auto write = [&](const Sink& sink, const Real& value) { lanes.write(sink, value + 0.0); };
  write(call.output("a"), row.a);
  write(call.output("b"), row.b);
  write(call.output("c"), row.c);
  write(call.output("m"), row.m);
  write(call.output("n"), row.n);
  write(call.output("a1"), a1);
  write(call.output("a2"), a2);
  write(call.output("a3"), -2.0 * row.difference * square(per_k));
  write(call.output("a4"), a1 * a2);
  write(call.output("a5"), a2 * a2);
}

template <class Rows>
HWY_NOINLINE void fill_reflection(const Call& call) {
  const Polarization polarization = call.polarization;
  const bool details =
      call.wants("one_minus_k") || call.wants("psi") || call.wants("low_angle_factor");
  const bool tables = wants_tables(call), brewster = call.wants("brewster_angle");
  constexpr bool kExactRows = std::is_same_v<Rows, GeneralRows>;
  struct Row {
    Surface surface;
    Real brewster_radians = 0.0;
    Mask valid = surface.in_domain;
  };
  const auto prepare = [&](RowLanes& lanes) {
    Row row{{call.earth(), lanes}};
    const Surface& surface = row.surface;
    if (brewster) row.brewster_radians = Rows::brewster_radians(surface.base);
    if (kExactRows && brewster && any(surface.covered)) {
      row.brewster_radians =
          select(surface.covered, LayeredRows::brewster_radians(surface), row.brewster_radians);
      row.valid = row.valid & (surface.depth() <= LayeredRows::kDeepestResolved);
    }
    return row;
  };
  const auto evaluate = [&](const Lanes& lanes, const Row& row) {
    const Ground& ground = row.surface.base;
    const Mask& covered = row.surface.covered;
    // Only the Brewster angle needs no elevation, and its method is then judged at that angle.
    const Column& elevation = call.input("elevation");
    const Real sine = sine_of_degrees(elevation.values != nullptr
                                          ? lanes.read(elevation)
                                          : row.brewster_radians * (1 / kRadiansPerDegree));
    Fresnel ray;
    if constexpr (kExactRows) {
      ray = row.surface.reflect(sine, polarization);
    } else {
      ray = Rows::reflect(ground, sine, polarization);
    }
    lanes.write(call.output("coefficient"), ray.coefficient());
    lanes.write(call.output("brewster_angle"), row.brewster_radians * (1 / kRadiansPerDegree));
    if (details) write_details(call, lanes, Fresnel(ray));
    if (tables) {
      const TableRow bare = Rows::row(ground, sine, polarization);
      write_tables(
          call, lanes, ground.wavenumber,
          kExactRows && any(covered) ? select(covered, LayeredRows::row(ray), bare) : bare);
    }

    Mask valid = row.valid;
    if constexpr (!kExactRows) {
      valid = valid & !covered;  // The limiting rows know no layers.
      const Real neglected = Rows::neglected(ground, sine, polarization);
      valid = valid & gives_coefficient<Rows>(ground, sine, polarization, ray, neglected);
      // R can be right where Δ is not, but every other output follows Δ.
      if (details || tables || brewster) valid = valid & (neglected < kValidityTolerance);
    }
    lanes.write_status(call.status, valid);
  };
  for_each_vector(call.size, prepare, evaluate);
}

void reflection_kernel(const Call& call) {
  if (call.method == kConductor) return fill_reflection<ConductorRows>(call);
  if (call.method == kDielectric) return fill_reflection<DielectricRows>(call);
  fill_reflection<GeneralRows>(call);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(reflection_kernel);

void reflection::evaluate(const Call& call) { HWY_DYNAMIC_DISPATCH(reflection_kernel)(call); }

}  // namespace groundsweep::kernels
#endif
