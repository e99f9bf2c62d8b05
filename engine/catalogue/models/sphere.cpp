// Fock's smooth sphere, the model of ITU-R P.368.
#include "engine/catalogue/models/inputs.h"
#include "engine/catalogue/models/models.h"
#include "kernels/models/ground_wave.h"

namespace groundsweep {

Model ground_wave_model() {
  using namespace kernels::ground_wave;
  using kernels::Mixing;
  return {
      .name = "ground-wave",
      .summary = "Field over the curved earth, on one ground or along a mixed path",
      .subject = Subject::kPropagation,
      .source =
          "Fock's theory as in ITU-R P.368; Millington's method; Hufford's equation; Sommerfeld's "
          "integrals",
      .page = "sphere.md",
      .kernel = kKernel,
      .inputs =
          {
              shared_input::kFrequency,
              kGroundInputs,
              // At 549.6 the air would bend rays as much as the earth is bent.
              {.name = "refractivity",
               .description = "refractivity Ns of the air at the surface",
               .range = {.max = 549},
               .default_value = "315",
               .instead_of = "earth_radius",
               .implied_words = "surface"},
              {.name = "earth_radius",
               .description = "effective radius of the earth",
               .dimension = Dimension::kLength,
               .range = {.min_excluded = true, .infinity_allowed = true},
               .instead_of = "refractivity",
               .usual_search = "1000 km:1e6 km"},
              {.name = "scale_height",
               .description = "scale height of the exponential atmosphere, by default 7.35 km",
               .dimension = Dimension::kLength,
               .range = kPositive,
               .newer_than_model = true,
               .optional = true,
               .why_not_wavelengths = "it is a property of the air",
               .least_likely = 100,
               .usual_search = "3 km:20 km"},
              shared_input::kMonopolePower,
              shared_input::kRelativeField,
              shared_input::kRxGain,
              with_default(shared_input::kTxHeight, "0 m"),
              with_default(shared_input::kRxHeight, "0 m"),
              shared_input::kDistance,
              shared_input::kTolerance,
          },
      .ground = {.need = GroundNeed::kImpedance, .takes_path = true, .takes_impedance = true},
      .power = PowerConvention::kMonopoleOnGround,
      .polarized = true,
      .methods =
          {
              with_whole_tiles(
                  {.id = kFull,
                   .name = "full",
                   .description =
                       "the exact flat-earth field joined to Fock's, from the near field "
                       "to deep shadow",
                   .synonyms = "exact"}),
              {kFock, "fock",
               "Fock's theory alone, which is ITU-R P.368; for small angles and beyond eight "
               "wavelengths"},
          },
      .choices = {{{.name = "mixing",
                    .description = "rule that joins the sections of a path, by default millington, "
                                   "or integral for a profile"},
                   {{"millington", static_cast<int>(Mixing::kMillington)},
                    {"equivalent-distance", static_cast<int>(Mixing::kEquivalentDistance), "fcc"},
                    {.name = "integral",
                     .meaning = static_cast<int>(Mixing::kIntegral),
                     .makes_cheap = "distance rx_height"}}},
                  {{.name = "atmosphere",
                    .description = "how the air thins with height, by default linear"},
                   {{"linear", kLinear},
                    {.name = "exponential", .meaning = kExponential, .refuses = "earth_radius"}}}},
      .outputs =
          {
              complex_output("factor", "field relative to that in free space"),
              kFieldStrength,
              {"field", "rms field", "V/m"},
              kBasicLoss,
              {"received_power", "received power", "dBm"},
              {"delay", "delay of the phase behind a wave in free space", "s"},
              on_request(loss("curvature_loss", "loss relative to a flat earth")),
              on_request(kPathLoss),
              on_request({"asf", "delay beyond that over a smooth sea", "s"}),
              kErrorBound,
          },
      .cautions = {caution::troposcatter, caution::loss_of_raised_antennas,
                   caution::erp_of_raised_antenna, caution::bare_conductivity, caution::linear_air,
                   caution::hills_passed_over},
  };
}

}  // namespace groundsweep
