#include "engine/cli/exact_command.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/error.h"
#include "engine/input/config/toml_tree.h"
#include "engine/input/labels.h"
#include "engine/quantity/quantity.h"
#include "engine/text/text.h"

namespace groundsweep::cli {
namespace {

std::string shell_word(std::string_view word) {
  constexpr std::string_view kPlain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/";
  if (word.find_first_not_of(kPlain) == std::string_view::npos) return std::string(word);
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

std::string value_at(const Setting& setting, std::size_t step) {
  if (!setting.labels.empty()) return setting.labels[step];
  const bool has_unit = setting.in_wavelengths() ||
                        setting.parameter->dimension == Dimension::kFrequency ||
                        setting.parameter->dimension == Dimension::kConductivity;
  return fmt::format("{}{}", setting.numbers[step], has_unit ? setting.units : "");
}

std::string values_at(const Setting& setting, std::span<const std::size_t> steps) {
  if (steps.size() == 1) return value_at(setting, steps[0]);
  if (setting.spacing != Spacing::kList && std::ranges::is_sorted(steps) &&
      steps.back() - steps[0] + 1 == steps.size()) {
    return fmt::format("{}..{}:{}:{}", value_at(setting, steps[0]), value_at(setting, steps.back()),
                       steps.size(), setting.spacing == Spacing::kLog ? "log" : "linear");
  }
  std::vector<std::string> values;
  for (const std::size_t step : steps) values.push_back(value_at(setting, step));
  return fmt::format("[{}]", fmt::join(values, ","));
}

bool has_its_default(const Setting& fixed) {
  const std::string_view usual = fixed.parameter->default_value;
  if (usual.empty()) return false;
  if (!fixed.labels.empty()) return fixed.labels[0] == usual;
  const Quantity quantity = parse_number(usual, *fixed.parameter);
  return quantity.value == fixed.numbers[0] && quantity.in_wavelengths == fixed.in_wavelengths();
}

class EvalWords {
 public:
  explicit EvalWords(const Config& config)
      : words_{"groundsweep", "eval", std::string(config.model->name)} {
    for (const TomlNode& section : parse_toml(config.toml, "").children) {
      for (const TomlNode& ground : section.children) {
        if (section.key == "grounds") own_grounds_.push_back(ground.key);
      }
    }
  }

  void add(const std::string& word) { words_.push_back(shell_word(word)); }

  /// `eval` knows no ground of a config, but takes the constants of a plain one.
  void add(const Setting& setting, std::span<const std::size_t> steps) {
    const auto is_own = [&](std::size_t step) {
      const Label& label = setting.meanings[step];
      const auto names_it = [&](std::string_view text) {
        return std::ranges::count(own_grounds_, trim(text.substr(0, text.rfind(':')))) > 0;
      };
      // A file is where the config's own folder says, if it is still there.
      if (setting.parameter->is_profile()) return true;
      if (setting.parameter->kind == Parameter::Kind::kPath)
        return std::ranges::any_of(label.path(), names_it, &Section::text);
      return setting.parameter->takes_own_grounds &&
             std::ranges::count(own_grounds_, label.name) > 0;
    };
    if (setting.labels.empty() || std::ranges::none_of(steps, is_own))
      return add(setting.name + "=" + values_at(setting, steps));
    const Label& label = setting.meanings[steps[0]];
    const bool is_plain = steps.size() == 1 &&
                          setting.parameter->kind == Parameter::Kind::kGround &&
                          !label.has_layers() && !label.ground().base.material &&
                          label.ground().base.loss_tangent == 0;
    is_complete_ = is_complete_ && is_plain;
    if (!is_plain) return;
    add(fmt::format("{}={}", setting.parameter->settles[0], label.ground().base.permittivity));
    add(fmt::format("{}={}S/m", setting.parameter->settles[1], label.ground().base.conductivity));
  }

  std::string advice() const {
    if (!is_complete_)
      return "only its config knows its grounds, so for the exact values run that again with --set";
    return fmt::format("for the exact values: {}", fmt::join(words_, " "));
  }

 private:
  std::vector<std::string> words_, own_grounds_;
  bool is_complete_ = true;
};

}  // namespace

std::string advice_on_exact_points(const AtlasContents& atlas, const AtlasSlice& slice,
                                   std::span<const std::string> outputs) {
  Config config;
  try {
    config = parse_config(atlas.provenance.config, "");
  } catch (const InputError&) {
    return "`groundsweep eval` gives the exact values";
  }
  EvalWords words(config);
  for (std::size_t axis = 0; axis < atlas.axes.size(); ++axis) {
    const auto own = std::ranges::find(config.axes, atlas.axes[axis].name, &Setting::name);
    // Another program may have cut the atlas since.
    if (own == config.axes.end() || own->size() != atlas.axes[axis].size())
      return "`groundsweep eval` gives the exact values";
    slice.missed[axis].empty() ? words.add(*own, slice.picks[axis]) : words.add(slice.missed[axis]);
  }
  for (const Setting& fixed : config.fixed) {
    if (!has_its_default(fixed)) words.add(fixed, {{std::size_t{0}}});
  }
  if (const std::optional<Search>& search = config.search) {
    const std::string_view unit = search->in_wavelengths ? kWavelengths : "";
    words.add(
        fmt::format("{0}={1}{3}..{2}{3}", search->unknown->name, search->from, search->to, unit));
    words.add("--solve");
    words.add(std::string(search->unknown->name));
  }
  words.add("--outputs");
  words.add(fmt::format("{}", fmt::join(outputs, ",")));
  return words.advice();
}

}  // namespace groundsweep::cli
