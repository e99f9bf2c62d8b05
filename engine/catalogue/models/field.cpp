// Burrows 1937, Part II.
#include "kernels/field/field.h"

#include "engine/catalogue/models/inputs.h"
#include "engine/catalogue/models/models.h"

namespace groundsweep {

Model field_model() {
  using namespace kernels::field;
  return {
      .name = "field",
      .summary = "Field between short dipoles at any height",
      .source = "Burrows 1937, Part II; Sommerfeld's integrals",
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
              {kExact, "exact", "the Sommerfeld integrals", true},
              {kWise, "wise", "eq. 26 to its smallest term; vertical polarization only"},
              {kNorton, "norton", "two rays and Norton's surface wave"},
              {kTwoRay, "two-ray", "the direct and the reflected ray"},
              {kPlaneWave, "plane-wave", "eq. 21: two parallel rays of equal spreading"},
              {kBurrows27, "burrows-27", "eq. 27"},
              {kBurrows35, "burrows-35", "eq. 35"},
              {kLowHeight, "low-height", "eq. 28, for low antennas far apart"},
              {kLowHeightDielectric, "low-height-dielectric", "eq. 28 for Q ≫ 1, as in eq. 32"},
              {kLowHeightConductor, "low-height-conductor", "eq. 28 for Q ≪ 1, as in eq. 33"},
          },
      .outputs =
          {
              {"factor", "field over the free-space field E/E0", "1", true},
              {"field_strength", "field strength", "dB(µV/m)"},
              loss("path_loss", "path loss between isotropic antennas"),
              loss("doublet_loss", "path loss between short dipoles"),
              {"height_gain", "height gain", "1", true, kOnRequest},
              {"field", "rms field", "V/m", false, kOnRequest},
              {"received_power", "received power", "dBm", false, kOnRequest},
              kErrorBound,
          },
  };
}

}  // namespace groundsweep
