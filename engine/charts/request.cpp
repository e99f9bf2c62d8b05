#include "engine/charts/request.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/atlas/reader.h"
#include "engine/charts/facts.h"
#include "engine/input/config/sections.h"
#include "engine/output/json.h"
#include "engine/text/text.h"

namespace groundsweep {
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
TomlNode flags_as_chart(const ChartChoices& choices, const Config& config,
                        const std::string& path) {
  TomlNode flags;
  for (const auto& [key, value] : choices.keys) {
    if (key == "by" || key == "by_with" || key == "pages" || key == "levels" ||
        key.ends_with("_range")) {
      child_like(flags, TomlNode::list(key)).children.push_back(TomlNode::of("", value));
    } else {
      flags.children.push_back(TomlNode::of(key, value));
    }
  }
  TomlNode chart = read_flags(flags, config, path);

  TomlNode at = TomlNode::table("at");
  for (const std::string_view selection : choices.selections) {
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

}  // namespace

TomlNode atlas_request(Config config, const std::string& path, const ChartChoices& choices) {
  for (const auto& [name, units] : choices.own_variables) {
    // It may also have taken the place of an output.
    const auto own = std::ranges::find(config.outputs, name, &OutputColumn::name);
    (own == config.outputs.end() ? config.outputs.emplace_back(OutputColumn{name, name, units})
                                 : *own)
        .units = units;
  }
  TomlNode effective = parse_toml(config.toml, path);
  TomlNode request;
  request.children = {TomlNode::of("path", path), child_like(effective, TomlNode::list("chart")),
                      flags_as_chart(choices, config, path)};
  request.children[1].key = "charts";
  request.children[2].key = "flags";
  std::vector<TomlNode> charts = request.children[1].children;
  charts.push_back(request.children[2]);
  request.children.insert(
      request.children.end(),
      {facts_of(config, charts), child_like(effective, TomlNode::of("paper", kPapers[0]))});

  // By these a slice of the atlas can tell what it has lost.
  TomlNode sizes = TomlNode::table("sizes"), labels = TomlNode::table("labels");
  for (const Setting& axis : config.axes) {
    sizes.children.push_back(TomlNode::of(axis.name, static_cast<double>(axis.size())));
    TomlNode& names = labels.children.emplace_back(TomlNode::list(axis.name));
    for (const std::string& label : axis.labels) names.children.push_back(TomlNode::of("", label));
  }
  request.children.insert(request.children.end(), {sizes, labels});
  return request;
}

TomlNode atlas_request(const std::string& path, const ChartChoices& choices) {
  const std::string config = AtlasReader(path).contents().provenance.config;
  return atlas_request(parse_config(config, path + ": its config"), path, choices);
}

std::string as_json(const TomlNode& request) {
  std::string json;
  append_json_node(json, request);
  return json;
}

}  // namespace groundsweep
