#include "kernels/site/site_attenuation.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/site/site_attenuation.cpp"
#include <hwy/foreach_target.h>

#include "kernels/site/height_scan-inl.h"
#include "kernels/site/magnitude_bounds-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace site_attenuation;

/// The two constants of the normalized site attenuation: 279.1 MHz, and 30 ohms times the gain of a
/// half-wave dipole.
constexpr double kNsaHertz = 279.1e6, kDipoleOhms = 49.2;

/// One point of a batch, as HeightScan samples it. Its power is |E/E0|² over (kR1)².
class TestSite {
 public:
  TestSite(const Batch& batch, std::size_t point)
      : batch_(batch),
        point_(point),
        distance_(input(kDistance)),
        tx_height_(input(kTxHeight)),
        surface_(
            make_surface(make_ground(input(kFrequency), input(kPermittivity), input(kConductivity)),
                         batch.polarization)) {}

  Peak peak() const {
    const double from = input(kScanFrom), to = input(kScanTo);
    const bool meets_source = distance_ == 0 && from <= tx_height_ && tx_height_ <= to;
    if (!(from <= to) || meets_source) return {kNaN, kNaN, kOutsideValidity};
    return HeightScan(*this, from, to).peak();
  }

  /// The direct wave changes with the range. The reflected one changes with the sum of the heights,
  /// near grazing, down to where the least layers that the ground makes are too thin to hold a
  /// peak.
  double scale(double from, double to) const {
    constexpr double kThinnestLayer = 1e-4;
    const double radian = 1 / (kWavenumberPerHertz * input(kFrequency));
    const double gap = std::max({from - tx_height_, tx_height_ - to, 0.0});
    return std::min(std::max(distance_, gap),
                    tx_height_ + from + kThinnestLayer * std::min(distance_, radian));
  }

  HWY_INLINE void sample(Panel& panel, bool coarse) const {
    const bool exact = batch_.method == kExact, vertical = surface_.vertical;
    double re[kPanelSamples], im[kPanelSamples];
    panel.status = {};
    if (exact) integrate(panel, {re, im});
    for (std::size_t j = 0; j < kPanelSamples; j += kLanes) {
      const Rays rays = trace_rays(surface_.ground, distance_, tx_height_, load(&panel.heights[j]));
      const Complex factor =
          exact ? Complex{load(&re[j]), load(&im[j])}
                : sum_of_rays(rays, vertical, incidence(surface_, rays).one_plus_r);
      store(norm(factor * rays.inverse_direct), &panel.power[j]);
      if (!coarse) continue;
      const Real pattern = vertical ? square(rays.distance * rays.inverse_direct) : Real(1.0);
      const Complex direct = exact ? dipole_field(pattern, rays.inverse_direct) : Complex(pattern);
      const Real in_phase = (exact ? abs(direct) : pattern) + abs(factor - direct);
      store(square(in_phase * rays.inverse_direct), &panel.envelope[j]);
      store(rays.difference, &panel.delay[j]);
    }
  }

 private:
  double input(Input slot) const { return batch_.inputs[slot][point_]; }

  HWY_NOINLINE void integrate(Panel& panel, const Sink& factor) const {
    const auto fixed = [&](Input slot) {
      const Column& column = batch_.inputs[slot];
      return Column{column.values + (column.uniform ? 0 : point_), true};
    };
    Batch dipoles{.size = kPanelSamples,
                  .shape = {&kPanelSamples, all(surface_.ground.perfect) ? 0U : 1U},
                  .method = field::kExact,
                  .polarization = batch_.polarization,
                  .status = panel.status.data()};
    dipoles.inputs[field::kFrequency] = fixed(kFrequency);
    dipoles.inputs[field::kPermittivity] = fixed(kPermittivity);
    dipoles.inputs[field::kConductivity] = fixed(kConductivity);
    dipoles.inputs[field::kDistance] = fixed(kDistance);
    dipoles.inputs[field::kTxHeight] = fixed(kTxHeight);
    dipoles.inputs[field::kRxHeight] = {panel.heights.data()};
    dipoles.outputs[field::kFactor] = factor;
    evaluate_field(dipoles);
  }

  const Batch& batch_;
  std::size_t point_;
  double distance_, tx_height_;
  Surface surface_;
};

/// Whether two rays give the peak's field, and what they lack makes no greater peak: neither the
/// surface wave at the foot of the scan, nor the near field where it passes the source.
HWY_NOINLINE Mask two_rays_hold(const Batch& batch, const Lanes& lanes, const Ground& ground,
                                const Real& peak_height, const Real& peak_power) {
  const auto read = [&](Input slot) { return lanes.read(batch.inputs[slot]); };
  const Surface surface = make_surface(ground, batch.polarization);
  const Real source = read(kTxHeight), foot = read(kScanFrom), peak = sqrt(peak_power);
  const Real heights[] = {peak_height, foot, min(max(source, foot), read(kScanTo))};
  Mask holds = every_lane(true);
  for (const Real& height : heights) {
    const Rays rays = trace_rays(ground, read(kDistance), source, height);
    const Incidence wave = incidence(surface, rays);
    const MagnitudeBounds bounds =
        magnitude_bounds(surface, rays, with_surface_wave(surface, wave, rays));
    const Real magnitude = peak * rays.direct;
    holds = holds & bounds.not_far_above(magnitude) &
            lateral_wave_is_small(surface, rays, wave.refracted, square(magnitude));
    if (&height == heights) holds = holds & bounds.not_far_below(magnitude);
  }
  return holds;
}

void site_attenuation_kernel(const Batch& batch) {
  for_each_vector(batch.size, [&](const Lanes& lanes) {
    double heights[kLanes] = {}, powers[kLanes] = {}, statuses[kLanes] = {};
    for (std::size_t lane = 0; lane < lanes.count(); ++lane) {
      const Peak peak = TestSite(batch, lanes.first() + lane).peak();
      heights[lane] = peak.height;
      powers[lane] = peak.power;
      statuses[lane] = peak.status;
    }
    const Real height = load(heights), power = load(powers);
    constexpr double kNsaWavenumber = kWavenumberPerHertz * kNsaHertz;
    const Ground ground = read_ground(batch, lanes);
    const Real scale = kNsaWavenumber / square(ground.wavenumber);
    lanes.write(batch.outputs[kNsa], power_decibels(square(scale) / (kDipoleOhms * power)));
    lanes.write(batch.outputs[kPeakHeight], height);

    const auto read = [&](Input slot) { return lanes.read(batch.inputs[slot]); };
    const Rays highest = trace_rays(ground, read(kDistance), read(kTxHeight), read(kScanTo));
    Mask valid = (load(statuses) == 0.0) & in_domain(ground, highest);
    if (batch.method == kTwoRay) valid = valid & two_rays_hold(batch, lanes, ground, height, power);
    lanes.write_status(batch.status, valid);
  });
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(site_attenuation_kernel);

void evaluate_site_attenuation(const Batch& batch) {
  HWY_DYNAMIC_DISPATCH(site_attenuation_kernel)(batch);
}

}  // namespace groundsweep::kernels
#endif
