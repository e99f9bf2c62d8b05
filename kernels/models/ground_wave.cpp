// Finds the factor over one ground or a mixed path, and derives the other outputs from it.
#include "kernels/models/ground_wave.h"

#include <cmath>
#include <numbers>
#include <vector>

#include "kernels/core/columns/scratch.h"
#include "kernels/waves/paths/mixed_path.h"
#include "kernels/waves/sommerfeld/layered.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/ground_wave.cpp"
#include <hwy/foreach_target.h>

#include "kernels/core/simd/lanes-inl.h"
#include "kernels/models/level-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using ground_wave::Call;

/// A short monopole on flat metal has a gain of 3 and a factor of 2, so that 1 kW gives 300 mV/m
/// at 1 km.
constexpr double kGainForUnitFactor = 3.0 / 4;

constexpr double kDoublingDecibels = 20 * std::numbers::ln2 / std::numbers::ln10;

struct Terminals {
  Real frequency;
  Real field_at_1m;  ///< In dB(µV/m), for a factor of 1.
  Real free_space;   ///< (4k)², since the loss is counted from a factor of 2.
  Real aperture;
};

HWY_INLINE Real level_of(const Lanes& lanes, const ScaledColumn& factor,
                         const Real& divisor = 1.0) {
  return power_decibels(norm(lanes.read(Sink{factor.re, factor.im})) / divisor) +
         20 / std::numbers::ln10 * lanes.read(factor.log_scale);
}

void fill_curvature_loss(const Call& call, const ScaledColumn& curved, const ScaledColumn& flat) {
  for_each_vector(call.size, [&](const Lanes& lanes) {
    lanes.write(call.output("curvature_loss"), level_of(lanes, flat) - level_of(lanes, curved));
  });
}

/// The range that docs/physics/sphere.md states, with room for the rounding of a conversion.
HWY_INLINE Mask in_stated_range(const Call& call, const Lanes& lanes) {
  const auto within = [&](const Column& input, double least, double most) {
    const Real value = lanes.read(input);
    return (value >= least * (1 - 1e-9)) & (value <= most * (1 + 1e-9));
  };
  const Mask link =
      within(call.input("frequency"), 10e3, 3e9) & within(call.input("distance"), 0, 10000e3) &
      within(call.input("tx_height"), 0, 1000) & within(call.input("rx_height"), 0, 1000);
  const Column& refractivity = call.input("refractivity");
  return refractivity.values != nullptr ? link & within(refractivity, 250, 400) : link;
}

HWY_FLATTEN void fill_outputs(const Call& call, const SphereFactors& factors) {
  const auto prepare = [&](RowLanes& lanes) {
    const Real frequency = lanes.read(call.input("frequency"));
    const Real power = lanes.read(call.input("power"));
    return Terminals{frequency, power_decibels(squared_cymomotive_force(power, kGainForUnitFactor)),
                     power_decibels(square(4 * kWavenumberPerHertz * frequency)),
                     aperture_decibels(call, lanes)};
  };
  const auto evaluate = [&](const Lanes& lanes, const Terminals& ends) {
    const auto& [re, im, log_scale, error] = factors.value;
    if (call.wants("error_bound")) lanes.write(call.output("error_bound"), lanes.read(error));
    if (call.wants("factor"))
      lanes.write(call.output("factor"), lanes.read(Sink{re, im}) * exp(lanes.read(log_scale)));
    if (call.wants("factor_db"))
      lanes.write(call.output("factor_db"), level_of(lanes, factors.value));

    Real range2 = square(lanes.read(call.input("distance")));
    if (call.method == ground_wave::kFull) {
      range2 += square(lanes.read(call.input("tx_height")) - lanes.read(call.input("rx_height")));
    }
    const Real per_metre = level_of(lanes, factors.value, range2);
    write_levels(call, lanes, ends.field_at_1m + per_metre, ends.aperture);
    lanes.write(call.output("basic_transmission_loss"), ends.free_space - per_metre);
    lanes.write(call.output("path_loss"), ends.free_space - per_metre - kDoublingDecibels);
    lanes.flag(call.status, !in_stated_range(call, lanes));
    if (call.wants("delay"))
      lanes.write(call.output("delay"), lanes.read(factors.lag) / (2 * kPi * ends.frequency));
  };
  for_each_vector(call.size, prepare, evaluate);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(fill_outputs);
HWY_EXPORT(fill_curvature_loss);

namespace {

/// The radius of an airless earth that bends rays as this surface refractivity does, as in LFMF.
double effective_radius(double refractivity) {
  return kEarthRadius / (1 - 0.04665 * std::exp(0.005577 * refractivity));
}

}  // namespace

/// Each section that the wave crosses takes five more of Fock's sums, over other grounds.
double ground_wave::cost(const Call& call, std::size_t point) {
  const auto of_layers = [&](const Earth& earth) {
    Links links = links_of(call, call.polarization);
    links.earth = earth;
    return call.method == kFull ? sommerfeld::cost_of_layers(links, point) : 0;
  };
  double seconds = 2 * kUsualCost + of_layers(call.earth()), boundary = 0;
  for (std::size_t j = 1; j < call.path.size(); ++j) {
    boundary += call.path[j - 1].length;
    if (boundary < call.input("distance")[point]) seconds += 3e-5 + of_layers(call.path[j].earth);
  }
  return seconds;
}

void ground_wave::evaluate(const Call& call) {
  thread_local Scratch scratch;
  scratch.start_block(call.size);
  const auto column = [&] { return scratch.column().data(); };
  Column radius = call.input("earth_radius");
  if (radius.values == nullptr)
    radius = scratch.derive(effective_radius, call.input("refractivity"));
  const SphereLinks links{links_of(call, call.polarization), radius,
                          static_cast<SphereMethod>(call.method)};

  const bool mixed = call.path.size() > 1;
  const bool wants_phase = call.wants("factor") || call.wants("factor_phase");
  const bool wants_lag = call.wants("delay") || (mixed && wants_phase);
  const SphereFactors factors{
      {column(), column(), column(), column()}, wants_lag ? column() : nullptr, call.status};
  const auto find = [&](const SphereLinks& over, const SphereFactors& out) {
    mixed ? mixed_path_factor(over, call.path, out) : sphere_factor(over, out);
  };
  find(links, factors);

  HWY_DYNAMIC_DISPATCH(fill_outputs)(call, factors);
  if (call.wants("factor_phase")) {
    phases({factors.value.re, factors.value.im}, {call.output("factor_phase").re, call.size});
  }
  if (call.wants("curvature_loss")) {
    std::vector<std::uint8_t> status(call.size);
    const ScaledColumn flat{column(), column(), column(), column()};
    find({links.flat, {&kInfinity, true}, links.method}, {flat, nullptr, status.data()});
    HWY_DYNAMIC_DISPATCH(fill_curvature_loss)(call, factors.value, flat);
    for (std::size_t i = 0; i < call.size; ++i) call.status[i] |= status[i];
  }
}

}  // namespace groundsweep::kernels
#endif
