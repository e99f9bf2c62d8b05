// Finds the factor by the chosen method, and derives the other outputs from it.
#include "kernels/models/field.h"

#include <vector>

#include "kernels/core/columns/scratch.h"
#include "kernels/waves/sommerfeld/layered.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/field.cpp"
#include <hwy/foreach_target.h>

#include "kernels/core/simd/lanes-inl.h"
#include "kernels/models/level-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace field;

/// A short doublet's directivity (Burrows 1937, eqs. 9 and 31).
constexpr double kDoubletGain = 1.5;

void fill_levels(const Call& call, const Sink& factor) {
  const bool wants_level = wants_a_level(call);
  const bool wants_loss = wants_a_loss(call) || call.wants("doublet_loss");
  if (!wants_level && !wants_loss) return;
  struct Ends {
    Real source_level, aperture;
  };
  const auto prepare = [&](RowLanes& lanes) {
    if (!wants_level) return Ends{0.0, 0.0};
    return Ends{power_decibels(squared_cymomotive_force(apparent_power(call, lanes), 1.0)) +
                    lanes.read(call.input("gain")),
                aperture_decibels(call, lanes)};
  };
  const double doublet_decibels = 20 * std::log10(kDoubletGain);
  const auto evaluate = [&](const Lanes& lanes, const Ends& ends) {
    const Real rise = lanes.read(call.input("tx_height")) - lanes.read(call.input("rx_height"));
    const Real range2 = square(lanes.read(call.input("distance"))) + square(rise);
    const Real ratio = norm(lanes.read(factor)) / range2;
    if (wants_level)
      write_levels(call, lanes, ends.source_level + power_decibels(ratio), ends.aperture);
    if (wants_loss) {
      const Real loss = power_decibels(
          square(2 * kWavenumberPerHertz * lanes.read(call.input("frequency"))) / ratio);
      write_losses(call, lanes, loss);
      lanes.write(call.output("doublet_loss"), loss - doublet_decibels);
    }
  };
  for_each_vector(call.size, prepare, evaluate);
}

/// Divides `factor` by the factor on the ground, which arrives in the height gain's own column.
void fill_height_gain(const Call& call, const Sink& factor) {
  for_each_vector(call.size, [&](const Lanes& lanes) {
    const Sink& gain = call.output("height_gain");
    lanes.write(gain, lanes.read(factor) / lanes.read(gain));
  });
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(fill_levels);
HWY_EXPORT(fill_height_gain);

namespace {

void factor_by(int method, const Links& links, const Factors& factors) {
  if (method == field::kExact) return exact_factor(links, factors);
  if (method == field::kWise) return wise_factor(links, factors);
  closed_form_factor(static_cast<field::Method>(method), links, factors);
}

void add_height_gain(const field::Call& call, const Sink& factor) {
  constexpr double kZero = 0;
  std::vector<std::uint8_t> status(call.size);
  Links grounded = links_of(call, call.polarization);
  grounded.geometry.tx_height = grounded.geometry.rx_height = {&kZero, true};
  factor_by(call.method, grounded, {call.output("height_gain"), status.data()});
  HWY_DYNAMIC_DISPATCH(fill_height_gain)(call, factor);
  for (std::size_t i = 0; i < call.size; ++i) call.status[i] |= status[i];
}

}  // namespace

double field::cost(const Call& call, std::size_t point) {
  if (call.method != kExact || call.earth().is_bare()) return kUsualCost;
  return kUsualCost + sommerfeld::cost_of_layers(links_of(call, call.polarization), point);
}

void field::evaluate(const Call& call) {
  Sink factor = call.output("factor");
  if (!factor.wanted()) {
    thread_local Scratch scratch;
    scratch.start_block(call.size);
    factor = scratch.complex_column();
  }
  factor_by(call.method, links_of(call, call.polarization),
            {factor, call.status, call.output("error_bound").re});
  HWY_DYNAMIC_DISPATCH(fill_levels)(call, factor);
  if (call.wants("height_gain")) add_height_gain(call, factor);
}

}  // namespace groundsweep::kernels
#endif
