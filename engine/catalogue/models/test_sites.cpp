// Greene and Solow 1950.
#include "engine/catalogue/models/inputs.h"
#include "engine/catalogue/models/models.h"
#include "kernels/site/readings.h"

namespace groundsweep {

Model standing_wave_model() {
  using namespace kernels::standing_wave;
  return {
      .name = "standing-wave",
      .summary = "Reflection and permittivity of the ground from a measured standing wave",
      .source = "Greene and Solow 1950, eqs. 22 to 25",
      .kernel = kernels::evaluate_standing_wave,
      .inputs =
          {
              shared_input::frequency(kFrequency),
              shared_input::tx_height(kTxHeight),
              {kMaxHeight, "max_height", "height of a maximum of the field", Dimension::kLength},
              {kMinHeight, "min_height", "height of a minimum of the field", Dimension::kLength},
              {kSwr, "swr", "field at the maximum over that at the minimum"},
          },
      .outputs =
          {
              {kReflectionMagnitude, "reflection_magnitude",
               "magnitude of the reflection coefficient", "1"},
              {kPhaseLag, "phase_lag", "phase lag on reflection", "deg"},
              {kApparentPermittivity, "apparent_permittivity", "apparent relative permittivity",
               "1"},
          },
  };
}

}  // namespace groundsweep
