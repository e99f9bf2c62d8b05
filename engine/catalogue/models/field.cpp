// The field of small antennas over flat ground.
#include "kernels/models/field.h"

#include "engine/catalogue/models/inputs.h"
#include "engine/catalogue/models/models.h"
#include "kernels/models/vector_field.h"

namespace groundsweep {

Model field_model() {
  using namespace kernels::field;
  return {
      .name = "field",
      .summary = "Field between short dipoles at any height",
      .subject = Subject::kPropagation,
      .source = "Burrows 1937, Part II; Sommerfeld's integrals",
      .page = "flat-earth.md#field",
      .kernel = kKernel,
      .inputs = {shared_input::kFrequency,
                 kGroundInputs,
                 shared_input::power("power that the same current would radiate in free space"),
                 {.name = "gain",
                  .description = "gain of the transmitter, in dBi",
                  .dimension = Dimension::kDecibels,
                  .range = kAnyFinite,
                  .default_value = "1.76",
                  .implied_words = "tx",
                  .only_for = kLevels},
                 shared_input::kRelativeField,
                 added_later(shared_input::kRxGain),
                 shared_input::kTxHeight,
                 shared_input::kRxHeight,
                 shared_input::kDistance,
                 added_later(shared_input::kTolerance)},
      .power = PowerConvention::kFreeSpace,
      .polarized = true,
      .methods =
          {
              with_whole_tiles({kExact, "exact",
                                "Sommerfeld's integrals, which hold at every distance and height"}),
              for_uniform_ground(
                  {kWise, "wise",
                   "Wise's series in powers of 1/distance, far out; vertical polarization only"}),
              {kNorton, "norton", "two rays and Norton's surface wave"},
              {kTwoRay, "two-ray", "the direct and the reflected ray"},
              {kPlaneWave, "plane-wave", "two parallel rays of equal length, for distant antennas"},
              {kBurrows27, "burrows-27", "two rays and the first term of the surface wave"},
              {kBurrows35, "burrows-35", "the same, with that term taken at grazing incidence"},
              {kLowHeight, "low-height",
               "the far surface wave times a linear gain for each height, for low antennas"},
              for_uniform_ground({kLowHeightDielectric, "low-height-dielectric",
                                  "low-height, for a ground whose conductivity does not matter"}),
              for_uniform_ground({kLowHeightConductor, "low-height-conductor",
                                  "low-height, for a ground whose permittivity does not matter"}),
          },
      .outputs =
          {
              complex_output("factor", "field relative to that in free space"),
              kFieldStrength,
              kPathLoss,
              loss("doublet_loss", "path loss between short dipoles"),
              on_request(complex_output("height_gain",
                                        "field relative to that with both antennas on the ground")),
              on_request({"field", "rms field", "V/m"}),
              on_request({"received_power", "received power", "dBm"}),
              on_request(kBasicLoss),
              kErrorBound,
          },
      .cautions = {caution::flat_earth, caution::free_space_power_on_the_ground,
                   caution::bare_conductivity},
  };
}

Model vector_field_model() {
  using namespace kernels::vector_field;
  return {
      .name = "vector-field",
      .summary = "All six components of the field of a small dipole or loop, buried or not",
      .subject = Subject::kPropagation,
      .source = "Sommerfeld's integrals",
      .page = "vector-field.md",
      .kernel = kKernel,
      .inputs = {shared_input::kProbingFrequency, kGroundInputs,
                 shared_input::may_be_depth(shared_input::kTxHeight),
                 shared_input::may_be_depth(shared_input::kRxHeight), shared_input::kDistance,
                 shared_input::kTolerance,
                 cheap({"moment", "current times the dipole's length or the loop's area",
                        Dimension::kMoment, kPositive, "1"}),
                 cheap({"azimuth", "azimuth of the receiver, from the x axis towards y",
                        Dimension::kAngle, kFullTurns, "0 deg"})},
      .ground = {.released_with_layers = true},
      .takes_source = true,
      .methods = {with_whole_tiles(
          {kExact, "exact",
           "Sommerfeld's integrals, at every distance and height; a negative height is a depth"})},
      .outputs =
          {
              complex_output("ex", "electric field along x", "V/m"),
              complex_output("ey", "electric field along y", "V/m"),
              complex_output("ez", "vertical electric field", "V/m"),
              complex_output("hx", "magnetic field along x", "A/m"),
              complex_output("hy", "magnetic field along y", "A/m"),
              complex_output("hz", "vertical magnetic field", "A/m"),
              drawn({"e_total", "magnitude of the whole electric field", "V/m"}),
              {"h_total", "magnitude of the whole magnetic field", "A/m"},
              on_request(complex_output("wave_tilt",
                                        "ratio of the radial to the vertical electric field")),
              kErrorBound,
          },
      .cautions = {caution::flat_earth, caution::unit_of_moment},
      .refusals = {refusal::end_inside_perfect_conductor},
  };
}

}  // namespace groundsweep
