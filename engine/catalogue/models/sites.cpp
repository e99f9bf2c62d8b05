// Greene and Solow 1950.
#include "engine/catalogue/models/inputs.h"
#include "engine/catalogue/models/models.h"
#include "kernels/models/readings.h"
#include "kernels/models/site_attenuation.h"
#include "kernels/models/standard_field.h"

namespace groundsweep {

Model standard_field_model() {
  using namespace kernels::standard_field;
  return {
      .name = "standard-field",
      .summary = "Field of a horizontal dipole that carries a known current",
      .subject = Subject::kMeasurement,
      .source = "Greene and Solow 1950, eqs. 2 and 12 to 20",
      .page = "test-sites.md#standard-field",
      .kernel = kKernel,
      .inputs =
          {
              shared_input::kFrequency,
              kGroundInputs,
              {"current", "rms current at the centre of the transmitting dipole",
               Dimension::kCurrent, kNonNegative, "1 A"},
              // λ/π (eq. 4).
              {"effective_length", "effective length of each dipole", Dimension::kLength, kPositive,
               "0.3183098861837907 wl"},
              shared_input::kTxHeight,
              shared_input::kRxHeight,
              shared_input::kDistance,
          },
      .methods =
          {
              {kTwoRay, "two-ray", "the direct and the reflected ray"},
              {kLossless, "lossless", "two rays, with a phase lag of 180° on reflection"},
              {kSine, "sine", "two equal and opposite rays, for grazing angles"},
              {kLinear, "linear",
               "the same well below the first lobe, where the field grows with each height"},
              {kNorton, "norton", "two rays and Norton's surface wave"},
              with_whole_tiles({kExact, "exact",
                                "Sommerfeld's integrals for a short dipole, with the near field"}),
          },
      .outputs =
          {
              {"field", "rms field strength", "V/m"},
              {"open_circuit_voltage", "open-circuit voltage of the receiving dipole", "V"},
          },
      .cautions = {caution::flat_earth},
  };
}

Model standing_wave_model() {
  return {
      .name = "standing-wave",
      .summary = "Reflection and permittivity of the ground from a measured standing wave",
      .subject = Subject::kMeasurement,
      .source = "Greene and Solow 1950, eqs. 22 to 25",
      .page = "test-sites.md#standing-wave",
      .kernel = kernels::standing_wave::kKernel,
      .inputs =
          {
              shared_input::kFrequency,
              shared_input::kTxHeight,
              {"max_height", "height of a maximum of the field", Dimension::kLength},
              {"min_height", "height of a minimum of the field", Dimension::kLength},
              {"swr", "ratio of the field at the maximum to that at the minimum"},
          },
      .outputs =
          {
              {"reflection_magnitude", "magnitude of the reflection coefficient", "1"},
              {"phase_lag", "phase lag on reflection", "deg"},
              {"apparent_permittivity", "apparent relative permittivity", "1"},
          },
  };
}

Model site_attenuation_model() {
  using namespace kernels::site_attenuation;
  return {
      .name = "site-attenuation",
      .summary = "Normalized site attenuation of an EMC test site",
      .subject = Subject::kMeasurement,
      .source = "Greene and Solow 1950, eq. 15, at its maximum over a height scan",
      .page = "test-sites.md#site-attenuation",
      .kernel = kKernel,
      .inputs =
          {
              shared_input::kFrequency,
              kGroundInputs,
              shared_input::kDistance,
              shared_input::kTxHeight,
              {"scan_from", "lowest height of the receiving antenna", Dimension::kLength,
               kNonNegative, "1 m"},
              {"scan_to", "greatest height of the receiving antenna", Dimension::kLength,
               kNonNegative, "4 m"},
          },
      .ground = {.usual = "perfect"},
      .polarized = true,
      .methods =
          {
              {kTwoRay, "two-ray", "the direct and the reflected ray"},
              {kExact, "exact", "Sommerfeld's integrals for short dipoles, with the near field"},
          },
      .outputs =
          {
              loss("nsa", "normalized site attenuation"),
              // A peak is flat, so its place is known only to the root of its height's tolerance.
              {.name = "peak_height",
               .long_name = "height of the greatest field",
               .units = "m",
               .own_tolerance = 3e-4},
              on_request({"ed_max", "greatest field for 1 pW from a half-wave dipole", "dB(µV/m)"}),
          },
      .cautions = {caution::flat_earth},
  };
}

}  // namespace groundsweep
