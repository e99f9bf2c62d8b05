#include "bench/models/sample_sweep.h"

#include <cmath>
#include <map>
#include <stdexcept>
#include <string>

#include "bench/kernels/comparison.h"
#include "engine/catalogue/catalogue.h"
#include "engine/compute/evaluator.h"
#include "engine/input/quantity/quantity.h"

namespace groundsweep::bench {
namespace {

struct TypicalRange {
  double from, to;

  double middle() const { return from > 0 ? std::sqrt(from * to) : (from + to) / 2; }
  Values values(std::size_t points) const {
    return (from > 0 ? log_range : linear_range)(from, to, points);
  }
};

/// By "model.input" where a model has a scale of its own, and else by the input's name.
TypicalRange typical_range(const Model& model, const Input& input) {
  static const std::map<std::string, TypicalRange> ranges{
      {"frequency", {3e5, 2e8}},
      {"conductivity", {1e-5, 5}},
      {"distance", {5, 8000}},
      {"tx_height", {2, 25}},
      {"rx_height", {0, 40}},
      {"height", {0.5, 40}},
      {"elevation", {0, 90}},
      {"position", {0, 1}},
      {"radius", {1e-3, 1e-2}},
      {"screen_radius", {1, 25}},
      {"swr", {1.2, 4}},
      {"max_height", {0.7, 0.8}},
      {"min_height", {1.4, 1.6}},
      {"standing-wave.frequency", {9e7, 1.1e8}},
      {"standing-wave.tx_height", {9, 15}},
      {"receiver_gain", {0, 10}},
      {"power_ratio", {-80, -20}},
      {"site-attenuation.frequency", {3e7, 1e9}},
      {"site-attenuation.distance", {3, 30}},
      {"site-attenuation.tx_height", {1, 2}},
  };
  const std::string name(input.name);
  const std::string own_name = std::string(model.name) + "." + name;
  for (const std::string& key : {own_name, name}) {
    if (ranges.contains(key)) return ranges.at(key);
  }
  throw std::out_of_range("add " + own_name + " to the ranges in bench/models/sample_sweep.cpp");
}

/// One value for an input that is not swept. Of two alternatives, the first is given.
Values held_value(const Model& model, const Input& input, double frequency,
                  GroundConstants ground) {
  if (!input.instead_of.empty() && find_input(model, input.instead_of) < &input) return {};
  if (input.name == "frequency") return {frequency};
  if (input.name == "permittivity") return {ground.permittivity};
  if (input.name == "conductivity") return {ground.conductivity};
  if (input.default_value.empty()) return {typical_range(model, input).middle()};
  const Quantity given = parse_quantity(input.default_value, input.dimension);
  return {given.value * (given.in_wavelengths ? kernels::kSpeedOfLight / frequency : 1)};
}

void sweep_last_inputs(const Model& model, const Method& method, KernelCall& call) {
  constexpr std::size_t kTileRows = 32;
  constexpr std::size_t kCostlyPoints = 64;
  const Input* distance = find_input(model, "distance");
  const Input& last = distance != nullptr ? *distance : model.inputs.back();
  const bool tile = method.wants_whole_tiles && !method.costly;
  const std::size_t length = method.costly ? kCostlyPoints : kBlockPoints / (tile ? 2 : 1);
  const Values row = typical_range(model, last).values(length);
  call.shape = {length};
  call.inputs[last.slot] = row;
  if (!tile) return;

  const Input& outer = *(&last - 1);
  call.shape = {kTileRows, length};
  Values& outer_values = call.inputs[outer.slot] = {};
  Values& last_values = call.inputs[last.slot] = {};
  for (const double value : typical_range(model, outer).values(kTileRows)) {
    outer_values.insert(outer_values.end(), length, value);
    last_values.insert(last_values.end(), row.begin(), row.end());
  }
}

}  // namespace

std::vector<KernelCall> sample_sweep(const Model& model, const Method& method) {
  std::vector<KernelCall> calls;
  for (const double frequency : typical_range(model, *find_input(model, "frequency")).values(4)) {
    for (const GroundConstants& ground : kSeaToIce) {
      KernelCall call{model.kernel, std::vector<Values>(kernels::kMaxInputs), method.id};
      for (const Input& input : model.inputs) {
        call.inputs[input.slot] = held_value(model, input, frequency, ground);
      }
      sweep_last_inputs(model, method, call);
      calls.push_back(std::move(call));
    }
  }
  return calls;
}

}  // namespace groundsweep::bench
