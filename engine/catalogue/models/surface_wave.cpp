// Burrows 1937, Part I.
#include "kernels/models/surface_wave.h"
#include "engine/catalogue/models/inputs.h"
#include "engine/catalogue/models/models.h"
#include "kernels/models/ground.h"

namespace groundsweep {

Model ground_model() {
  return {
      .name = "ground",
      .summary = "What a ground's constants mean at one frequency",
      .subject = Subject::kGround,
      .source = "Burrows 1937, eqs. 18 and 20, Table IV",
      .page = "reflection.md#ground",
      .kernel = kernels::ground::kKernel,
      .inputs = {shared_input::kProbingFrequency, kGroundInputs},
      .ground = {.need = GroundNeed::kImpedance},
      .outputs =
          {
              complex_output("complex_permittivity", "complex relative permittivity"),
              {"q_factor", "ratio of displacement to conduction current", "1"},
              {"crossover_frequency", "frequency at which the two currents are equal", "Hz"},
              {"numerical_distance_per_km", "numerical distance per kilometre", "1/km"},
              {"skin_depth", "depth at which a wave has fallen to 1/e", "m"},
              on_request(
                  {"effective_conductivity", "conductivity, dielectric loss included", "S/m"}),
              on_request(complex_output("surface_impedance",
                                        "impedance to a vertically polarized wave at grazing, "
                                        "relative to that of free space")),
          },
  };
}

Model surface_wave_model() {
  using namespace kernels::surface_wave;
  return {
      .name = "surface-wave",
      .summary = "Ground wave between short vertical antennas on the surface",
      .subject = Subject::kPropagation,
      .source = "Burrows 1937, Part I and Appendix I",
      .page = "flat-earth.md#surface-wave",
      .kernel = kKernel,
      .inputs = {shared_input::kFrequency, kGroundInputs, shared_input::kMonopolePower,
                 shared_input::kRelativeField, added_later(shared_input::kRxGain),
                 shared_input::kDistance},
      .power = PowerConvention::kMonopoleOnGround,
      .methods =
          {
              {kExact, "exact",
               "the whole field, with the near field and the wave through the ground"},
              for_uniform_ground(
                  {kBurrows, "burrows",
                   "the same without the wave through the ground, as Burrows printed it"}),
              {kNorton, "norton", "Norton's attenuation function, which has no near field"},
              for_uniform_ground(
                  {kFar, "far",
                   "the limit far out, where the attenuation factor falls as 1/distance"}),
          },
      .outputs =
          {
              complex_output("attenuation", "field relative to that on perfect ground"),
              complex_output("hertz_ratio", "Hertz potential relative to that on perfect ground"),
              {"numerical_distance", "numerical distance, twice Norton's", "1"},
              kFieldStrength,
              on_request(
                  complex_output("series_a", "convergent series for the wave through the air")),
              on_request(complex_output("series_b", "Zenneck's surface wave")),
              on_request(
                  complex_output("series_c", "asymptotic series for the wave through the air")),
              on_request(
                  complex_output("series_d", "convergent series for the wave through the ground")),
              on_request(
                  complex_output("series_f", "asymptotic series for the wave through the ground")),
              on_request({"field", "rms field", "V/m"}),
              on_request({"received_power", "received power", "dBm"}),
              on_request(kPathLoss),
              on_request(kBasicLoss),
          },
      .cautions = {caution::flat_earth, caution::bare_conductivity},
  };
}

}  // namespace groundsweep
