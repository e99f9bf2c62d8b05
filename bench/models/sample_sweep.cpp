#include "bench/models/sample_sweep.h"

#include <algorithm>

#include "bench/kernels/comparison.h"
#include "engine/catalogue/catalogue.h"
#include "engine/compute/evaluator.h"
#include "tests/kernels/catalogue/typical_inputs.h"

namespace groundsweep::bench {
namespace {

/// Whether a typical point takes 50 µs or more, by Kernel::cost.
bool is_costly(const Model& model, const Method& method) {
  constexpr double kCostlyFrom = 5e-5;
  const double frequency =
      testing::typical_range(model, *find_input(model, "frequency")).values(4)[0];
  const testing::KernelCall call = testing::typical_call(model, method, frequency);
  return model.kernel.cost != nullptr && model.kernel.cost(call.batch(), 0) >= kCostlyFrom;
}

using testing::typical_range;

Inputs swept_inputs(const Model& model, const Method& method) {
  constexpr std::size_t kTileRows = 32;
  constexpr std::size_t kCostlyPoints = 64;
  std::vector<Input> inputs = testing::numbers_of(model);
  std::erase_if(inputs, testing::is_seldom_given);
  const auto distance = std::ranges::find(inputs, "distance", &Input::name);
  const bool costly = is_costly(model, method);
  const auto is_needed = [](const Input& input) {
    return !input.costs_little && input.default_value.empty();
  };
  const Input& last = distance != inputs.end() ? *distance
                      : costly ? *std::find_if(inputs.rbegin(), inputs.rend(), is_needed)
                               : inputs.back();
  const bool tile = method.wants_whole_tiles && !costly;
  const std::size_t length = costly ? kCostlyPoints : kBlockPoints / (tile ? 2 : 1);
  const testing::NamedValues row{last.name, typical_range(model, last).values(length)};
  if (!tile) return {row};
  const Input& outer = *(&last - 1);
  return {{outer.name, typical_range(model, outer).values(kTileRows)}, row};
}

}  // namespace

std::vector<KernelCall> sample_sweep(const Model& model, const Method& method) {
  const bool has_ground = find_input(model, kGroundInputs.name) != nullptr;
  std::vector<KernelCall> calls;
  for (const double frequency : typical_range(model, *find_input(model, "frequency")).values(4)) {
    const KernelCall call = testing::typical_call(model, method, frequency);
    for (const Inputs& ground : kSeaToIce) {
      calls.push_back(call.with(has_ground ? ground : Inputs()).over(swept_inputs(model, method)));
    }
  }
  return calls;
}

}  // namespace groundsweep::bench
