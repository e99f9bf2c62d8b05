// Half-wave dipoles: Greene 1950, and the appendix of Greene and Solow 1950.
#include "engine/catalogue/models/inputs.h"
#include "engine/catalogue/models/models.h"
#include "kernels/dipole/dipole_current.h"
#include "kernels/dipole/dipole_impedance.h"

namespace groundsweep {

Model dipole_impedance_model() {
  using namespace kernels::dipole_impedance;
  return {
      .name = "dipole-impedance",
      .summary = "Impedance of a horizontal half-wave dipole over the ground",
      .source = "Greene 1950, eqs. 5, 10, 11, 17, 19 and 20",
      .kernel = kernels::evaluate_dipole_impedance,
      .inputs =
          {
              shared_input::frequency(kFrequency),
              shared_input::permittivity(kPermittivity),
              shared_input::conductivity(kConductivity),
              // Carter's formula at zero spacing, to every digit: the image cancels it on a mirror.
              {kSelfResistance, "self_resistance", "resistance of the dipole in free space",
               Dimension::kImpedance, kNonNegative, "73.07901028545214 ohm"},
              {kSelfReactance, "self_reactance", "reactance of the dipole in free space",
               Dimension::kImpedance, kAnyFinite, "42.51511470568352 ohm"},
              {kLoadResistance,
               "load_resistance",
               "resistance of the meter",
               Dimension::kImpedance,
               {.infinity_allowed = true},
               "73 ohm"},
              {kLoadReactance, "load_reactance", "reactance of the meter", Dimension::kImpedance,
               kAnyFinite, "0 ohm"},
              shared_input::height(kHeight),
          },
      .methods =
          {
              {kExact, "exact", "the induced-EMF Sommerfeld integral, for a sinusoidal current"},
              {kGreene, "greene", "eq. 10 with Carter's mutual impedance"},
              {kGreeneFar, "greene-far", "eq. 10 with eq. 20, for heights over a wavelength"},
          },
      .outputs =
          {
              {kImpedance, "impedance", "input impedance", "ohm", true},
              {kImpedanceChange, "impedance_change", "change of impedance from free space", "ohm",
               true},
              {kMutualImpedance, "mutual_impedance", "mutual impedance with the image", "ohm",
               true},
              {kAntennaConstant, "antenna_constant", "antenna constant", "1/m"},
              {kMeterError, "meter_error", "error of a meter calibrated in free space", "%"},
          },
  };
}

Model dipole_current_model() {
  using namespace kernels::dipole_current;
  return {
      .name = "dipole-current",
      .summary = "Current and effective length of a cylindrical half-wave dipole",
      .source = "Greene and Solow 1950, eqs. 3 to 7 and 33 to 35, after Schelkunoff",
      .kernel = kernels::evaluate_dipole_current,
      .inputs =
          {
              {kTerms,
               "terms",
               "terms of eq. 35",
               Dimension::kCount,
               {.min = 1, .max = kMaxTerms},
               "2"},
              shared_input::frequency(kFrequency),
              {kRadius,
               "radius",
               "radius of the conductor",
               Dimension::kLength,
               kNonNegative,
               {},
               "characteristic_impedance"},
              {kCharacteristicImpedance,
               "characteristic_impedance",
               "average characteristic impedance K0",
               Dimension::kImpedance,
               {.min_excluded = true, .infinity_allowed = true},
               {},
               "radius"},
              {kPosition,
               "position",
               "distance from the feed over the half-length",
               Dimension::kRatio,
               {.max = 1},
               "0"},
          },
      .outputs =
          {
              {kCurrent, "current", "current over that at the feed", "1", true},
              {kEffectiveLength, "effective_length", "effective length", "m"},
              {kLengthIncrease, "length_increase",
               "increase of effective length over a thin dipole", "%"},
              {kShortening, "shortening", "shortening for resonance", "%"},
              {kResonantEffectiveLength, "resonant_effective_length",
               "effective length at resonance", "m"},
          },
  };
}

}  // namespace groundsweep
