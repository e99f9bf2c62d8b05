#include "engine/input/config/config.h"

#include <fmt/format.h>

#include <algorithm>
#include <cfloat>
#include <istream>
#include <utility>

#include "engine/catalogue/catalogue.h"
#include "engine/catalogue/columns.h"
#include "engine/input/config/sections.h"
#include "engine/input/request.h"
#include "engine/input/text_reader.h"
#include "engine/limits.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

void check_config_size(std::size_t bytes, const std::string& origin) {
  if (bytes <= kMaxConfigBytes) return;
  throw InputError(fmt::format(
      "{}: the config is larger than the limit of {} MiB; use a range for a long axis, or "
      "`groundsweep eval --input` for scattered points",
      origin, kMaxConfigBytes >> 20));
}

void read_model(const Entry& root, Config& config) {
  const Names keys{"title", "model",   "solve",   "outputs", "axes",
                   "fixed", "grounds", "storage", "chart",   "paper"};
  if (const auto entry = root.find("model")) {
    config.model = &all_models()[entry->choice(names_of(all_models()), "model")];
    const Request inputs(*config.model);
    for (const Entry& member : root.members()) {
      if (inputs.find(member.key()) == nullptr) continue;
      member.fail(fmt::format("unknown key here; an input belongs under [axes] or [fixed]{}",
                              member.key() == "ground" ? ", and new grounds under [grounds]" : ""));
    }
  }
  root.allow_only(keys);
  if (config.model == nullptr) {
    root.fail("the key \"model\" is missing; use " + join_names(names_of(all_models())));
  }
}

TomlNode read_outputs(const std::optional<Entry>& section, const Parameter* unknown,
                      Config& config) {
  for (const Entry& item : section ? section->items() : std::vector<Entry>()) {
    for (const std::string_view name : split(item.text(), ',')) {
      item.check([&] { add_output(*config.model, name, unknown, config.outputs); });
    }
  }
  std::erase_if(config.outputs, [](const auto& column) { return column.part == Part::kStatus; });
  if (section && config.outputs.empty() && unknown == nullptr)
    section->fail("name at least one output other than status");
  complete_outputs(*config.model, unknown, config.outputs);
  TomlNode list = TomlNode::list("outputs");
  for (const OutputColumn& column : config.outputs)
    list.children.push_back(TomlNode::of("", column.heading));
  return list;
}

TomlNode read_storage(const std::optional<Entry>& section, Storage& storage) {
  const Names precisions{"float64", "float32"};
  const Names compressions{"none", "deflate"};
  if (section) {
    section->allow_only({"precision", "compression", "significant_bits"});
    if (const auto entry = section->find("precision")) {
      storage.float32 = entry->choice(precisions, "precision") == 1;
    }
    if (const auto entry = section->find("compression")) {
      storage.deflate = entry->choice(compressions, "compression") == 1;
    }
    if (const auto entry = section->find("significant_bits")) {
      storage.significant_bits =
          static_cast<int>(entry->whole_number(1, storage.float32 ? FLT_MANT_DIG : DBL_MANT_DIG));
    }
  }
  TomlNode table = TomlNode::table("storage");
  table.children = {TomlNode::of("precision", precisions[storage.float32 ? 1 : 0]),
                    TomlNode::of("compression", compressions[storage.deflate ? 1 : 0])};
  if (storage.significant_bits > 0) {
    table.children.push_back(TomlNode::of("significant_bits", storage.significant_bits));
  }
  return table;
}

/// Everything but the charts.
Config read_sweep(const Entry& root, const std::filesystem::path& folder, TomlNode& effective) {
  Config config;
  config.folder = folder;
  std::vector<TomlNode>& kept = effective.children;
  read_model(root, config);
  if (const auto title = root.find("title")) {
    config.title = title->text();
    kept.push_back(TomlNode::of("title", config.title));
  }
  if (const auto paper = root.find("paper"))
    kept.push_back(TomlNode::of("paper", kPapers[paper->choice(kPapers, "paper")]));
  kept.push_back(TomlNode::of("model", config.model->name));
  Request given(*config.model);
  if (const auto solve = root.find("solve")) {
    const std::string& name = solve->text();
    solve->check([&] { given.solve_for(name); });
    kept.push_back(TomlNode::of("solve", given.unknown()->name));
  }
  kept.push_back(read_outputs(root.find("outputs"), given.unknown(), config));
  given.ask_for(config.outputs);

  std::vector<Label> grounds;
  if (const auto section = root.find("grounds")) kept.push_back(read_grounds(*section, grounds));
  for (TomlNode& section : read_settings(root, grounds, given, config))
    kept.push_back(std::move(section));
  kept.push_back(read_storage(root.find("storage"), config.storage));
  return config;
}

