#include "kernels/models/site_attenuation.h"

#include "kernels/core/stop.h"
#include "kernels/waves/factor.h"
#include "kernels/waves/sommerfeld/layered.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/site_attenuation.cpp"
#include <hwy/foreach_target.h>

#include "kernels/waves/rays/height_scan-inl.h"
#include "kernels/waves/rays/magnitude_bounds-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace site_attenuation;

/// The two constants of the normalized site attenuation: 279.1 MHz, and 30 ohms times the gain of a
/// half-wave dipole.
constexpr double kNsaHertz = 279.1e6, kDipoleOhms = 49.2;

/// One point of a call, as HeightScan samples it. Its power is |E/E0|²/(kr1)².
class TestSite {
 public:
  TestSite(const Call& call, std::size_t point)
      : earth_(call.earth().at(point)),
        distance_(call.input("distance")[point]),
        tx_height_(call.input("tx_height")[point]),
        exact_(call.method == kExact),
        surface_(earth_, OnePoint{0}, call.polarization),
        ripples_(surface_.any_covered ? 1 + first_lane(surface_.echo_depth()) : 1) {}

  Peak peak(double from, double to) const {
    const bool meets_source = distance_ == 0 && from <= tx_height_ && tx_height_ <= to;
    if (!(from <= to) || meets_source) return {kNaN, kNaN, kOutsideValidity};
    Peak found = HeightScan(*this, from, to).peak();
    if (ripples_ > kMostRipples) found.status = kOutsideValidity;
    return found;
  }

  /// The height over which the field changes. For the direct wave that is the range. For the
  /// reflected one near grazing it is the sum of the heights, with a floor: detail that is finer
  /// still is too weak to hold a peak.
  double scale(double from, double to) const {
    constexpr double kFinestDetail = 1e-4;
    const double radian = 1 / (kWavenumberPerHertz * earth_.frequency[0]);
    const double gap = std::max({from - tx_height_, tx_height_ - to, 0.0});
    return std::min(std::max(distance_, gap),
                    tx_height_ + from + kFinestDetail * std::min(distance_, radian)) /
           std::min(ripples_, kMostRipples);
  }

  HWY_INLINE void sample(Panel& panel, bool coarse) const {
    const bool exact = exact_, vertical = surface_.vertical;
    double re[kPanelSamples], im[kPanelSamples];
    panel.status = {};
    if (exact) integrate(panel, {re, im});
    for (std::size_t j = 0; j < kPanelSamples; j += kLanes) {
      const Rays rays = trace_rays(surface_.base, distance_, tx_height_, load(&panel.heights[j]));
      const Complex factor =
          exact ? Complex{load(&re[j]), load(&im[j])}
                : sum_of_rays(rays, vertical, incidence(surface_, rays).one_plus_r);
      store(norm(factor * rays.inverse_direct), &panel.power[j]);
      if (!coarse) continue;
      const Real pattern = vertical ? square(rays.distance * rays.inverse_direct) : Real(1.0);
      const Complex direct = exact ? direct_wave(rays, vertical) : Complex(pattern);
      const Real in_phase = (exact ? abs(direct) : pattern) + abs(factor - direct);
      store(square(in_phase * rays.inverse_direct), &panel.envelope[j]);
      store(rays.difference, &panel.delay[j]);
    }
  }

 private:
  HWY_NOINLINE void integrate(Panel& panel, const Sink& factor) const {
    const Links scan{.size = kPanelSamples,
                     .earth = earth_,
                     .geometry = {.distance = {&distance_, true},
                                  .tx_height = {&tx_height_, true},
                                  .rx_height = {panel.heights.data()}},
                     .polarization = surface_.polarization};
    exact_factor(scan, {factor, panel.status.data()});
  }

  static constexpr double kMostRipples = 300;

  Earth earth_;
  double distance_, tx_height_;
  bool exact_;
  RayGround surface_;
  /// The echo from a layer changes with the angle this many times as fast as the rest.
  double ripples_;
};

/// Whether two rays give the peak's field, and what they lack makes no greater peak: neither the
/// surface wave at the foot of the scan, nor the near field where it passes the source.
HWY_NOINLINE Mask two_rays_hold(const Call& call, const Lanes& lanes, const Real& peak_height,
                                const Real& peak_power) {
  const RayGround surface(call.earth(), lanes, call.polarization);
  const Real source = lanes.read(call.input("tx_height")),
             foot = lanes.read(call.input("scan_from")), peak = sqrt(peak_power);
  const Real heights[] = {peak_height, foot,
                          min(max(source, foot), lanes.read(call.input("scan_to")))};
  Mask holds = every_lane(true);
  for (const Real& height : heights) {
    const Rays rays = trace_rays(surface.base, lanes.read(call.input("distance")), source, height);
    const Incidence wave = incidence(surface, rays);
    const MagnitudeBounds bounds =
        magnitude_bounds(surface, rays, wave, with_surface_wave(surface, wave, rays));
    const Real magnitude = peak * rays.direct;
    holds = holds & bounds.not_far_above(magnitude) &
            lateral_wave_fits_margin(surface, rays, wave, magnitude);
    if (&height == heights) holds = holds & bounds.not_far_below(magnitude);
  }
  return holds;
}

void site_attenuation_kernel(const Call& call) {
  for_each_vector(call.size, [&](const Lanes& lanes) {
    throw_if_stopped();
    double heights[kLanes] = {}, powers[kLanes] = {}, statuses[kLanes] = {};
    for (std::size_t lane = 0; lane < lanes.count(); ++lane) {
      const std::size_t point = lanes.first() + lane;
      const Peak peak =
          TestSite(call, point).peak(call.input("scan_from")[point], call.input("scan_to")[point]);
      heights[lane] = peak.height;
      powers[lane] = peak.power;
      statuses[lane] = peak.status;
    }
    const Real height = load(heights), power = load(powers);
    constexpr double kNsaWavenumber = kWavenumberPerHertz * kNsaHertz;
    const Surface surface(call.earth(), lanes);
    const Ground& ground = surface.base;
    const Real scale = kNsaWavenumber / square(ground.wavenumber);
    lanes.write(call.output("nsa"), power_decibels(square(scale) / (kDipoleOhms * power)));
    lanes.write(call.output("peak_height"), height);
    // √(49.2 P)/r is in µV/m for P in picowatts.
    if (call.wants("ed_max"))
      lanes.write(call.output("ed_max"),
                  power_decibels(kDipoleOhms * power * square(ground.wavenumber)));

    const Rays highest =
        trace_rays(ground, lanes.read(call.input("distance")), lanes.read(call.input("tx_height")),
                   lanes.read(call.input("scan_to")));
    Mask valid = (load(statuses) == 0.0) & surface.in_domain & in_domain(highest);
    if (call.method == kTwoRay) valid = valid & two_rays_hold(call, lanes, height, power);
    lanes.write_status(call.status, valid);
  });
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(site_attenuation_kernel);

double site_attenuation::cost(const Call& call, std::size_t point) {
  if (call.method != kExact) return 4e-6;
  constexpr double kIntegrals = 300;
  const Links top{
      .earth = call.earth(),
      .geometry = {call.input("distance"), call.input("tx_height"), call.input("scan_to")}};
  return 1e-4 + kIntegrals * sommerfeld::cost_of_layers(top, point);
}

void site_attenuation::evaluate(const Call& call) {
  HWY_DYNAMIC_DISPATCH(site_attenuation_kernel)(call);
}

}  // namespace groundsweep::kernels
#endif
