// Burrows 1937, Part I.
#include "engine/catalogue/models/inputs.h"
#include "engine/catalogue/models/models.h"
#include "kernels/ground/ground.h"
#include "kernels/surface_wave/surface_wave.h"

namespace groundsweep {

Model ground_model() {
  using namespace kernels::ground;
  return {
      .name = "ground",
      .summary = "What a ground's constants mean at one frequency",
      .source = "Burrows 1937, eqs. 18 and 20, Table IV",
      .kernel = kernels::evaluate_ground,
      .inputs = {shared_input::frequency(kFrequency), shared_input::permittivity(kPermittivity),
                 shared_input::conductivity(kConductivity)},
      .outputs =
          {
              {kComplexPermittivity, "complex_permittivity", "complex relative permittivity", "1",
               true},
              {kQFactor, "q_factor", "displacement current over conduction current", "1"},
              {kCrossoverFrequency, "crossover_frequency", "frequency at which Q is 1", "Hz"},
              {kNumericalDistancePerKm, "numerical_distance_per_km",
               "numerical distance per kilometre", "1/km"},
              {kSkinDepth, "skin_depth", "skin depth", "m"},
          },
  };
}

Model surface_wave_model() {
  using namespace kernels::surface_wave;
  return {
      .name = "surface-wave",
      .summary = "Ground wave between short vertical antennas on the surface",
      .source = "Burrows 1937, Part I and Appendix I",
      .kernel = kernels::evaluate_surface_wave,
      .inputs = {shared_input::frequency(kFrequency), shared_input::permittivity(kPermittivity),
                 shared_input::conductivity(kConductivity), shared_input::power(kPower),
                 shared_input::distance(kDistance)},
      .methods =
          {
              {kExact, "exact", "Wise's series, and eq. 17 with the wave through the ground"},
              {kBurrows, "burrows", "eq. 17 as printed, on the exact W"},
              {kNorton, "norton", "Norton's attenuation function"},
              {kFar, "far", "eq. 19, for large numerical distances"},
          },
      .outputs =
          {
              {kAttenuation, "attenuation", "attenuation factor E/2E0", "1", true},
              {kHertzRatio, "hertz_ratio", "Hertzian potential ratio W", "1", true},
              {kNumericalDistance, "numerical_distance", "numerical distance", "1"},
              {kFieldStrength, "field_strength", "field strength", "dB(µV/m)"},
              {kSeriesA, "series_a", "Wise's series A", "1", true, kOnRequest},
              {kSeriesB, "series_b", "Wise's term B", "1", true, kOnRequest},
              {kSeriesC, "series_c", "Wise's series C", "1", true, kOnRequest},
              {kSeriesD, "series_d", "Wise's series D", "1", true, kOnRequest},
              {kSeriesF, "series_f", "Wise's series F", "1", true, kOnRequest},
          },
  };
}

}  // namespace groundsweep
