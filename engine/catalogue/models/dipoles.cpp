// Half-wave dipoles: Greene 1950, and the appendix of Greene and Solow 1950.
#include "engine/catalogue/models/inputs.h"
#include "engine/catalogue/models/models.h"
#include "kernels/models/dipole_current.h"
#include "kernels/models/dipole_impedance.h"

namespace groundsweep {

Model dipole_impedance_model() {
  using namespace kernels::dipole_impedance;
  return {
      .name = "dipole-impedance",
      .summary = "Impedance of a horizontal half-wave dipole over the ground",
      .subject = Subject::kAntennas,
      .source = "Greene 1950, eqs. 5, 10, 11, 17, 19 and 20",
      .page = "ideal-dipoles.md#dipole-impedance",
      .kernel = kKernel,
      .inputs =
          {
              shared_input::kFrequency,
              kGroundInputs,
              // Carter's formula at zero spacing, to every digit: the image cancels it on a mirror.
              only_for("impedance antenna_constant meter_error",
                       {"self_resistance", "resistance of the dipole in free space",
                        Dimension::kImpedance, kNonNegative, "73.07901028545214 ohm"}),
              only_for("impedance antenna_constant meter_error",
                       {"self_reactance", "reactance of the dipole in free space",
                        Dimension::kImpedance, kAnyFinite, "42.51511470568352 ohm"}),
              only_for("antenna_constant meter_error", {"load_resistance",
                                                        "resistance of the meter",
                                                        Dimension::kImpedance,
                                                        {.infinity_allowed = true},
                                                        "73 ohm"}),
              only_for("antenna_constant meter_error",
                       {"load_reactance", "reactance of the meter", Dimension::kImpedance,
                        kAnyFinite, "0 ohm"}),
              shared_input::kHeight,
          },
      .methods =
          {
              {kExact, "exact", "the exact reflected field, acting on a sinusoidal current"},
              {kGreene, "greene",
               "an image dipole, weakened as a plane wave is at normal incidence"},
              {kGreeneFar, "greene-far",
               "the same with only the far field of the image, for high dipoles"},
          },
      .outputs =
          {
              complex_output("impedance", "input impedance", "ohm"),
              complex_output("impedance_change", "change of impedance from free space", "ohm"),
              complex_output("mutual_impedance", "mutual impedance with the image", "ohm"),
              {"antenna_constant", "field strength per volt at the meter", "1/m"},
              {"meter_error", "error of a meter calibrated in free space", "%"},
          },
  };
}

Model dipole_current_model() {
  using namespace kernels::dipole_current;
  return {
      .name = "dipole-current",
      .summary = "Current and effective length of a cylindrical half-wave dipole",
      .subject = Subject::kAntennas,
      .source = "Greene and Solow 1950, eqs. 3 to 7 and 33 to 35, after Schelkunoff",
      .page = "ideal-dipoles.md#dipole-current",
      .kernel = kKernel,
      .inputs =
          {
              {"terms",
               "number of terms in the series for the current",
               Dimension::kCount,
               {.min = 1, .max = kMaxTerms},
               "2"},
              shared_input::kFrequency,
              wire_radius("radius of the conductor", kNonNegative, "characteristic_impedance"),
              {"characteristic_impedance",
               "average characteristic impedance of the dipole",
               Dimension::kImpedance,
               {.min_excluded = true, .infinity_allowed = true},
               {},
               "radius"},
              {"position",
               "distance from the feed, as a part of the half-length",
               Dimension::kRatio,
               {.max = 1},
               "0"},
          },
      .outputs =
          {
              complex_output("current", "current relative to that at the feed"),
              {"effective_length", "effective length", "m"},
              {"length_increase", "increase of effective length from that of a thin dipole", "%"},
              {"shortening", "shortening for resonance", "%"},
              {"resonant_effective_length", "effective length at resonance", "m"},
          },
  };
}

}  // namespace groundsweep
