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

/// An input that has one value in the slice.
struct Held {
  const Setting* setting;
  std::size_t step;
};

struct Sample {
  std::complex<double> impedance;
  bool outside_validity;
};

bool gives_frequency(const Setting& setting) {
  return setting.name == "frequency" || setting.name == "wavelength";
}

std::vector<Held> held_inputs(const AtlasContents& atlas, const AtlasSlice& slice) {
  std::vector<Held> held;
  for (std::size_t i = 0; i < atlas.axes.size(); ++i) {
    const Setting& axis = atlas.axes[i];
    if (gives_frequency(axis)) continue;
    if (slice.picks[i].size() > 1) {
      throw InputError(fmt::format(
          "a Touchstone file varies in frequency alone; hold {0} at one value, with {0}=VALUE",
          axis.name));
    }
    held.push_back({&axis, slice.picks[i][0]});
  }
  for (const Setting& fixed : atlas.fixed) held.push_back({&fixed, 0});
  return held;
}

std::vector<double> frequencies_in(const AtlasContents& atlas, const AtlasSlice& slice) {
  const auto axis = std::ranges::find_if(atlas.axes, gives_frequency);
  if (axis == atlas.axes.end()) {
    throw InputError("a Touchstone file needs an atlas with an axis of frequency");
  }
  const auto index = static_cast<std::size_t>(axis - atlas.axes.begin());
  std::vector<double> hertz;
  for (const std::size_t step : slice.picks[index]) {
    const double value = axis->numbers[step];
    hertz.push_back(axis->name == "frequency" ? value : kernels::kSpeedOfLight / value);
  }
  return hertz;
}

std::string chosen_impedance(const AtlasContents& atlas, std::span<const std::string> outputs) {
  const Names stored = impedances_among(atlas.variables);
  if (stored.empty()) {
    throw InputError(
        "a Touchstone file needs an atlas with both parts of an impedance in ohms, "
        "such as impedance_re and impedance_im");
  }
  if (outputs.size() > 1) throw InputError("--outputs: a Touchstone file holds one impedance");
  if (!outputs.empty())
    return std::string(stored[parse_name(trim(outputs[0]), stored, "impedance")]);
  if (std::ranges::count(stored, "impedance") > 0) return "impedance";
  print_note(fmt::format("the file holds {}, which is not the impedance at a feed", stored[0]));
  return std::string(stored[0]);
}

/// The format wants each frequency once, in rising order.
std::map<double, Sample> read_samples(const AtlasReader& reader, const AtlasSlice& slice,
                                      const std::string& impedance) {
  const std::vector<double> hertz = frequencies_in(reader.contents(), slice);
  const auto column = [&](const std::string& name) {
    std::vector<double> values;
    read_slice(reader, parse_name(name, names_of(reader.contents().variables), "output"), slice,
               {Extents(slice.picks.size()), slice.shape()}, values);
    return values;
  };
  const auto real = column(impedance + "_re"), imaginary = column(impedance + "_im");
  const auto status = column(std::string(kStatusName));
  std::map<double, Sample> samples;
  std::size_t undefined = 0;
  for (std::size_t i = 0; i < hertz.size(); ++i) {
    if (std::isfinite(real[i]) && std::isfinite(imaginary[i])) {
      samples[hertz[i]] = {{real[i], imaginary[i]}, status[i] == double{kernels::kOutsideValidity}};
    } else {
      ++undefined;
    }
  }
  if (samples.empty()) throw InputError(impedance + " is undefined at every frequency");
  if (undefined > 0) {
    print_note(fmt::format("{} is undefined at {} of {} frequencies, which are left out", impedance,
                           undefined, hertz.size()));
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

void print_touchstone(const AtlasReader& reader, const AtlasSlice& slice,
                      std::span<const std::string> outputs) {
  const AtlasContents& atlas = reader.contents();
  const std::string impedance = chosen_impedance(atlas, outputs);
  const std::vector<Held> held = held_inputs(atlas, slice);
  const std::map<double, Sample> samples = read_samples(reader, slice, impedance);

  double reference = kUsualReference;
  std::string heading = comment(fmt::format("groundsweep {}: {}", atlas.model, impedance));
  for (const auto& [setting, step] : held) {
    heading += comment(fmt::format("{} = {}", setting->name, describe_value(*setting, step)));
    if (setting->name == "line_impedance") reference = setting->numbers[step];
    if (setting->in_wavelengths()) {
      print_note(fmt::format("{} is in wavelengths, so each frequency has an antenna of its own",
                             setting->name));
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

}  // namespace groundsweep::cli
