// Finds the factor over one ground or a mixed path, and derives the other outputs from it.
#include "kernels/models/ground_wave.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "kernels/core/columns/scratch.h"
#include "kernels/waves/sommerfeld/layered.h"
#include "kernels/waves/sphere/atmosphere.h"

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

struct Terminals {
  Real frequency;
  Real field_at_1m;  ///< In dB(µV/m), for a factor of 1.
  Real free_space;   ///< (2k)², which is the loss over a metre.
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
    const Real power = apparent_power(call, lanes);
    return Terminals{frequency, power_decibels(squared_cymomotive_force(power, kGainForUnitFactor)),
                     power_decibels(square(2 * kWavenumberPerHertz * frequency)),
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
    write_losses(call, lanes, ends.free_space - per_metre);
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

using ground_wave::Call;

template <class Choice>
Choice chosen(const Column& column, Choice usual) {
  return column.values != nullptr ? static_cast<Choice>(static_cast<int>(column[0])) : usual;
}

Mixing mixing_of(const Call& call) {
  const bool is_profile = call.path.front().near_elevation.values != nullptr;
  if (call.path.size() == 1 && !is_profile) return Mixing::kMillington;
  return chosen(call.input("mixing"), is_profile ? Mixing::kIntegral : Mixing::kMillington);
}

ExponentialAir air_of(const Call& call) {
  static constexpr double kUsualScaleHeight = 7350;
  const Column& height = call.input("scale_height");
  return {call.input("refractivity"),
          height.values != nullptr ? height : Column{&kUsualScaleHeight, true}};
}

bool has_real_air(const Call& call) {
  return chosen(call.input("atmosphere"), ground_wave::kLinear) == ground_wave::kExponential;
}

SphereLinks sphere_links_of(const Call& call, Scratch& scratch) {
  Column radius = call.input("earth_radius");
  if (radius.values == nullptr)
    radius = scratch.derive(effective_radius, call.input("refractivity"));
  return {.flat = links_of(call, call.polarization),
          .earth_radius = radius,
          .method = static_cast<SphereMethod>(call.method),
          .air = has_real_air(call) ? air_of(call) : ExponentialAir{}};
}

/// Loran's additional secondary factor: the delay beyond that over a smooth sea.
void fill_asf(const Call& call, SphereLinks links, const SphereFactors& factors) {
  static constexpr double kPermittivity = 80, kConductivity = 5;
  links.flat.earth = {call.input("frequency"), {{&kPermittivity, true}, {&kConductivity, true}}};
  const OwnSphereFactors sea(factors, call.size);
  sphere_factor(links, sea);
  for (std::size_t i = 0; i < call.size; ++i) {
    call.output("asf").re[i] =
        (factors.lag[i] - sea.lag[i]) / (2 * kPi * call.input("frequency")[i]);
    call.status[i] |= sea.status[i];
  }
}

/// The methods' factors are relative to different waves, so it is their fields that are compared.
void fill_error(const Call& call, const SphereFactors& own, const SphereFactors& full) {
  const bool is_fock = call.method == ground_wave::kFock;
  for (std::size_t i = 0; i < call.size; ++i) {
    const double d = call.input("distance")[i];
    const double rise = is_fock ? call.input("tx_height")[i] - call.input("rx_height")[i] : 0;
    const double excess = rise == 0 ? 0 : rise * rise / (std::hypot(d, rise) + d);
    const std::complex<double> exponent(
        own.value.log_scale[i] - full.value.log_scale[i] + (rise == 0 ? 0 : std::log1p(excess / d)),
        kWavenumberPerHertz * call.input("frequency")[i] * excess);
    const bool same =
        own.mantissa(i) == full.mantissa(i) && (exponent == 0.0 || own.mantissa(i) == 0.0);
    call.output("error").re[i] =
        same ? 0 : std::abs(own.mantissa(i) / full.mantissa(i) * std::exp(exponent) - 1.0);
    call.status[i] = std::max(call.status[i], full.status[i]);
  }
}

}  // namespace

/// For the two rules, each section that the wave crosses takes five more of Fock's sums, over other
/// grounds. The integral equation has about two panels for each, and every pair of nodes counts.
double ground_wave::cost(const Call& call, std::size_t point) {
  const auto of_ground = [&](const Earth& earth) {
    Links links = links_of(call, call.polarization);
    links.earth = earth;
    return (call.method == kFull ? sommerfeld::cost_of_layers(links, point) : 0) +
           (has_real_air(call) ? 5e-5 : 0);
  };
  const bool is_integral = mixing_of(call) == Mixing::kIntegral;
  double seconds = 2 * kUsualCost + of_ground(call.earth()), boundary = 0;
  for (std::size_t j = 1; j < call.path.size(); ++j) {
    boundary += call.path[j - 1].length[point];
    if (!(boundary < call.input("distance")[point])) break;
    if (is_integral)
      seconds += 5e-5 + 6e-7 * static_cast<double>(j);
    else if (!call.path[j].earth.is(call.path[j - 1].earth))
      seconds += 3e-5 + of_ground(call.path[j].earth);
  }
  return seconds;
}

double ground_wave::loss_to_real_air(const Call& call, double of_interest) {
  const Column &distance = call.input("distance"), &refractivity = call.input("refractivity");
  if (refractivity.values == nullptr) return 0;
  const std::size_t furthest =
      std::ranges::max_element(distance.values,
                               distance.values + (distance.uniform ? 1 : call.size)) -
      distance.values;
  // The loss changes little with frequency, so the furthest point is judged. In decibels for a
  // metre it is under the first of these in the usual air, and the second allows for any other.
  const double most = 1e-5 + 3e-9 * std::abs(refractivity[furthest] - 315) *
                                 std::cbrt(call.input("frequency")[furthest]);
  if (distance[furthest] * most < of_interest) return 0;
  Scratch scratch;
  scratch.start_block(call.size);
  SphereLinks links = sphere_links_of(call, scratch);
  links.air = air_of(call);
  return loss_to_exponential_air(links, furthest);
}

void ground_wave::evaluate(const Call& call) {
  thread_local Scratch scratch;
  scratch.start_block(call.size);
  const auto column = [&] { return scratch.column().data(); };
  const SphereLinks links = sphere_links_of(call, scratch);

  const Mixing mixing = mixing_of(call);
  const bool mixed = call.path.size() > 1 || mixing == Mixing::kIntegral;
  const bool wants_phase =
      call.wants("factor") || call.wants("factor_phase") || call.wants("error");
  const bool wants_lag = call.wants("delay") || call.wants("asf") || (mixed && wants_phase);
  const SphereFactors factors{
      {column(), column(), column(), column()}, wants_lag ? column() : nullptr, call.status};
  const auto find = [&](const SphereLinks& over, const SphereFactors& out) {
    mixed ? mixed_path_factor(over, call.path, mixing, out) : sphere_factor(over, out);
  };
  find(links, factors);

  HWY_DYNAMIC_DISPATCH(fill_outputs)(call, factors);
  if (call.wants("factor_phase")) {
    phases({factors.value.re, factors.value.im}, {call.output("factor_phase").re, call.size});
  }
  if (call.wants("asf")) fill_asf(call, links, factors);
  if (call.wants("error") && call.method == kFull) {
    fill_error(call, factors, factors);
  } else if (call.wants("error")) {
    const OwnSphereFactors full(factors, call.size);
    find({.flat = links.flat, .earth_radius = links.earth_radius, .air = links.air}, full);
    fill_error(call, factors, full);
  }
  if (call.wants("curvature_loss")) {
    const OwnSphereFactors flat({}, call.size);
    find({links.flat, {&kInfinity, true}, links.method}, flat);
    HWY_DYNAMIC_DISPATCH(fill_curvature_loss)(call, factors.value, flat.value);
    for (std::size_t i = 0; i < call.size; ++i) call.status[i] |= flat.status[i];
  }
}

}  // namespace groundsweep::kernels
#endif
