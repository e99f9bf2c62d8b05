// Fock's smooth sphere, the model of ITU-R P.368.
#include "engine/catalogue/models/inputs.h"
#include "engine/catalogue/models/models.h"
#include "kernels/sphere/ground_wave.h"

namespace groundsweep {

Model ground_wave_model() {
  using namespace kernels::ground_wave;
  const auto on_the_ground = [](Input height) { return height.default_value = "0 m", height; };
  return {
      .name = "ground-wave",
      .summary = "Field over the curved earth, on one ground or along a mixed path",
      .subject = Subject::kPropagation,
      .source = "Fock's theory as in ITU-R P.368; Millington's method; Sommerfeld's integrals",
      .page = "sphere.md",
      .kernel = kKernel,
      .inputs =
          {
              shared_input::kFrequency,
              shared_input::kPermittivity,
              shared_input::kConductivity,
              // At 549.6 the air would bend rays as much as the earth is bent.
              {"refractivity",
               "refractivity Ns of the air at the surface",
               Dimension::kRatio,
               {.max = 549},
               "315",
               "earth_radius"},
              {"earth_radius",
               "effective radius of the earth",
               Dimension::kLength,
               {.min_excluded = true, .infinity_allowed = true},
               {},
               "refractivity"},
              shared_input::kMonopolePower,
              shared_input::kRxGain,
              on_the_ground(shared_input::kTxHeight),
              on_the_ground(shared_input::kRxHeight),
              shared_input::kDistance,
              shared_input::kTolerance,
          },
      .power = PowerConvention::kMonopoleOnGround,
      .polarized = true,
      .takes_path = true,
      .methods =
          {
              {kFull, "full",
               "the exact flat-earth field joined to Fock's, from the near field to deep shadow",
               true},
              {kFock, "fock",
               "Fock's theory alone, which is ITU-R P.368; for small angles and beyond eight "
               "wavelengths"},
          },
      .outputs =
          {
              {"factor", "field relative to that in free space", "1", true},
              {"field_strength", "field strength", "dB(µV/m)"},
              {"field", "rms field", "V/m"},
              loss("basic_transmission_loss", "basic transmission loss"),
              {"received_power", "received power", "dBm"},
              {"delay", "delay of the phase behind a wave in free space", "s"},
              loss("curvature_loss", "loss relative to a flat earth", kOnRequest),
              loss("path_loss", "path loss between isotropic antennas", kOnRequest),
              kErrorBound,
          },
  };
}

}  // namespace groundsweep
