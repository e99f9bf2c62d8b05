#include "kernels/site/readings.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/site/readings.cpp"
#include <hwy/foreach_target.h>

#include "kernels/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

/// A maximum and a minimum whose phases differ by more than this, in turns, are nearer to being two
/// of a kind.
constexpr double kMostPhaseDisagreement = 0.25;

void standing_wave_kernel(const Batch& batch) {
  using namespace standing_wave;
  for_each_vector(batch.size, [&](const Lanes& lanes) {
    const auto read = [&](Input slot) { return lanes.read(batch.inputs[slot]); };
    const Real swr = read(kSwr), source = read(kTxHeight);
    const Real crest = read(kMaxHeight), trough = read(kMinHeight);

    // Eq. 22 over a common denominator. 1 + ρ and 1 - ρ are then `sum` and `gap` over their mean.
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
    const Real turns_per_metre = read(kFrequency) * (2 / kSpeedOfLight);
    const Real from_crest = -crest * turns_per_metre;
    const Real apart = 0.5 + (crest - trough) * turns_per_metre;
    const Real disagreement = apart - round(apart);
    const Real lag = from_crest + 0.5 * disagreement;

    const auto write = [&](Output slot, const Real& value) {
      lanes.write(batch.outputs[slot], select(possible, value, kNaN));
    };
    write(kReflectionMagnitude, min(reflected / (sum + gap), 1.0));
    write(kPhaseLag, 360.0 * (lag - floor(lag)));
    write(kApparentPermittivity, square(sum / gap));  // Eq. 25.
    lanes.write_status(batch.status, abs(disagreement) <= kMostPhaseDisagreement);
  });
}

void measured_gain_kernel(const Batch& batch) {
  using namespace measured_gain;
  const auto& in = batch.inputs;
  struct Path {
    Real loss;
    Mask long_enough;
  };
  const auto prepare = [&](const Lanes& lanes) {
    const Real x = kWavenumberPerHertz * lanes.read(in[kFrequency]) * lanes.read(in[kDistance]);
    // Within a wavelength, no antenna is in the far field of another.
    return Path{select(x > 0.0, 2.0 * power_decibels(x + x), kNaN), x >= 1.999999 * kPi};
  };
  const auto evaluate = [&](const Lanes& lanes, const Path& path) {
    lanes.write(batch.outputs[kGain],
                path.loss + lanes.read(in[kPowerRatio]) - lanes.read(in[kReceiverGain]));
    lanes.write_status(batch.status, path.long_enough);
  };
  for_each_vector(batch, {kFrequency, kDistance}, prepare, evaluate);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(standing_wave_kernel);
HWY_EXPORT(measured_gain_kernel);

void evaluate_standing_wave(const Batch& batch) {
  HWY_DYNAMIC_DISPATCH(standing_wave_kernel)(batch);
}

void evaluate_measured_gain(const Batch& batch) {
  HWY_DYNAMIC_DISPATCH(measured_gain_kernel)(batch);
}

}  // namespace groundsweep::kernels
#endif
