#include "engine/cli/touchstone.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <map>

#include "engine/catalogue/columns.h"
#include "engine/catalogue/spellings.h"
#include "engine/cli/describe.h"
#include "engine/cli/streams.h"
#include "engine/error.h"
#include "engine/text/text.h"

namespace groundsweep::cli {
namespace {

// The format's own default.
constexpr double kUsualReference = 50;

struct Sample {
  std::complex<double> impedance;
  bool outside_validity;
};

bool gives_frequency(const Setting& setting) {
  return setting.name == "frequency" || setting.name == "wavelength";
}

std::vector<Setting> held_inputs(const AtlasContents& atlas, const AtlasSlice& slice) {
  std::vector<Setting> held;
  for (std::size_t i = 0; i < atlas.axes.size(); ++i) {
    const Setting& axis = atlas.axes[i];
    if (gives_frequency(axis)) continue;
    if (slice.picks[i].size() > 1) reject_as_varying(axis.name);
    Setting& picked = held.emplace_back(axis);
    if (axis.labels.empty()) {
      picked.numbers = {axis.numbers[slice.picks[i][0]]};
    } else {
      picked.labels = {axis.labels[slice.picks[i][0]]};
    }
  }
  held.insert(held.end(), atlas.fixed.begin(), atlas.fixed.end());
  return held;
}

void add_picked_frequencies(const AtlasContents& atlas, const AtlasSlice& slice, OnePort& network) {
  const auto axis = std::ranges::find_if(atlas.axes, gives_frequency);
  if (axis == atlas.axes.end()) {
    throw InputError("a Touchstone file needs an atlas with an axis of frequency");
  }
  for (const std::size_t step : slice.picks[static_cast<std::size_t>(axis - atlas.axes.begin())])
    network.add_frequencies(axis->name, {&axis->numbers[step], 1});
}

/// The format wants each frequency once, in rising order.
std::map<double, Sample> defined_samples(const OnePort& network) {
  std::map<double, Sample> samples;
  std::size_t undefined = 0;
  for (std::size_t i = 0; i < network.hertz.size(); ++i) {
    if (std::isfinite(network.resistance[i]) && std::isfinite(network.reactance[i])) {
      samples[network.hertz[i]] = {{network.resistance[i], network.reactance[i]},
                                   network.status[i] == double{kernels::kOutsideValidity}};
    } else {
      ++undefined;
    }
  }
  if (samples.empty()) throw InputError(network.impedance + " is undefined at every frequency");
  if (undefined > 0) {
    print_note(fmt::format("{} is undefined at {} of {} frequencies, which are left out",
                           network.impedance, undefined, network.hertz.size()));
  }
  return samples;
}

/// The format is ASCII, and a ground's name is the user's text.
std::string comment(std::string words) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 3> kSignsOfUnits{
      {{"°", "deg"}, {"·", "*"}, {"µ", "u"}}};
  for (const auto& [sign, ascii] : kSignsOfUnits) {
    for (auto at = words.find(sign); at != std::string::npos; at = words.find(sign, at))
      words.replace(at, sign.size(), ascii);
  }
  std::ranges::replace_if(
      words, [](char c) { return c < ' ' || c > '~'; }, '?');
  return "! " + words + '\n';
}

}  // namespace

void OnePort::add_frequencies(std::string_view input, std::span<const double> values) {
  for (const double value : values)
    hertz.push_back(input == "frequency" ? value : kernels::kSpeedOfLight / value);
}

std::string chosen_impedance(const Names& offered, std::span<const std::string> outputs) {
  if (outputs.size() > 1) throw InputError("--outputs: a Touchstone file holds one impedance");
  if (!outputs.empty())
    return std::string(offered[parse_name(trim(outputs[0]), offered, "impedance")]);
  if (std::ranges::count(offered, "impedance") > 0) return "impedance";
  print_note(fmt::format("the file holds {}, which is not the impedance at a feed", offered[0]));
  return std::string(offered[0]);
}

void reject_as_varying(std::string_view input) {
  throw InputError(fmt::format(
      "a Touchstone file varies in frequency alone; hold {0} at one value, with {0}=VALUE", input));
}

void print_touchstone(const OnePort& network) {
  const std::map<double, Sample> samples = defined_samples(network);
  double reference = kUsualReference;
  std::string heading =
      comment(fmt::format("groundsweep {}: {}", network.model, network.impedance));
  for (const Setting& setting : network.held) {
    heading += comment(fmt::format("{} = {}", setting.name, describe_value(setting, 0)));
    if (setting.name == "line_impedance") reference = setting.numbers[0];
    if (setting.in_wavelengths()) {
      print_note(fmt::format("{} is in wavelengths, so each frequency has an antenna of its own",
                             setting.name));
    }
  }
  print_results(fmt::format("{}# Hz S RI R {}\n", heading, reference));

  std::size_t flagged = 0;
  for (const auto& [hertz, sample] : samples) {
    const std::complex<double> s11 =
        (sample.impedance - reference) / (sample.impedance + reference);
    print_results(fmt::format("{} {} {}{}\n", hertz, s11.real(), s11.imag(),
                              sample.outside_validity ? " ! outside the range of validity" : ""));
    flagged += sample.outside_validity ? 1 : 0;
  }
  if (flagged > 0) {
    print_note(fmt::format("{} of {} frequencies are outside the model's range of validity",
                           flagged, samples.size()));
  }
}

void print_touchstone(const AtlasReader& reader, const AtlasSlice& slice,
                      std::span<const std::string> outputs) {
  const AtlasContents& atlas = reader.contents();
  const Names stored = impedances_among(atlas.variables);
  if (stored.empty()) {
    throw InputError(
        "a Touchstone file needs an atlas with both parts of an impedance in ohms, "
        "such as impedance_re and impedance_im");
  }
  OnePort network{atlas.model, chosen_impedance(stored, outputs), held_inputs(atlas, slice)};
  add_picked_frequencies(atlas, slice, network);
  const auto read = [&](const std::string& name, std::vector<double>& values) {
    read_slice(reader, parse_name(name, names_of(atlas.variables), "output"), slice,
               {Extents(slice.picks.size()), slice.shape()}, values);
  };
  read(network.impedance + "_re", network.resistance);
  read(network.impedance + "_im", network.reactance);
  read(std::string(kStatusName), network.status);
  print_touchstone(network);
}

}  // namespace groundsweep::cli
