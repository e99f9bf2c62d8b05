#include "kernels/models/surface_wave.h"

#include "kernels/models/series_outputs.h"
#include "kernels/waves/factor.h"
#include "kernels/waves/sommerfeld/layered.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/surface_wave.cpp"
#include <hwy/foreach_target.h>

#include "kernels/earth/surface-inl.h"
#include "kernels/models/level-inl.h"
#include "kernels/waves/surface_wave/methods-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace surface_wave;

/// A short monopole on perfect ground: 300 mV/m at 1 km for 1 kW (eq. 4).
constexpr double kMonopoleGain = 3;

/// Over layers the field is that of the model `field` on the ground, and the potential is
/// Sommerfeld's integral. Each is twice its ratio to that on perfect ground.
class OverLayers {
 public:
  OverLayers(const Call& call, bool by_norton) {
    if (call.earth().is_bare()) return;
    thread_local Scratch scratch;
    scratch.start_block(call.size);
    status_.resize(call.size);
    field_ = scratch.complex_column();
    const Links links = links_on_the_ground(call);
    if (by_norton) {
      closed_form_factor(field::kNorton, links, {field_, status_.data()});
      return;
    }
    exact_factor(links, {field_, status_.data()});
    if (!call.wants("hertz_ratio")) return;
    potential_ = {scratch.complex_column(), scratch.column().data()};
    Links tighter = links;
    tighter.tolerance = {&kPotentialAim, true};
    sommerfeld::ground_parts(tighter, {{sommerfeld::Integrand::kVerticalCurrent}},
                             {&potential_, 1});
  }

  template <class Result>
  HWY_NOINLINE void operator()(const Lanes& lanes, const Mask& covered, Result& result) const {
    double flags[kLanes] = {};
    std::copy_n(&status_[lanes.first()], lanes.count(), flags);
    Mask good = load(flags) == 0.0;
    result.value = select(covered, 0.5 * lanes.read(field_), result.value);
    if constexpr (requires { result.hertz_ratio; }) {
      if (potential_.value.wanted()) {
        const Complex potential = lanes.read(potential_.value);
        result.hertz_ratio = select(covered, 0.5 * potential, result.hertz_ratio);
        good = good & (lanes.read(potential_.error) <= kDefaultTolerance * abs(potential));
      }
    }
    result.valid = (result.valid & !covered) | (good & covered);
  }

 private:
  static constexpr double kPotentialAim = 0.01 * kDefaultTolerance;
  Sink field_;
  sommerfeld::Integral potential_;
  std::vector<std::uint8_t> status_;
};

template <class Formula>
HWY_NOINLINE void fill_attenuation(const Call& call) {
  const OverLayers over_layers(call, std::is_same_v<Formula, NortonAttenuation>);
  struct Row {
    Surface surface;
    Real aperture;
    Formula formula{surface.base};
  };
  const bool wants_level = wants_a_level(call), wants_loss = wants_a_loss(call);
  const auto prepare = [&](RowLanes& lanes) {
    return Row{{call.earth(), lanes}, aperture_decibels(call, lanes)};
  };
  const auto evaluate = [&](const Lanes& lanes, const Row& row) {
    const Real distance = lanes.read(call.input("distance"));
    const Real x = row.surface.base.wavenumber * distance;
    auto result = row.formula(x);
    if (HWY_UNLIKELY(any(row.surface.covered))) over_layers(lanes, row.surface.covered, result);
    const Complex attenuation = select(x > 0.0, result.value, Complex{kNaN, kNaN});
    lanes.write(call.output("attenuation"), attenuation);
    if constexpr (requires { result.hertz_ratio; }) {
      lanes.write(call.output("hertz_ratio"), result.hertz_ratio);
    }
    if (wants_level) {
      const Real force = squared_cymomotive_force(apparent_power(call, lanes), kMonopoleGain);
      write_levels(call, lanes, power_decibels(force * norm(attenuation) / square(distance)),
                   row.aperture);
    }
    // In free space the loss is (2kd)², and the factor is twice the attenuation.
    if (wants_loss) write_losses(call, lanes, power_decibels(square(x) / norm(attenuation)));
    lanes.write_status(call.status,
                       result.valid & row.surface.in_domain & (x <= kMaxElectricalDistance));
  };
  for_each_vector(call.size, prepare, evaluate);
}

void fill_numerical_distance(const Call& call) {
  const auto prepare = [&](RowLanes& lanes) {
    const Surface surface(call.earth(), lanes);
    return surface.base.wavenumber * surface.numerical_distance_per_radian();
  };
  const auto evaluate = [&](const Lanes& lanes, const Real& per_metre) {
    lanes.write(call.output("numerical_distance"), per_metre * lanes.read(call.input("distance")));
  };
  for_each_vector(call.size, prepare, evaluate);
}

/// The method decides the attenuation, the levels and the losses. Every other output is exact.
void surface_wave_kernel(const Call& call) {
  const bool method_matters =
      call.wants("attenuation") || wants_a_level(call) || wants_a_loss(call);
  const int method = method_matters ? call.method : kExact;
  std::fill_n(call.status, call.size, kGood);
  if (method == kBurrows) {
    fill_attenuation<BurrowsAttenuation>(call);
  } else if (call.wants("hertz_ratio") || (method_matters && method == kExact)) {
    fill_attenuation<ExactAttenuation>(call);
  }
  if (method == kNorton) fill_attenuation<NortonAttenuation>(call);
  if (method == kFar) fill_attenuation<FarAttenuation>(call);
  if (call.wants("numerical_distance")) fill_numerical_distance(call);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(surface_wave_kernel);

double surface_wave::cost(const Call& call, std::size_t point) {
  if (call.earth().is_bare()) return kUsualCost;
  return kUsualCost + 2 * sommerfeld::cost_of_layers(links_on_the_ground(call), point);
}

void surface_wave::evaluate(const Call& call) {
  HWY_DYNAMIC_DISPATCH(surface_wave_kernel)(call);
  fill_wise_series(call);
}

}  // namespace groundsweep::kernels
#endif
