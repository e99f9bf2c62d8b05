// Antennas of wire, as people build them.
#include "engine/catalogue/models/inputs.h"
#include "engine/catalogue/models/models.h"
#include "kernels/models/monopole.h"
#include "kernels/models/wire_models.h"
#include "kernels/waves/wires/shape.h"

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

constexpr Input kWireConductivity =
    added_later({.name = "wire_conductivity",
                 .description = "conductivity of the antenna's metal, or copper or aluminium",
                 .dimension = Dimension::kConductivity,
                 .range = {.min_excluded = true, .infinity_allowed = true},
                 .default_value = "inf",
                 .synonyms = "wirematerial mastconductivity",
                 .idiom = Idiom::kMetal,
                 .usual_search = "1e10:1e3"});

constexpr Input kMastRadius = [] {
  Input radius =
      added_later(wire_radius("radius of the mast, to solve for its current", kPositive));
  radius.optional = true;
  radius.implied_words = "mast tower";
  radius.limits = "height";
  radius.most_wavelengths = kernels::wire::kMostWavelengths / 2;
  return radius;
}();
constexpr Input kBaseGap = [] {
  Input gap = added_later(kFeedGap);
  gap.description = "height of the feed gap, by default a fiftieth of the mast's";
  return gap;
}();

constexpr Input of_radials(Input input) {
  input.optional = true;
  input.group = "a screen of radials";
  return input;
}

constexpr Input kLineImpedance =
    cheap(only_for("swr", {"line_impedance", "impedance of the feed line", Dimension::kImpedance,
                           kPositive, "50 ohm"}));
constexpr Input kFeedPower =
    cheap(only_for("field_at_1km", shared_input::power("power at the feed")));
constexpr Input kGainElevation = only_for("gain", shared_input::kElevation);

constexpr Output kSkyEfficiency{"efficiency", "part of the input power that reaches the sky", "1"};

constexpr Output kStandingWaveRatio{.name = "swr",
                                    .long_name = "standing-wave ratio on the line",
                                    .units = "1",
                                    .drawn = Drawn::kUsually,
                                    .synonyms = "vswr"};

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
      .inputs = {shared_input::kFrequency, kWireLength, kWireRadius, kFeedGap, kWireConductivity,
                 kGroundInputs, shared_input::height("height of the dipole's centre"),
                 kLineImpedance,
                 cheap(only_for("gain", {"azimuth", "azimuth, from the axis of a horizontal wire",
                                         Dimension::kAngle, kFullTurns, "90 deg"})),
                 cheap(with_default(kGainElevation, "30 deg"))},
      .polarized = true,
      .usual_polarization = kernels::Polarization::kHorizontal,
      .outputs = of_wire({impedance("impedance", "input impedance"), kStandingWaveRatio,
                          drawn({"gain", "power gain, without the loss from mismatch", "dBi"},
                                Drawn::kAlongAnAngle),
                          kSkyEfficiency}),
      .cautions = {caution::gain_at_horizon, caution::poor_metal},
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
      .inputs = {shared_input::kFrequency, kWireLength, kWireRadius, kFeedGap, kWireConductivity,
                 kGroundInputs, shared_input::kDistance, shared_input::kTxHeight,
                 shared_input::kRxHeight,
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
      .cautions = {caution::flat_earth, caution::poor_metal},
  };
}

Model monopole_model() {
  return {
      .name = "monopole",
      .summary = "Gain, impedance and field of a mast of any height on radial wires",
      .subject = Subject::kAntennas,
      .source = "The compensation theorem, as in Coe and Curtis 1964, and the method of moments",
      .page = "monopoles.md#monopole",
      .kernel = kernels::monopole::kKernel,
      .inputs =
          {shared_input::kFrequency,
           kGroundInputs,
           antenna_length("height", "height of the mast", kLongestMast, "mast tower wire dipole"),
           kMastRadius,
           kBaseGap,
           kWireConductivity,
           of_radials(
               {"radials", "number of radials, if there are any", Dimension::kCount, {.min = 1}}),
           of_radials(antenna_length("radial_length", "length of each radial", kLongestMast)),
           {.name = "radial_radius",
            .description = "radius of the radials' wire",
            .dimension = Dimension::kLength,
            .range = kPositive,
            .default_value = "1 mm",
            .idiom = Idiom::kWireRadius},
           added_later(kLineImpedance),
           added_later(kFeedPower),
           cheap(kGainElevation)},
      .outputs = {{"gain", "power gain", "dBi"},
                  kSkyEfficiency,
                  impedance("impedance_change", "change of the base impedance from perfect ground"),
                  on_request(impedance("impedance", "impedance at the base, which needs radius")),
                  on_request(kStandingWaveRatio),
                  on_request(
                      {"field_at_1km", "unattenuated field along the ground at 1 km", "V/m"})},
      .prerequisites = {{"radius", "impedance swr gap wire_conductivity"},
                        {"radials", "radial_radius"}},
      .cautions = {caution::gain_at_horizon, caution::mast_without_radials, caution::poor_metal,
                   caution::input_for_other_outputs},
  };
}

}  // namespace groundsweep
