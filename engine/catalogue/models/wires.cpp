// Antennas of wire, as people build them.
#include "engine/catalogue/models/inputs.h"
#include "engine/catalogue/models/models.h"
#include "kernels/models/monopole.h"
#include "kernels/models/wire_models.h"
#include "kernels/waves/wires/dipole.h"

namespace groundsweep {
namespace {

constexpr Input antenna_length(std::string_view name, std::string_view description,
                               double most_wavelengths, std::string_view implied_words = {}) {
  return {.name = name,
          .description = description,
          .dimension = Dimension::kLength,
          .range = kPositive,
          .implied_words = implied_words,
          .idiom = Idiom::kElectricalLength,
          .most_wavelengths = most_wavelengths};
}

/// Whole wavelengths, so that rounding cannot take it past the kernel's limit.
constexpr int kLongestMast = static_cast<int>(kernels::monopole::kLongest / (2 * kernels::kPi));

constexpr Input kWireLength = [] {
  Input length = antenna_length("length", "length of the dipole, from tip to tip",
                                kernels::wire::kMostWavelengths, "wire dipole");
  length.usual_search = "0.01 wl:5 wl";
  length.sought = Sought::kLowestResonance;
  return length;
}();
constexpr Input kWireRadius = wire_radius("radius of the wire", kPositive);
constexpr Input kFeedGap{
    .name = "gap",
    .description = "width of the feed gap, by default a fiftieth of the length",
    .dimension = Dimension::kLength,
    .range = kPositive,
    .optional = true};

constexpr Input kGainElevation = only_for("gain", shared_input::kElevation);

constexpr Output kSkyEfficiency{"efficiency", "part of the input power that reaches the sky", "1"};

constexpr Output impedance(std::string_view name, std::string_view long_name) {
  return {
      .name = name, .long_name = long_name, .units = "ohm", .complex = true, .rectangular = true};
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
      .inputs = {shared_input::kFrequency, kWireLength, kWireRadius, kFeedGap, kGroundInputs,
                 shared_input::height("height of the dipole's centre"),
                 cheap(only_for("swr", {"line_impedance", "impedance of the feed line",
                                        Dimension::kImpedance, kPositive, "50 ohm"})),
                 cheap(only_for("gain", {"azimuth", "azimuth, from the axis of a horizontal wire",
                                         Dimension::kAngle, kFullTurns, "90 deg"})),
                 cheap(with_default(kGainElevation, "30 deg"))},
      .polarized = true,
      .usual_polarization = kernels::Polarization::kHorizontal,
      .outputs = of_wire({impedance("impedance", "input impedance"),
                          {.name = "swr",
                           .long_name = "standing-wave ratio on the line",
                           .units = "1",
                           .drawn = Drawn::kUsually,
                           .synonyms = "vswr"},
                          drawn({"gain", "power gain, without the loss from mismatch", "dBi"},
                                Drawn::kAlongAnAngle),
                          kSkyEfficiency}),
      .cautions = {caution::gain_at_horizon},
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
      .inputs = {shared_input::kFrequency, kWireLength, kWireRadius, kFeedGap, kGroundInputs,
                 shared_input::kDistance, shared_input::kTxHeight, shared_input::kRxHeight,
                 cheap(
                     only_for("insertion_loss", {"source_resistance", "resistance of the source",
                                                 Dimension::kImpedance, kNonNegative, "100 ohm"})),
                 cheap(only_for("insertion_loss", {"load_resistance", "resistance of the load",
                                                   Dimension::kImpedance, kPositive, "100 ohm"}))},
      .ground = {.usual = "perfect"},
      .polarized = true,
      .usual_polarization = kernels::Polarization::kHorizontal,
      .outputs =
          of_wire({loss("insertion_loss", "loss against the source joined straight to the load"),
                   impedance("mutual_impedance", "mutual impedance of the two feeds")}),
      .cautions = {caution::flat_earth},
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
                 kGroundInputs,
                 antenna_length("height", "height of the mast", kLongestMast,
                                shared_input::kHeight.implied_words),
                 {"radials", "number of radials", Dimension::kCount, {.min = 1}},
                 antenna_length("radial_length", "length of each radial", kLongestMast),
                 {.name = "radial_radius",
                  .description = "radius of the radials' wire",
                  .dimension = Dimension::kLength,
                  .range = kPositive,
                  .default_value = "1 mm",
                  .idiom = Idiom::kWireRadius},
                 cheap(kGainElevation)},
      .outputs = {{"gain", "power gain", "dBi"},
                  kSkyEfficiency,
                  impedance("impedance_change",
                            "change of the base impedance from perfect ground")},
      .cautions = {caution::gain_at_horizon},
  };
}

}  // namespace groundsweep
