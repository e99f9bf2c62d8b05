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
      .source = "Burrows 1937, eqs. 18 and 20, Table IV",
      .kernel = kernels::ground::kKernel,
      .inputs = {shared_input::kFrequency, shared_input::kPermittivity,
                 shared_input::kConductivity},
      .outputs =
          {
              {"complex_permittivity", "complex relative permittivity", "1", true},
              {"q_factor", "displacement current over conduction current", "1"},
              {"crossover_frequency", "frequency at which Q is 1", "Hz"},
              {"numerical_distance_per_km", "numerical distance per kilometre", "1/km"},
              {"skin_depth", "skin depth", "m"},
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
      .source = "Burrows 1937, Part I and Appendix I",
      .kernel = kKernel,
      .inputs = {shared_input::kFrequency, shared_input::kPermittivity, shared_input::kConductivity,
                 shared_input::kMonopolePower, added_later(shared_input::kRxGain),
                 shared_input::kDistance},
      .power = PowerConvention::kMonopoleOnGround,
      .methods =
          {
              {kExact, "exact", "Wise's series, and eq. 17 with the wave through the ground"},
              {kBurrows, "burrows", "eq. 17 as printed, on the exact W"},
              {kNorton, "norton", "Norton's attenuation function"},
              {kFar, "far", "eq. 19, for large numerical distances"},
          },
      .outputs =
          {
              {"attenuation", "attenuation factor E/2E0", "1", true},
              {"hertz_ratio", "Hertzian potential ratio W", "1", true},
              {"numerical_distance", "numerical distance", "1"},
              {"field_strength", "field strength", "dB(µV/m)"},
              {"series_a", "Wise's series A", "1", true, kOnRequest},
              {"series_b", "Wise's term B", "1", true, kOnRequest},
              {"series_c", "Wise's series C", "1", true, kOnRequest},
              {"series_d", "Wise's series D", "1", true, kOnRequest},
              {"series_f", "Wise's series F", "1", true, kOnRequest},
              {"field", "rms field", "V/m", false, kOnRequest},
              {"received_power", "received power", "dBm", false, kOnRequest},
          },
  };
}

}  // namespace groundsweep
