// Coe and Curtis 1964.
#include "engine/catalogue/models/inputs.h"
#include "engine/catalogue/models/models.h"
#include "kernels/models/antenna_gain.h"
#include "kernels/models/readings.h"

namespace groundsweep {

Model antenna_gain_model() {
  using namespace kernels::antenna_gain;
  return {
      .name = "antenna-gain",
      .summary = "Gain of a quarter-wave monopole on a metal disc over lossy earth",
      .subject = Subject::kAntennas,
      .source = "Coe and Curtis 1964, eqs. 1 and 2, Fig. 11",
      .page = "monopoles.md#antenna-gain",
      .kernel = kKernel,
      .inputs =
          {
              shared_input::kFrequency,
              {"screen_radius", "radius of the disc", Dimension::kLength},
              kGroundInputs,
              only_for("gain_over_earth", {"free_space_gain", "gain measured in free space, in dBi",
                                           Dimension::kDecibels, kAnyFinite, "0"}),
              shared_input::kElevation,
          },
      .methods = {{kWait, "wait",
                   "the compensation theorem, with the earth as a surface impedance"}},
      .outputs =
          {
              complex_output("screen_factor", "field relative to that on perfect ground"),
              drawn({"gain", "gain towards the sky", "dBi"}, Drawn::kAlongAnAngle),
              loss("earth_loss", "loss against the same disc in free space"),
              {"gain_over_earth", "free-space gain less the earth loss", "dBi"},
          },
      .cautions = {caution::gain_at_horizon},
  };
}

Model measured_gain_model() {
  return {
      .name = "measured-gain",
      .summary = "Gain from the power that a standard antenna receives",
      .subject = Subject::kMeasurement,
      .source = "Coe and Curtis 1964, eq. 3",
      .page = "test-sites.md#measured-gain",
      .kernel = kernels::measured_gain::kKernel,
      .inputs =
          {
              shared_input::kFrequency,
              shared_input::distance("distance between the antennas"),
              {"receiver_gain", "gain of the receiving antenna, in dBi", Dimension::kDecibels,
               kAnyFinite},
              {"power_ratio", "ratio of the received to the transmitted power",
               Dimension::kDecibels, kAnyFinite},
          },
      .outputs = {{"gain", "gain of the antenna under test", "dBi"}},
  };
}

}  // namespace groundsweep
