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
      .kernel = kKernel,
      .inputs = {shared_input::kFrequency, shared_input::kPermittivity, shared_input::kConductivity,
                 added_later(shared_input::kLayerPermittivity),
                 added_later(shared_input::kLayerConductivity),
                 added_later(shared_input::kLayerThickness), shared_input::kElevation},
      .polarized = true,
      .methods =
          {
              {kExact, "exact", "Fresnel's coefficient, and the tables' general rows"},
              {kConductor, "conductor", "the tables' rows for Q much less than 1"},
              {kDielectric, "dielectric", "the tables' rows for Q much more than 1"},
          },
      .outputs =
          {
              {"coefficient", "reflection coefficient", "1", true},
              {"one_minus_k", "1 − K", "1"},
              {"psi", "phase shift ψ", "deg"},
              {"a", "a of Table III", "1"},
              {"b", "b of Table III", "1"},
              {"c", "c of Table III", "1"},
              {"m", "m of Table III", "1"},
              {"n", "n of Table III", "1"},
              {"a1", "a1 of Table I", "m"},
              {"a2", "a2 of Table I", "m^2"},
              {"a3", "a3 of Table I", "m^2"},
              {"a4", "a4 of Table I", "m^3"},
              {"a5", "a5 of Table I", "m^4"},
              {"brewster_angle", "elevation of least vertical reflection", "deg"},
              {"low_angle_factor", "field at the ground over the incident field", "1", true},
          },
  };
}

Model radiation_resistance_model() {
  return {
      .name = "radiation-resistance",
      .summary = "Radiation resistance of a short doublet over perfect ground",
      .source = "Burrows 1937, eqs. 6 and 7",
      .kernel = kernels::radiation_resistance::kKernel,
      .inputs = {shared_input::kFrequency, shared_input::kHeight},
      .polarized = true,
      .outputs = {{"resistance_ratio", "radiation resistance over that in free space", "1"}},
  };
}

}  // namespace groundsweep
