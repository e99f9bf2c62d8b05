#include "kernels/models/readings.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/readings.cpp"
#include <hwy/foreach_target.h>

#include "kernels/core/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

/// A maximum and a minimum whose phases differ by more than this, in turns, are nearer to being two
/// of a kind.
constexpr double kMostPhaseDisagreement = 0.25;

void standing_wave_kernel(const standing_wave::Call& call) {
  for_each_vector(call.size, [&](const Lanes& lanes) {
    const Real swr = lanes.read(call.input("swr")), source = lanes.read(call.input("tx_height"));
    const Real crest = lanes.read(call.input("max_height")),
               trough = lanes.read(call.input("min_height"));

    // Eq. 22 with a common denominator. `sum` and `gap` are in the ratio of 1 + ρ to 1 - ρ.
    const Real at_crest = (source - crest) * (source + crest);
    const Real at_trough = (source - trough) * (source + trough);
    const Real sum = swr * source * at_crest - crest * at_trough;
    const Real gap = source * at_trough - swr * trough * at_crest;
    const Real reflected =
        (swr * (source - crest) - (source - trough)) * (source + crest) * (source + trough);
    const Mask possible = (swr >= 1.0) & (crest < source) & (trough < source) & !(crest == trough) &
                          (reflected >= 0.0) & (gap >= 0.0);

    // Eq. 23 with its sign corrected, and eq. 24, in turns. The direct wave grows with height,
    // which moves maxima up and minima down, so their mean is better than either.
    const Real turns_per_metre = lanes.read(call.input("frequency")) * (2 / kSpeedOfLight);
    const Real from_crest = -crest * turns_per_metre;
    const Real apart = 0.5 + (crest - trough) * turns_per_metre;
    const Real disagreement = apart - round(apart);
    const Real lag = from_crest + 0.5 * disagreement;

    const auto write = [&](const Sink& sink, const Real& value) {
      lanes.write(sink, select(possible, value, kNaN));
    };
    write(call.output("reflection_magnitude"), min(reflected / (sum + gap), 1.0));
    write(call.output("phase_lag"), 360.0 * (lag - floor(lag)));
    write(call.output("apparent_permittivity"), square(sum / gap));  // Eq. 25.
    lanes.write_status(call.status, abs(disagreement) <= kMostPhaseDisagreement);
  });
}

void measured_gain_kernel(const measured_gain::Call& call) {
  struct Path {
    Real loss;
    Mask long_enough;
  };
  const auto prepare = [&](RowLanes& lanes) {
    const Real x = kWavenumberPerHertz * lanes.read(call.input("frequency")) *
                   lanes.read(call.input("distance"));
    // Within a wavelength, no antenna is in the far field of another.
    return Path{select(x > 0.0, 2.0 * power_decibels(x + x), kNaN), x >= 1.999999 * kPi};
  };
  const auto evaluate = [&](const Lanes& lanes, const Path& path) {
    lanes.write(call.output("gain"), path.loss + lanes.read(call.input("power_ratio")) -
                                         lanes.read(call.input("receiver_gain")));
    lanes.write_status(call.status, path.long_enough);
  };
  for_each_vector(call.size, prepare, evaluate);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(standing_wave_kernel);
HWY_EXPORT(measured_gain_kernel);

void standing_wave::evaluate(const Call& call) { HWY_DYNAMIC_DISPATCH(standing_wave_kernel)(call); }

void measured_gain::evaluate(const Call& call) { HWY_DYNAMIC_DISPATCH(measured_gain_kernel)(call); }

}  // namespace groundsweep::kernels
#endif
