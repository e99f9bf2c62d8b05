// Writes the request that python/groundsweep/charts/command.py reads. Names and units are settled
// here, by the config reader, so that the drawing needs to know neither.
#include "engine/cli/plot.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "engine/atlas/reader.h"
#include "engine/cli/chart_script.h"
#include "engine/input/config/sections.h"
#include "engine/input/spellings.h"
#include "engine/output/json.h"
#include "engine/text/text.h"

namespace groundsweep::cli {
namespace {

void append_json_node(std::string& out, const TomlNode& node) {
  if (node.kind == TomlNode::Kind::kText) return append_quoted(out, node.text);
  if (node.kind == TomlNode::Kind::kNumber) return append_json_number(out, node.number);
  const bool is_table = node.kind == TomlNode::Kind::kTable;
  out += is_table ? '{' : '[';
  for (const TomlNode& child : node.children) {
    if (&child != &node.children.front()) out += ',';
    if (is_table) {
      append_quoted(out, child.key);
      out += ':';
    }
    append_json_node(out, child);
  }
  out += is_table ? '}' : ']';
}

/// The child with the key of `blank`, which is added if there is none.
TomlNode& child_like(TomlNode& parent, TomlNode blank) {
  const auto found = std::ranges::find(parent.children, blank.key, &TomlNode::key);
  return found != parent.children.end() ? *found : parent.children.emplace_back(std::move(blank));
}

/// Checks flags as if they were a [[chart]] entry, and names the flag in a complaint.
TomlNode read_flags(const TomlNode& chart, const Config& config, const std::string& path) {
  try {
    return read_chart(Entry(chart, path), config);
  } catch (const InputError& error) {
    // The place reads "PATH: --set KEY[.AXIS][.INDEX]".
    const std::string_view rest = std::string_view(error.what()).substr(path.size());
    constexpr std::string_view kSet = ": --set ";
    const std::size_t cause = rest.find(": ", kSet.size());
    if (!rest.starts_with(kSet) || cause == std::string_view::npos) throw;
    const auto key = split(rest.substr(kSet.size(), cause - kSet.size()), '.');
    const bool is_position = key[0] == "at" && key.size() > 1;
    throw InputError(fmt::format("{}: {}{}{}", path, is_position ? "" : "--",
                                 key[is_position ? 1 : 0], rest.substr(cause)));
  }
}

/// The flags as one checked chart. AXIS=VALUE goes to `at`, and may pick several values.
TomlNode flags_as_chart(const PlotOptions& options, const std::vector<std::string>& selections,
                        const Config& config, const std::string& path) {
  TomlNode flags;
  for (const auto& [key, value] : options.keys) {
    if (key == "by") {
      child_like(flags, TomlNode::list(key)).children.push_back(TomlNode::of("", value));
    } else {
      flags.children.push_back(TomlNode::of(key, value));
    }
  }
  TomlNode chart = read_flags(flags, config, path);

  TomlNode at = TomlNode::table("at");
  for (const std::string_view selection : selections) {
    const std::size_t equals = selection.find('=');
    TomlNode position = TomlNode::table("at");
    position.children = {
        TomlNode::of(trim(selection.substr(0, equals)), selection.substr(equals + 1))};
    flags.children.push_back(std::move(position));
    TomlNode checked = read_flags(flags, config, path);
    flags.children.pop_back();
    const TomlNode& value = child_like(checked, TomlNode::table("at")).children.at(0);
    child_like(at, TomlNode::list(value.key)).children.push_back(value);
  }
  chart.children.push_back(std::move(at));
  return chart;
}

TomlNode atlas_request(const std::string& path, const PlotOptions& options,
                       const std::vector<std::string>& selections) {
  const Config config =
      parse_config(AtlasReader(path).contents().provenance.config, path + ": its config");
  TomlNode effective = parse_toml(config.toml, path);
  TomlNode request;
  request.children = {TomlNode::of("path", path), child_like(effective, TomlNode::list("chart")),
                      flags_as_chart(options, selections, config, path)};
  request.children[1].key = "charts";
  request.children[2].key = "flags";
  return request;
}

TomlNode formats_request(const PlotOptions& options) {
  const Names formats{"png", "svg", "pdf"};
  TomlNode list = TomlNode::list("formats");
  for (const std::string& format : options.formats) {
    list.children.push_back(TomlNode::of("", formats[parse_name(format, formats, "format")]));
  }
  if (list.children.empty()) list.children.push_back(TomlNode::of("", formats[0]));
  return list;
}

std::string chart_folder(const PlotOptions& options, const std::vector<std::string>& atlases) {
  std::string folder = options.folder;
  if (folder.empty()) {
    const std::string stem = std::filesystem::path(atlases[0]).stem();
    folder = atlases.size() == 1 ? stem + "-charts" : "charts";
  }
  std::error_code unknown;
  if (std::filesystem::exists(folder, unknown) && !std::filesystem::is_directory(folder, unknown)) {
    throw InputError(folder + ": is a file, and -o takes the folder for the charts");
  }
  return folder;
}

}  // namespace

void plot_command(const PlotOptions& options) {
  std::vector<std::string> atlases;
  std::vector<std::string> selections;
  for (const std::string& argument : options.arguments) {
    std::error_code unknown;
    const bool selects = argument.find('=') != std::string::npos &&
                         !std::filesystem::is_regular_file(argument, unknown);
    (selects ? selections : atlases).push_back(argument);
  }
  if (atlases.empty()) throw InputError("ATLAS is required\nSee `groundsweep plot --help`.");

  TomlNode request;
  request.children = {formats_request(options), TomlNode::of("dpi", options.dpi),
                      TomlNode::of("folder", chart_folder(options, atlases)),
                      TomlNode::list("atlases")};
  for (const std::string& path : atlases) {
    request.children.back().children.push_back(atlas_request(path, options, selections));
  }
  std::string json;
  append_json_node(json, request);
  become_chart_script(json);
}

}  // namespace groundsweep::cli
