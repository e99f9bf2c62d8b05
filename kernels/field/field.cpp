// Picks the method's kernel, and derives the other outputs from its `factor`.
#include "kernels/field/field.h"

#include <vector>

#include "kernels/field/factor.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/field/field.cpp"
#include <hwy/foreach_target.h>

#include "kernels/ground/level-inl.h"
#include "kernels/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace field;

/// A short doublet's directivity (Burrows 1937, eqs. 9 and 31).
constexpr double kDoubletGain = 1.5;

HWY_INLINE Complex read(const Lanes& lanes, const Sink& column) {
  return {lanes.read(column.re), lanes.read(column.im)};
}

void fill_levels(const Batch& batch) {
  const auto& in = batch.inputs;
  const auto& out = batch.outputs;
  const auto prepare = [&](const Lanes& lanes) {
    if (!out[kFieldStrength].wanted()) return Real(0.0);
    return power_decibels(squared_cymomotive_force(lanes.read(in[kPower]), 1.0)) +
           lanes.read(in[kGain]);
  };
  const double doublet_decibels = 20 * std::log10(kDoubletGain);
  const auto evaluate = [&](const Lanes& lanes, const Real& source_level) {
    const Real rise = lanes.read(in[kTxHeight]) - lanes.read(in[kRxHeight]);
    const Real range2 = square(lanes.read(in[kDistance])) + square(rise);
    const Real ratio = norm(read(lanes, out[kFactor])) / range2;
    if (out[kFieldStrength].wanted())
      lanes.write(out[kFieldStrength], source_level + power_decibels(ratio));
    if (out[kPathLoss].wanted() || out[kDoubletLoss].wanted()) {
      const Real loss =
          power_decibels(square(2 * kWavenumberPerHertz * lanes.read(in[kFrequency])) / ratio);
      lanes.write(out[kPathLoss], loss);
      lanes.write(out[kDoubletLoss], loss - doublet_decibels);
    }
  };
  for_each_vector(batch, {kPower, kGain}, prepare, evaluate);
}

/// Divides `factor` by the factor on the ground, which is in the height gain's own column.
void fill_height_gain(const Batch& batch) {
  for_each_vector(batch.size, [&](const Lanes& lanes) {
    const Sink& gain = batch.outputs[kHeightGain];
    lanes.write(gain, read(lanes, batch.outputs[kFactor]) / read(lanes, gain));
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

void fill_factor(const Batch& batch) {
  if (batch.method == field::kExact) return fill_exact_factor(batch);
  if (batch.method == field::kWise) return fill_wise_factor(batch);
  fill_closed_form_factor(batch);
}

void add_height_gain(const Batch& batch) {
  constexpr double kZero = 0;
  std::vector<std::uint8_t> status(batch.size);
  Batch grounded = batch;
  grounded.inputs[field::kTxHeight] = grounded.inputs[field::kRxHeight] = {&kZero, true};
  grounded.outputs[field::kFactor] = batch.outputs[field::kHeightGain];
  grounded.status = status.data();
  fill_factor(grounded);
  HWY_DYNAMIC_DISPATCH(fill_height_gain)(batch);
  for (std::size_t i = 0; i < batch.size; ++i) batch.status[i] |= status[i];
}

}  // namespace

void evaluate_field(const Batch& batch) {
  using namespace field;
  Batch with_factor = batch;
  auto& out = with_factor.outputs;
  if (!out[kFactor].wanted()) {
    thread_local std::vector<double> scratch;
    scratch.resize(std::max(scratch.size(), 2 * batch.size));
    out[kFactor] = {scratch.data(), scratch.data() + batch.size};
  }
  fill_factor(with_factor);
  if (out[kFieldStrength].wanted() || out[kPathLoss].wanted() || out[kDoubletLoss].wanted()) {
    HWY_DYNAMIC_DISPATCH(fill_levels)(with_factor);
  }
  if (out[kHeightGain].wanted()) add_height_gain(with_factor);
}

}  // namespace groundsweep::kernels
#endif
