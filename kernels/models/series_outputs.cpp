#include "kernels/models/series_outputs.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/series_outputs.cpp"
#include <hwy/foreach_target.h>

#include "kernels/earth/surface-inl.h"
#include "kernels/waves/surface_wave/potential-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace surface_wave;

/// An asymptotic series whose smallest term is more than this part of its sum flags its point.
constexpr double kConverged = 1e-7;

/// Writes front × series C or F, whose first term is u.
HWY_NOINLINE void write_asymptotic(const Call& call, const Lanes& lanes, const Sink& output,
                                   const Complex& front, const Complex& u, const Complex& kappa) {
  const AsymptoticSum sum = asymptotic_series(u, kappa, kWaveTolerance);
  lanes.write(output, front * sum.value);
  lanes.flag(call.status, !(sum.last_term_squared <= kConverged * kConverged * norm(sum.value)));
}

void series_kernel(const Call& call) {
  struct Row {
    Surface surface;
    Ground ground = surface.base;
    // The series are those of a half-space.
    Potential potential{select(surface.covered, Complex{kNaN, kNaN}, ground.permittivity)};
  };
  const auto prepare = [&](RowLanes& lanes) { return Row{{call.earth(), lanes}}; };
  const auto evaluate = [&](const Lanes& lanes, const Row& row) {
    const Contrast& c = row.potential.contrast();
    const Real x = row.ground.wavenumber * lanes.read(call.input("distance"));
    lanes.flag(call.status, !(row.ground.in_domain & (x <= kMaxElectricalDistance)));

    const bool needs_b = call.wants("series_a") || call.wants("series_b") || call.wants("series_d");
    const Complex half_b = needs_b ? 0.5 * series_b(c, x) : Complex(0.0);
    lanes.write(call.output("series_b"), 2.0 * c.scale * half_b);
    // Where their power series fail, A and D follow from A - B/2 = G(1) and D + B/2 = -τ² L G(n).
    if (call.wants("series_a")) {
      const auto [value, summed] = row.potential.air_part(x);
      lanes.write(call.output("series_a"), c.scale * select(summed, value, value + half_b));
    }
    if (call.wants("series_d")) {
      const auto [value, summed] = row.potential.lateral_part(x, lateral_delay(c, x));
      lanes.write(call.output("series_d"), c.scale * select(summed, value, value - half_b));
    }
    if (call.wants("series_c")) {
      const Real defined = select(row.ground.perfect, kNaN, x);
      write_asymptotic(call, lanes, call.output("series_c"), c.scale, 1.0 / times_i(c.k * defined),
                       c.k);
    }
    if (call.wants("series_f")) {
      write_asymptotic(call, lanes, call.output("series_f"),
                       -c.scale * c.tau2 * lateral_delay(c, x), 1.0 / times_i(c.n * c.l * x), c.l);
    }
  };
  for_each_vector(call.size, prepare, evaluate);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(series_kernel);

void fill_wise_series(const surface_wave::Call& call) {
  if (call.wants("series_a") || call.wants("series_b") || call.wants("series_c") ||
      call.wants("series_d") || call.wants("series_f")) {
    HWY_DYNAMIC_DISPATCH(series_kernel)(call);
  }
}

}  // namespace groundsweep::kernels
#endif
