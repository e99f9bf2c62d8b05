#include "kernels/surface_wave/series_outputs.h"

#include "kernels/surface_wave/surface_wave.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/surface_wave/series_outputs.cpp"
#include <hwy/foreach_target.h>

#include "kernels/surface_wave/potential-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace surface_wave;

/// An asymptotic series whose smallest term is more than this part of its sum flags its point.
constexpr double kConverged = 1e-7;

/// Writes front × series C or F, whose first term is u.
HWY_NOINLINE void write_asymptotic(const Batch& batch, const Lanes& lanes, Output output,
                                   const Complex& front, const Complex& u, const Complex& kappa) {
  const AsymptoticSum sum = asymptotic_series(u, kappa, kWaveTolerance);
  lanes.write(batch.outputs[output], front * sum.value);
  lanes.flag(batch.status, !(sum.last_term_squared <= kConverged * kConverged * norm(sum.value)));
}

void series_kernel(const Batch& batch) {
  struct Row {
    Ground ground;
    Potential potential{ground.permittivity};
  };
  const auto prepare = [&](const Lanes& lanes) { return Row{read_ground(batch, lanes)}; };
  const auto evaluate = [&](const Lanes& lanes, const Row& row) {
    const auto& out = batch.outputs;
    const Contrast& c = row.potential.contrast();
    const Real x = row.ground.wavenumber * lanes.read(batch.inputs[kDistance]);
    lanes.flag(batch.status, !(row.ground.in_domain & (x <= kMaxElectricalDistance)));

    const bool needs_b = out[kSeriesA].wanted() || out[kSeriesB].wanted() || out[kSeriesD].wanted();
    const Complex half_b = needs_b ? 0.5 * series_b(c, x) : Complex(0.0);
    lanes.write(out[kSeriesB], 2.0 * c.scale * half_b);
    // Where their power series fail, A and D follow from A - B/2 = G(1) and D + B/2 = -τ² L G(n).
    if (out[kSeriesA].wanted()) {
      const auto [value, summed] = row.potential.air_part(x);
      lanes.write(out[kSeriesA], c.scale * select(summed, value, value + half_b));
    }
    if (out[kSeriesD].wanted()) {
      const auto [value, summed] = row.potential.ground_part(x, ground_delay(c, x));
      lanes.write(out[kSeriesD], c.scale * select(summed, value, value - half_b));
    }
    if (out[kSeriesC].wanted()) {
      const Real defined = select(row.ground.perfect, kNaN, x);
      write_asymptotic(batch, lanes, kSeriesC, c.scale, 1.0 / times_i(c.k * defined), c.k);
    }
    if (out[kSeriesF].wanted()) {
      write_asymptotic(batch, lanes, kSeriesF, -c.scale * c.tau2 * ground_delay(c, x),
                       1.0 / times_i(c.n * c.l * x), c.l);
    }
  };
  for_each_vector(batch, {kFrequency, kPermittivity, kConductivity}, prepare, evaluate);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(series_kernel);

void fill_wise_series(const Batch& batch) {
  for (int output = surface_wave::kSeriesA; output <= surface_wave::kSeriesF; ++output) {
    if (batch.outputs[output].wanted()) return HWY_DYNAMIC_DISPATCH(series_kernel)(batch);
  }
}

}  // namespace groundsweep::kernels
#endif
