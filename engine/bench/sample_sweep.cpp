#include "engine/bench/sample_sweep.h"

#include <algorithm>
#include <cmath>

#include "engine/bench/typical_inputs.h"
#include "engine/catalogue/catalogue.h"
#include "engine/compute/evaluator.h"

namespace groundsweep::bench {
namespace {

/// Whether a typical point takes 50 µs or more, by Kernel::cost.
bool is_costly(const Model& model, const Method& method) {
  constexpr double kCostlyFrom = 5e-5;
  const double frequency = typical_range(model, *find_input(model, "frequency")).values(4)[0];
  const KernelCall call = typical_call(model, method, frequency);
  return model.kernel.cost != nullptr && model.kernel.cost(call.batch(), 0) >= kCostlyFrom;
}

Inputs swept_inputs(const Model& model, const Method& method) {
  constexpr std::size_t kTileRows = 32;
  constexpr std::size_t kCostlyPoints = 64;
  std::vector<Input> inputs = numbers_of(model);
  std::erase_if(inputs, is_seldom_given);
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
  const NamedValues row{last.name, typical_range(model, last).values(length)};
  if (!tile) return {row};
  const Input& outer = *(&last - 1);
  return {{outer.name, typical_range(model, outer).values(kTileRows)}, row};
}

}  // namespace

std::vector<KernelCall> sample_sweep(const Model& model, const Method& method) {
  const bool has_ground = find_input(model, kGroundInputs.name) != nullptr;
  std::vector<KernelCall> calls;
  for (const double frequency : typical_range(model, *find_input(model, "frequency")).values(4)) {
    const KernelCall call = typical_call(model, method, frequency);
    for (const Inputs& ground : kSeaToIce) {
      calls.push_back(call.with(has_ground ? ground : Inputs()).over(swept_inputs(model, method)));
    }
  }
  return calls;
}

Config sample_config(const Model& model) {
  const Method method = model.methods.empty() ? Method() : model.methods[0];
  Inputs rows = swept_inputs(model, method);
  // The grounds are named, and the frequency has an axis of its own.
  std::erase_if(rows, [&](const NamedValues& row) {
    return row.name == "frequency" || find_input(model, row.name) == nullptr;
  });
  const std::size_t count = is_costly(model, method) ? 4 : rows.empty() ? 16 * kBlockPoints : 32;
  const Values frequencies = typical_range(model, *find_input(model, "frequency")).values(count);
  SweepArguments arguments{.model = std::string(model.name),
                           .outputs = {std::string(model.outputs[0].name)}};
  if (find_input(model, kGroundInputs.name) != nullptr)
    arguments.axes = {
        TomlNode::list_of("ground", Names{"sea", "wet-ground", "dry-ground", "cold-ice"})};
  arguments.axes.push_back(TomlNode::list_of("frequency", frequencies));
  for (const auto& [name, values] : rows) arguments.axes.push_back(TomlNode::list_of(name, values));
  for (const auto& [name, values] : typical_call(model, method, frequencies[0]).inputs) {
    const Input* input = find_input(model, name);
    if (input == nullptr || !input->default_value.empty() ||
        std::ranges::count(arguments.axes, name, &TomlNode::key) > 0)
      continue;
    const bool is_count = input->dimension == Dimension::kCount;
    arguments.fixed.push_back(TomlNode::of(name, is_count ? std::round(values[0]) : values[0]));
  }
  return config_of_arguments(std::move(arguments));
}

}  // namespace groundsweep::bench
