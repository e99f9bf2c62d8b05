// Burrows 1937: reflection from the ground, and what it does to a doublet's resistance.
#include "kernels/reflection/reflection.h"

#include "engine/catalogue/models/inputs.h"
#include "engine/catalogue/models/models.h"
#include "kernels/dipole/radiation_resistance.h"

namespace groundsweep {

Model reflection_model() {
  using namespace kernels::reflection;
  return {
      .name = "reflection",
      .summary = "Reflection of a plane wave by the ground",
      .source = "Burrows 1937, Appendix II, Tables I and III",
      .kernel = kernels::evaluate_reflection,
      .inputs = {shared_input::frequency(kFrequency), shared_input::permittivity(kPermittivity),
                 shared_input::conductivity(kConductivity), shared_input::elevation(kElevation)},
      .polarized = true,
      .methods =
          {
              {kExact, "exact", "Fresnel's coefficient, and the tables' general rows"},
              {kConductor, "conductor", "the tables' rows for Q much less than 1"},
              {kDielectric, "dielectric", "the tables' rows for Q much more than 1"},
          },
      .outputs =
          {
              {kCoefficient, "coefficient", "reflection coefficient", "1", true},
              {kOneMinusK, "one_minus_k", "1 − K", "1"},
              {kPsi, "psi", "phase shift ψ", "deg"},
              {kA, "a", "a of Table III", "1"},
              {kB, "b", "b of Table III", "1"},
              {kC, "c", "c of Table III", "1"},
              {kM, "m", "m of Table III", "1"},
              {kN, "n", "n of Table III", "1"},
              {kA1, "a1", "a1 of Table I", "m"},
              {kA2, "a2", "a2 of Table I", "m^2"},
              {kA3, "a3", "a3 of Table I", "m^2"},
              {kA4, "a4", "a4 of Table I", "m^3"},
              {kA5, "a5", "a5 of Table I", "m^4"},
              {kBrewsterAngle, "brewster_angle", "elevation of least vertical reflection", "deg"},
              {kLowAngleFactor, "low_angle_factor", "field at the ground over the incident field",
               "1", true},
          },
  };
}

Model radiation_resistance_model() {
  using namespace kernels::radiation_resistance;
  return {
      .name = "radiation-resistance",
      .summary = "Radiation resistance of a short doublet over perfect ground",
      .source = "Burrows 1937, eqs. 6 and 7",
      .kernel = kernels::evaluate_radiation_resistance,
      .inputs = {shared_input::frequency(kFrequency), shared_input::height(kHeight)},
      .polarized = true,
      .outputs = {{kResistanceRatio, "resistance_ratio",
                   "radiation resistance over that in free space", "1"}},
  };
}

}  // namespace groundsweep
