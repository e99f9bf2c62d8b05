// Burrows 1937, Part I.
#include "kernels/surface_wave/surface_wave.h"
#include "engine/catalogue/models/inputs.h"
#include "engine/catalogue/models/models.h"
#include "kernels/ground/ground.h"

namespace groundsweep {

Model ground_model() {
  return {
      .name = "ground",
      .summary = "What a ground's constants mean at one frequency",
      .subject = Subject::kGround,
      .source = "Burrows 1937, eqs. 18 and 20, Table IV",
      .page = "reflection.md#ground",
      .kernel = kernels::ground::kKernel,
      .inputs = {shared_input::kProbingFrequency, shared_input::kPermittivity,
                 shared_input::kConductivity},
      .outputs =
          {
              {"complex_permittivity", "complex relative permittivity", "1", true},
              {"q_factor", "ratio of displacement to conduction current", "1"},
              {"crossover_frequency", "frequency at which the two currents are equal", "Hz"},
              {"numerical_distance_per_km", "numerical distance per kilometre", "1/km"},
              {"skin_depth", "depth at which a wave has fallen to 1/e", "m"},
              {"effective_conductivity", "conductivity, dielectric loss included", "S/m", false,
               kOnRequest},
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
      .inputs = {shared_input::kFrequency, shared_input::kPermittivity, shared_input::kConductivity,
                 shared_input::kMonopolePower, added_later(shared_input::kRxGain),
                 shared_input::kDistance},
      .power = PowerConvention::kMonopoleOnGround,
      .methods =
          {
              {kExact, "exact",
               "the whole field, with the near field and the wave through the ground"},
              {kBurrows, "burrows",
               "the same without the wave through the ground, as Burrows printed it"},
              {kNorton, "norton", "Norton's attenuation function, which has no near field"},
              {kFar, "far", "the limit far out, where the attenuation factor falls as 1/distance"},
          },
      .outputs =
          {
              {"attenuation", "field relative to that on perfect ground", "1", true},
              {"hertz_ratio", "Hertz potential relative to that on perfect ground", "1", true},
              {"numerical_distance", "numerical distance, twice Norton's", "1"},
              {"field_strength", "field strength", "dB(µV/m)"},
              {"series_a", "convergent series for the wave through the air", "1", true, kOnRequest},
              {"series_b", "Zenneck's surface wave", "1", true, kOnRequest},
              {"series_c", "asymptotic series for the wave through the air", "1", true, kOnRequest},
              {"series_d", "convergent series for the wave through the ground", "1", true,
               kOnRequest},
              {"series_f", "asymptotic series for the wave through the ground", "1", true,
               kOnRequest},
              {"field", "rms field", "V/m", false, kOnRequest},
              {"received_power", "received power", "dBm", false, kOnRequest},
          },
  };
}

}  // namespace groundsweep
