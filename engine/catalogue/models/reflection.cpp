// Burrows 1937: reflection from the ground, and what it does to a doublet's resistance.
#include "kernels/models/reflection.h"

#include "engine/catalogue/models/inputs.h"
#include "engine/catalogue/models/models.h"
#include "kernels/models/radiation_resistance.h"

namespace groundsweep {

Model reflection_model() {
  using namespace kernels::reflection;
  return {
      .name = "reflection",
      .summary = "Reflection of a plane wave by the ground",
      .subject = Subject::kGround,
      .source = "Burrows 1937, Appendix II, Tables I and III",
      .page = "reflection.md#reflection",
      .kernel = kKernel,
      .inputs = {shared_input::kFrequency, kGroundInputs,
                 only_for("coefficient one_minus_k psi a b c m n a1 a2 a3 a4 a5 low_angle_factor",
                          shared_input::kElevation)},
      .polarized = true,
      .methods =
          {
              {kExact, "exact", "Fresnel's coefficient, for any ground"},
              {kConductor, "conductor", "its limit where conduction outweighs permittivity"},
              {kDielectric, "dielectric", "its limit where permittivity outweighs conduction"},
          },
      .outputs =
          {
              complex_output("coefficient", "reflection coefficient"),
              {"one_minus_k", "1 less the magnitude of the reflection", "1"},
              {"psi", "phase of the reflection, less 180°", "deg"},
              {"a", "twice the surface conductance", "1"},
              {"b", "minus twice the surface susceptance", "1"},
              {"c", "squared magnitude of the surface admittance", "1"},
              {"m", "twice the cosine of the phase of the surface impedance", "1"},
              {"n", "twice the sine of the phase of the surface impedance", "1"},
              {"a1", "height-gain coefficient of 1/h₁ + 1/h₂", "m"},
              {"a2", "height-gain coefficient of (1/h₁ + 1/h₂)²", "m^2"},
              {"a3", "height-gain coefficient of 1/h₁h₂", "m^2"},
              {"a4", "height-gain coefficient of (1/h₁ + 1/h₂)/h₁h₂", "m^3"},
              {"a5", "height-gain coefficient of 1/h₁²h₂²", "m^4"},
              {"brewster_angle", "elevation of least vertical reflection", "deg"},
              complex_output("low_angle_factor",
                             "field at the ground relative to the incident field"),
          },
  };
}

Model radiation_resistance_model() {
  return {
      .name = "radiation-resistance",
      .summary = "Radiation resistance of a short dipole above perfect ground",
      .subject = Subject::kAntennas,
      .source = "Burrows 1937, eqs. 6 and 7",
      .page = "ideal-dipoles.md#radiation-resistance",
      .kernel = kernels::radiation_resistance::kKernel,
      .inputs = {shared_input::kFrequency, shared_input::kHeight},
      .polarized = true,
      .outputs = {{"resistance_ratio", "radiation resistance relative to that in free space", "1"}},
  };
}

}  // namespace groundsweep
