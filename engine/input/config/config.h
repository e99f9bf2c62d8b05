// A sweep as the user described it, checked and in SI units.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/catalogue/block.h"
#include "engine/catalogue/columns.h"
#include "engine/input/config/toml_tree.h"
#include "engine/text/notes.h"

namespace groundsweep {

enum class Spacing : std::uint8_t { kList, kLinear, kLog };

/// An axis or a fixed input, under the name the user gave it.
struct Setting {
  std::string name;
  std::string long_name;
  std::string units;  ///< Of `numbers`: "Hz", "m", "wl" and so on. Empty for labels.
  /// Exactly one of these two has values.
  std::vector<double> numbers;
  std::vector<std::string> labels;
  Spacing spacing = Spacing::kList;
  /// A config has these three, but a setting that is read back from an atlas does not.
  const Parameter* parameter = nullptr;
  std::vector<Label> meanings;  ///< Of `labels`.
  const Unit* written_unit = nullptr;

  std::size_t size() const { return numbers.size() + labels.size(); }
  bool in_wavelengths() const { return units == kWavelengths; }
};

struct Storage {
  bool float32 = false;
  bool deflate = false;
  int significant_bits = 0;  ///< 0 keeps them all.
};

struct Config {
  std::string title;
  const Model* model = nullptr;
  std::vector<OutputColumn> outputs;  ///< Never `status`.
  std::vector<Setting> axes;          ///< In the order written.
  std::vector<Setting> fixed;         ///< One value each, defaults included.
  std::optional<Search> search;       ///< If an input is solved for. One setting is then a target.
  Storage storage;
  /// The whole effective config, charts included. Parsing it gives this Config again, to the bit.
  std::string toml;
  std::filesystem::path folder;  ///< Where the files are that it names.
  std::string axes_place;        ///< "coast.toml:5: axes", to put before a refusal of the grid.
  /// Those that reading it gave rise to. sweep_notes() and a solver add to them.
  std::shared_ptr<Notes> notes = std::make_shared<Notes>();

  /// Of the axes, and then of the fixed inputs.
  std::vector<GivenInput> inputs() const;
  const Parameter* unknown() const { return search ? search->unknown : nullptr; }
};

/// Parses and checks a config. `origin` names the text in messages; `overrides` are the KEY=VALUE
/// of `--set`. Throws InputError.
Config parse_config(std::string_view text, const std::string& origin,
                    std::span<const std::string> overrides = {});

/// An empty encoding is detected.
Config load_config(const std::filesystem::path& path, std::span<const std::string> overrides = {},
                   const std::string& encoding = "");

/// A sweep as the arguments of a command or a function give it. The nodes are those of a config.
struct SweepArguments {
  std::string model;
  std::optional<std::string> solve = {};
  std::vector<std::string> outputs = {};
  std::vector<TomlNode> axes = {}, fixed = {};
};

/// A message names only the argument. An output may come in two units, which no atlas allows.
Config config_of_arguments(SweepArguments arguments);

/// Throws InputError if two outputs would have one name in an atlas.
void check_fits_an_atlas(const Config& config);

}  // namespace groundsweep