/// Whether the file's own charts fit the file's own sweep.
bool charts_fit_as_written(std::string_view text, const std::string& origin) {
  try {
    parse_config(text, origin);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

std::vector<GivenInput> Config::inputs() const {
  std::vector<GivenInput> all;
  for (const std::vector<Setting>* settings : {&axes, &fixed}) {
    for (const Setting& setting : *settings) {
      const bool is_target = search && setting.parameter->kind == Parameter::Kind::kTarget;
      all.push_back({setting.parameter, setting.in_wavelengths(), setting.meanings,
                     is_target ? &*search : nullptr, setting.written_unit});
    }
  }
  return all;
}

Config parse_config(std::string_view text, const std::string& origin,
                    std::span<const std::string> overrides) {
  check_config_size(text.size(), origin);
  TomlNode tree = parse_toml(text, origin);
  for (const std::string& assignment : overrides) apply_override(tree, assignment);
  const Entry root(tree, origin);
  TomlNode effective;
  Config config = read_sweep(root, std::filesystem::path(origin).parent_path(), effective);
  root.find("outputs").value_or(root).check([&] { check_fits_an_atlas(config); });

  // Someone who narrows a sweep with --set should not have to rewrite its charts first.
  const bool sweep_overridden =
      !overrides.empty() && std::none_of(overrides.begin(), overrides.end(), [](const auto& set) {
        return trim(set).starts_with("chart");
      });
  TomlNode charts = TomlNode::list("chart");
  bool one_left_out = false;
  const std::optional<Entry> section = root.find("chart");
  for (const Entry& chart : section ? section->items() : std::vector<Entry>()) {
    try {
      charts.children.push_back(read_chart(chart, config));
    } catch (const InputError& error) {
      if (!sweep_overridden) throw;
      if (!std::exchange(one_left_out, true) && !charts_fit_as_written(text, origin)) throw;
      config.notes->add(fmt::format("a chart is left out after --set: {}", error.what()));
    }
  }
  if (!charts.children.empty()) effective.children.push_back(std::move(charts));

  config.toml = write_toml(effective);
  check_config_size(config.toml.size(), origin);
  return config;
}

Config load_config(const std::filesystem::path& path, std::span<const std::string> overrides,
                   const std::string& encoding) {
  const std::string origin = path.string();
  const std::unique_ptr<std::istream> stream = open_text_file(path);
  Notes notes;
  TextReader reader(*stream, origin, kMaxConfigBytes, encoding, notes);
  std::string text;
  while (reader.append_lines(text)) check_config_size(text.size(), origin);
  Config config = parse_config(text, origin, overrides);
  for (std::string& note : notes.take()) config.notes->add(std::move(note));
  return config;
}

Config config_of_arguments(SweepArguments arguments) {
  TomlNode root;
  root.children = {TomlNode::of("model", arguments.model), TomlNode::table("axes"),
                   TomlNode::table("fixed")};
  root.children[1].children = std::move(arguments.axes);
  root.children[2].children = std::move(arguments.fixed);
  if (arguments.solve) root.children.push_back(TomlNode::of("solve", *arguments.solve));
  if (!arguments.outputs.empty()) root.children.push_back(TomlNode::list("outputs"));
  for (const std::string& name : arguments.outputs)
    root.children.back().children.push_back(TomlNode::of("", name));
  TomlNode effective;
  Config config = read_sweep(Entry(root, ""), {}, effective);
  config.toml = write_toml(effective);
  return config;
}

void check_fits_an_atlas(const Config& config) {
  for (const OutputColumn& column : config.outputs) {
    if (std::ranges::count(config.axes, column.name, &Setting::name) > 0 ||
        std::ranges::count(config.fixed, column.name, &Setting::name) > 0) {
      throw InputError(fmt::format(
          "\"{}\" is the target, which the atlas holds already; leave it out of the outputs",
          column.name));
    }
    if (std::ranges::count(config.outputs, column.name, &OutputColumn::name) == 1) continue;
    throw InputError(fmt::format(
        "\"{}\" is asked for in two units, and an atlas holds it under its plain name; keep one",
        column.name));
  }
}

}  // namespace groundsweep
