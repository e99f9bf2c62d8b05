// Antennas of wire, as people build them.
#include "engine/catalogue/models/inputs.h"
#include "engine/catalogue/models/models.h"
#include "kernels/screen/monopole.h"
#include "kernels/wire/dipole.h"
#include "kernels/wire/wire_models.h"

namespace groundsweep {
namespace {

constexpr Input antenna_length(std::string_view name, std::string_view description,
                               double most_wavelengths) {
  return {.name = name,
          .description = description,
          .dimension = Dimension::kLength,
          .range = kPositive,
          .idiom = Idiom::kElectricalLength,
          .most_wavelengths = most_wavelengths};
}

/// Whole wavelengths, so that rounding cannot take it past the kernel's limit.
constexpr int kLongestMast = static_cast<int>(kernels::monopole::kLongest / (2 * kernels::kPi));

constexpr Input kWireLength = antenna_length("length", "length of the dipole, from tip to tip",
                                             kernels::wire::kMostWavelengths);
constexpr Input kWireRadius =
    of_wire({"radius", "radius of the wire", Dimension::kLength, kPositive});
constexpr Input kFeedGap{
    .name = "gap",
    .description = "width of the feed gap, by default a fiftieth of the length",
    .dimension = Dimension::kLength,
    .range = kPositive,
    .optional = true};

constexpr Output kSkyEfficiency{"efficiency", "part of the input power that reaches the sky", "1"};

constexpr Output impedance(std::string_view name, std::string_view long_name) {
  return {
      .name = name, .long_name = long_name, .units = "ohm", .complex = true, .rectangular = true};
}

constexpr Input with_default(Input input, std::string_view value) {
  input.default_value = value;
  return input;
}

/// The field that the ground reflects back to a wire is integrated no more closely than this.
std::vector<Output> of_wire(std::vector<Output> outputs) {
  for (Output& output : outputs) output.own_tolerance = 3e-6;
  return outputs;
}

}  // namespace

Model wire_dipole_model() {
  return {
      .name = "wire-dipole",
      .summary = "Impedance, SWR and gain of a centre-fed wire of any length over the ground",
      .subject = Subject::kAntennas,
      .source = "The method of moments, with Sommerfeld's integrals for the ground",
      .page = "wires.md#wire-dipole",
      .kernel = kernels::wire_dipole::kKernel,
      .inputs = {shared_input::kFrequency,
                 kWireLength,
                 kWireRadius,
                 kFeedGap,
                 shared_input::kPermittivity,
                 shared_input::kConductivity,
                 {"height", "height of the dipole's centre", Dimension::kLength,
                  shared_input::kAboveGround},
                 cheap({"line_impedance", "impedance of the feed line", Dimension::kImpedance,
                        kPositive, "50 ohm"}),
                 cheap({"azimuth", "azimuth, from the axis of a horizontal wire", Dimension::kAngle,
                        kFullTurns, "90 deg"}),
                 cheap(with_default(shared_input::kElevation, "30 deg"))},
      .polarized = true,
      .usual_polarization = kernels::Polarization::kHorizontal,
      .outputs = of_wire({impedance("impedance", "input impedance"),
                          {"swr", "standing-wave ratio on the line", "1"},
                          {"gain", "power gain, without the loss from mismatch", "dBi"},
                          kSkyEfficiency}),
  };
}

Model dipole_pair_model() {
  return {
      .name = "dipole-pair",
      .summary = "Insertion loss between two equal wire dipoles over the ground",
      .subject = Subject::kMeasurement,
      .source = "The method of moments, with Sommerfeld's integrals for the ground",
      .page = "wires.md#dipole-pair",
      .kernel = kernels::dipole_pair::kKernel,
      .inputs = {shared_input::kFrequency, kWireLength, kWireRadius, kFeedGap,
                 shared_input::kPermittivity, shared_input::kConductivity, shared_input::kDistance,
                 shared_input::kTxHeight, shared_input::kRxHeight,
                 cheap({"source_resistance", "resistance of the source", Dimension::kImpedance,
                        kNonNegative, "100 ohm"}),
                 cheap({"load_resistance", "resistance of the load", Dimension::kImpedance,
                        kPositive, "100 ohm"})},
      .polarized = true,
      .usual_polarization = kernels::Polarization::kHorizontal,
      .default_ground = "perfect",
      .outputs =
          of_wire({loss("insertion_loss", "loss against the source joined straight to the load"),
                   impedance("mutual_impedance", "mutual impedance of the two feeds")}),
  };
}

Model monopole_model() {
  return {
      .name = "monopole",
      .summary = "Gain of a mast of any height on radial wires",
      .subject = Subject::kAntennas,
      .source = "The compensation theorem, as in Coe and Curtis 1964",
      .page = "monopoles.md#monopole",
      .kernel = kernels::monopole::kKernel,
      .inputs = {shared_input::kFrequency,
                 shared_input::kPermittivity,
                 shared_input::kConductivity,
                 antenna_length("height", "height of the mast", kLongestMast),
                 {"radials", "number of radials", Dimension::kCount, {.min = 1}},
                 antenna_length("radial_length", "length of each radial", kLongestMast),
                 of_wire({"radial_radius", "radius of the radials' wire", Dimension::kLength,
                          kPositive, "1 mm"}),
                 cheap(shared_input::kElevation)},
      .outputs = {{"gain", "power gain", "dBi"},
                  kSkyEfficiency,
                  impedance("impedance_change",
                            "change of the base impedance from perfect ground")},
  };
}

}  // namespace groundsweep
