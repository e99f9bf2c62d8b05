#include "engine/bench/typical_inputs.h"

#include <stdexcept>

#include "engine/catalogue/catalogue.h"
#include "engine/catalogue/parameters.h"
#include "engine/quantity/quantity.h"

namespace groundsweep::bench {

std::vector<Input> numbers_of(const Model& model) {
  std::vector<Input> numbers;
  for (const Parameter& parameter : parameters(model)) {
    // The engine turns the conditions and the wind into the constants that a kernel takes.
    if (!parameter.is_label() && !parameter.convert && parameter.condition == nullptr &&
        parameter.name != "wind_speed")
      numbers.push_back(parameter);
  }
  return numbers;
}

/// By "model.input" where a model has a scale of its own, and else by the input's name.
TypicalRange typical_range(const Model& model, const Input& input) {
  static const std::map<std::string, TypicalRange> ranges{
      {"frequency", {3e5, 2e8}},
      {"permittivity", {3, 70}},
      {"conductivity", {1e-5, 5}},
      {"layer_permittivity", {2, 10}},
      {"layer_conductivity", {1e-5, 1e-2}},
      {"layer_thickness", {0.1, 3}},
      {"surface_impedance_re", {1e-3, 0.1}},
      {"surface_impedance_im", {1e-3, 0.1}},
      {"distance", {5, 8000}},
      {"tx_height", {2, 25}},
      {"rx_height", {0, 40}},
      {"height", {0.5, 40}},
      {"elevation", {0, 90}},
      {"position", {0, 1}},
      {"radius", {1e-3, 1e-2}},
      {"characteristic_impedance", {400, 1200}},
      {"screen_radius", {1, 25}},
      {"swr", {1.2, 4}},
      {"max_height", {0.7, 0.8}},
      {"min_height", {1.4, 1.6}},
      {"standing-wave.frequency", {9e7, 1.1e8}},
      {"standing-wave.tx_height", {9, 15}},
      {"scale_height", {5e3, 1e4}},
      {"earth_radius", {6e6, 2e7}},
      {"ground-wave.frequency", {1e4, 3e7}},
      {"ground-wave.distance", {1e3, 2e6}},
      {"length", {5, 15}},
      {"gap", {0.05, 0.3}},
      {"wire_conductivity", {1e6, 6e7}},
      {"wire-dipole.frequency", {1e7, 2e7}},
      {"wire-dipole.height", {8, 30}},
      {"dipole-pair.frequency", {1e7, 2e7}},
      {"dipole-pair.distance", {10, 100}},
      {"dipole-pair.tx_height", {8, 20}},
      {"dipole-pair.rx_height", {8, 20}},
      {"monopole.frequency", {1e6, 7e6}},
      {"monopole.height", {10, 40}},
      {"radials", {15, 120}},
      {"radial_length", {10, 60}},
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
  throw std::out_of_range("add " + own_name + " to the ranges in typical_inputs.cpp");
}

bool is_seldom_given(const Input& input) {
  return input.optional && !input.name.starts_with("radial");
}

KernelCall typical_call(const Model& model, const Method& method, double frequency) {
  Inputs inputs;
  for (const Input& input : numbers_of(model)) {
    if (is_seldom_given(input) ||
        std::ranges::count(inputs, input.instead_of, &NamedValues::name) > 0)
      continue;
    if (input.default_value.empty()) {
      inputs.emplace_back(input.name, typical_range(model, input).middle());
    } else {
      const Quantity given = parse_quantity(input.default_value, input.dimension);
      const double unit = given.in_wavelengths ? kernels::kSpeedOfLight / frequency : 1;
      inputs.emplace_back(input.name, given.value * unit);
    }
  }
  return KernelCall(model.kernel, inputs, method.id).with({{"frequency", frequency}});
}

}  // namespace groundsweep::bench
