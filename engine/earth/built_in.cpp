#include "engine/earth/built_in.h"

#include "engine/quantity/units.h"

namespace groundsweep {
namespace {

constexpr double kRoomTemperature = 20;
constexpr std::string_view kItu = "ITU-R P.368";

Label constant_ground(const char* name, double permittivity, double conductivity,
                      std::string_view source, std::string_view synonyms = {}) {
  const Medium medium{.permittivity = permittivity,
                      .conductivity = conductivity,
                      .for_low_frequencies = source.starts_with(kItu)};
  return {name, GroundDefinition{medium}, synonyms, source};
}

Label added_later(Label label) {
  label.gives_way = true;
  return label;
}

}  // namespace

std::span<const Label> built_in_grounds() {
  constexpr std::string_view kBurrows = "Burrows 1937, Table II";
  constexpr std::string_view kModellers = "customary in antenna modelling";
  static const Label all[] = {
      constant_ground("sea", 70, 5, kItu, "seawater saltwater"),
      constant_ground("sea-low-salinity", 80, 1, kItu),
      constant_ground("fresh-water", 80, 3e-3, kItu),
      constant_ground("very-wet-land", 40, 3e-2, kItu),
      constant_ground("wet-ground", 30, 1e-2, kItu),
      constant_ground("land", 22, 3e-3, kItu),
      constant_ground("medium-dry-ground", 15, 1e-3, kItu),
      constant_ground("dry-ground", 7, 3e-4, kItu),
      constant_ground("very-dry-ground", 3, 1e-4, kItu),
      constant_ground("warm-ice", 3, 3e-5, "ITU-R P.368, at -1 °C"),
      constant_ground("cold-ice", 3, 1e-5, "ITU-R P.368, at -10 °C"),
      constant_ground("average-ground", 15, 5e-3, "Greene 1950"),
      constant_ground("burrows-sea", 80, 3.6e10 * kSiemensPerMetrePerEsu, kBurrows),
      constant_ground("burrows-salt-marsh", 30, 3.4e9 * kSiemensPerMetrePerEsu, kBurrows),
      constant_ground("burrows-dry", 10, 1.075e8 * kSiemensPerMetrePerEsu, kBurrows),
      constant_ground("burrows-rocky", 4, 1.075e7 * kSiemensPerMetrePerEsu, kBurrows),
      constant_ground("perfect", 1, kernels::kInfinity, "a perfect conductor",
                      "pec perfectground perfectconductor"),
      added_later(constant_ground("free-space", 1, 0, "no ground at all")),
      added_later(constant_ground("very-good-soil", 20, 0.0303, kModellers, "verygood")),
      added_later(constant_ground("average-soil", 13, 5e-3, kModellers, "average good goodsoil")),
      added_later(constant_ground("poor-soil", 13, 2e-3, kModellers, "poor")),
      added_later(constant_ground("very-poor-soil", 5, 1e-3, kModellers, "verypoor")),
  };
  return all;
}

std::span<const Label> built_in_materials() {
  using namespace kernels::material;
  const auto p527 = [](const char* name, const Medium& medium) {
    return Label{.name = name, .meaning = GroundDefinition{medium}, .source = "ITU-R P.527-6"};
  };
  const auto p2040 = [](const char* name, PowerLaw law) {
    return Label{
        .name = name, .meaning = GroundDefinition{{.material = law}}, .source = "ITU-R P.2040"};
  };
  static const Label all[] = {
      p527("sea-water", {.material = SeaWater{},
                         .conditions = {.temperature = kRoomTemperature, .salinity = 35},
                         .takes = {"temperature", "salinity"}}),
      p527("pure-water", {.material = PureWater{},
                          .conditions = {.temperature = kRoomTemperature},
                          .takes = {"temperature"}}),
      p527("ice",
           {.material = Ice{}, .conditions = {.temperature = -10}, .takes = {"temperature"}}),
      // Table 2.
      p527("sandy-loam", soil_ground({51.52, 13.42, 35.06, 2.66, 1.6006})),
      p527("loam", soil_ground({41.96, 8.53, 49.51, 2.70, 1.5781})),
      p527("silty-loam", soil_ground({30.63, 13.48, 55.89, 2.59, 1.5750})),
      p527("silty-clay", soil_ground({5.02, 47.38, 47.60, 2.56, 1.4758})),
      p2040("concrete", {5.24, 0, 0.0462, 0.7822, 1, 100}),
      p2040("asphalt", {4.83, 0, 0.0108, 1.3969, 1, 40}),
      p2040("very-dry-ground", {3, 0, 0.00015, 2.52, 1, 10}),
      p2040("medium-dry-ground", {15, -0.1, 0.035, 1.63, 1, 10}),
      p2040("wet-ground", {30, -0.4, 0.15, 1.30, 1, 10}),
  };
  return all;
}

Medium water_ground(double temperature, double conductivity_at_25c) {
  // The paper prints t for t − 25, which would not give the conductivity at 25 °C.
  return {80 - 0.4 * (temperature - 20), conductivity_at_25c * (1 + 0.02 * (temperature - 25))};
}

Medium soil_ground(const kernels::material::Soil& soil) {
  return {.material = soil,
          .conditions = {.temperature = kRoomTemperature, .moisture = 0.2},
          .takes = {"temperature", "moisture"}};
}

}  // namespace groundsweep
