// The field of small antennas over flat ground.
#include "kernels/field/field.h"

#include "engine/catalogue/models/inputs.h"
#include "engine/catalogue/models/models.h"
#include "kernels/vector_field/vector_field.h"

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
                 shared_input::kPermittivity,
                 shared_input::kConductivity,
                 {"power", "power that the same current would radiate in free space",
                  Dimension::kPower, kPositive, "1 kW"},
                 {"gain", "gain of the transmitter, in dBi", Dimension::kDecibels, kAnyFinite,
                  "1.76"},
                 added_later(shared_input::kRxGain),
                 shared_input::kTxHeight,
                 shared_input::kRxHeight,
                 shared_input::kDistance,
                 added_later(shared_input::kTolerance)},
      .power = PowerConvention::kFreeSpace,
      .polarized = true,
      .methods =
          {
              {kExact, "exact", "Sommerfeld's integrals, which hold at every distance and height",
               true},
              {kWise, "wise",
               "Wise's series in powers of 1/distance, far out; vertical polarization only"},
              {kNorton, "norton", "two rays and Norton's surface wave"},
              {kTwoRay, "two-ray", "the direct and the reflected ray"},
              {kPlaneWave, "plane-wave", "two parallel rays of equal length, for distant antennas"},
              {kBurrows27, "burrows-27", "two rays and the first term of the surface wave"},
              {kBurrows35, "burrows-35", "the same, with that term taken at grazing incidence"},
              {kLowHeight, "low-height",
               "the far surface wave times a linear gain for each height, for low antennas"},
              {kLowHeightDielectric, "low-height-dielectric",
               "low-height, for a ground whose conductivity does not matter"},
              {kLowHeightConductor, "low-height-conductor",
               "low-height, for a ground whose permittivity does not matter"},
          },
      .outputs =
          {
              {"factor", "field relative to that in free space", "1", true},
              {"field_strength", "field strength", "dB(µV/m)"},
              loss("path_loss", "path loss between isotropic antennas"),
              loss("doublet_loss", "path loss between short dipoles"),
              {"height_gain", "field relative to that with both antennas on the ground", "1", true,
               kOnRequest},
              {"field", "rms field", "V/m", false, kOnRequest},
              {"received_power", "received power", "dBm", false, kOnRequest},
              kErrorBound,
          },
  };
}

Model vector_field_model() {
  using namespace kernels::vector_field;
  return {
      .name = "vector-field",
      .summary = "All six components of the field of a small dipole or loop, over layered ground",
      .subject = Subject::kPropagation,
      .source = "Sommerfeld's integrals",
      .page = "vector-field.md",
      .kernel = kKernel,
      .inputs = {shared_input::kProbingFrequency, shared_input::kPermittivity,
                 shared_input::kConductivity, shared_input::kLayerPermittivity,
                 shared_input::kLayerConductivity, shared_input::kLayerThickness,
                 shared_input::kTxHeight, shared_input::kRxHeight, shared_input::kDistance,
                 shared_input::kTolerance,
                 cheap({"moment", "current times the dipole's length or the loop's area",
                        Dimension::kMoment, kPositive, "1"}),
                 cheap({"azimuth", "azimuth of the receiver, from the x axis towards y",
                        Dimension::kAngle, kFullTurns, "0 deg"})},
      .takes_source = true,
      .methods = {{kExact, "exact",
                   "Sommerfeld's integrals, which hold at every distance and height", true}},
      .outputs =
          {
              {"ex", "electric field along x", "V/m", true},
              {"ey", "electric field along y", "V/m", true},
              {"ez", "vertical electric field", "V/m", true},
              {"hx", "magnetic field along x", "A/m", true},
              {"hy", "magnetic field along y", "A/m", true},
              {"hz", "vertical magnetic field", "A/m", true},
              {"e_total", "magnitude of the whole electric field", "V/m"},
              {"h_total", "magnitude of the whole magnetic field", "A/m"},
              {"wave_tilt", "ratio of the radial to the vertical electric field", "1", true,
               kOnRequest},
              kErrorBound,
          },
  };
}

}  // namespace groundsweep
