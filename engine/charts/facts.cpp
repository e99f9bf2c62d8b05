#include "engine/charts/facts.h"

#include <fmt/format.h>

#include <cmath>

#include "engine/catalogue/stand_ins.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

TomlNode units_in(const Config& config, const std::vector<TomlNode>& charts) {
  TomlNode units = TomlNode::table("units");
  const auto add = [&](std::string_view symbol) {
    const Unit* unit = unit_with_symbol(symbol);
    if (unit == nullptr) return;
    units.children.emplace_back(TomlNode::table(symbol)).children = {
        TomlNode::of("quantity", dimension_name(unit->dimension)),
        TomlNode::of("size", unit->factor * std::pow(10.0, unit->exponent)),
        TomlNode::of("decibels_per_decade", unit->decibels_per_decade)};
  };
  const auto add_of_level = [&](const TomlNode& level) {
    add(std::string_view(level.text).substr(level.text.find(' ') + 1));
  };
  add("V/m");
  for (const OutputColumn& column : config.outputs) add(column.units);
  for (const TomlNode& chart : charts) {
    for (const TomlNode& key : chart.children) {
      if (key.key == "y_also") add(key.text);
      if (key.key != "levels") continue;
      add_of_level(key);
      std::ranges::for_each(key.children, add_of_level);
    }
  }
  return units;
}

/// The name under which declarations know the column, or the target that it was solved for.
std::string_view output_behind(const OutputColumn& column, const Config& config) {
  if (column.part == Part::kSolution) {
    for (const GivenInput& input : config.inputs()) {
      if (input.search != nullptr)
        return find_column(*config.model, input.parameter->name).output->name;
    }
  }
  return column.output != nullptr ? column.output->name : "";
}

/// For each output, the inputs that do not change it.
TomlNode idle_inputs(const Config& config) {
  TomlNode idle = TomlNode::table("idle");
  std::vector<OutputColumn> columns = config.outputs;
  columns.push_back(find_column(*config.model, kStatusName));
  for (const OutputColumn& column : columns) {
    const std::string_view output = output_behind(column, config);
    Names names;
    for (const GivenInput& input : config.inputs()) {
      const Names changed = split(input.parameter->only_for, ' ');
      // A user's own variable may follow from any output but the bound.
      const bool is_idle = output.empty() ? changed == Names{"error_bound"}
                                          : std::ranges::count(changed, output) == 0;
      if (!input.parameter->only_for.empty() && is_idle) names.push_back(input.parameter->name);
    }
    idle.children.push_back(TomlNode::list_of(column.name, names));
  }
  return idle;
}

/// The EIRP is a constant times a factor for each of some inputs, given here beside their values.
TomlNode eirp_factors(const Config& config) {
  TomlNode factors = TomlNode::table("eirp");
  for (const std::vector<Setting>* settings : {&config.axes, &config.fixed}) {
    for (const Setting& setting : *settings) {
      const std::vector<double> own =
          eirp_shares(*config.model, *setting.parameter, setting.numbers);
      if (!own.empty())
        factors.children.emplace_back(TomlNode::table(setting.name)).children = {
            TomlNode::list_of("values", setting.numbers), TomlNode::list_of("factors", own)};
    }
  }
  // An unknown power has no line to draw.
  if (config.search && !eirp_shares(*config.model, *config.unknown(), {{1.0}}).empty())
    factors.children.clear();
  return factors;
}

std::string ground_name(const Section& section, bool of_profile) {
  const std::string_view text = section.text;
  if (text.empty()) return fmt::format("{:.4g} mS/m", 1e3 * section.ground.base.conductivity);
  return std::string(of_profile ? text : trim(text.substr(0, text.rfind(':'))));
}

/// For each path, the ground of each section, and the distance and the elevation at which it
/// starts.
TomlNode coasts(const Config& config) {
  TomlNode paths = TomlNode::table("paths");
  for (const GivenInput& input : config.inputs()) {
    if (input.parameter->kind != Parameter::Kind::kPath) continue;
    for (const Label& label : input.labels) {
      TomlNode& sections = paths.children.emplace_back(TomlNode::list(label.name));
      const bool is_profile = input.parameter->is_profile();
      double start = 0;
      const auto add = [&](std::string_view ground, double elevation) {
        sections.children.emplace_back().children = {TomlNode::of("ground", ground),
                                                     TomlNode::of("start", start),
                                                     TomlNode::of("elevation", elevation)};
      };
      for (const Section& section : label.path()) {
        add(ground_name(section, is_profile), section.near_elevation);
        start += section.length;
      }
      if (is_profile)
        add(ground_name(label.path().back(), true), label.path().back().far_elevation);
    }
  }
  return paths;
}

}  // namespace

TomlNode facts_of(const Config& config, const std::vector<TomlNode>& charts) {
  Names losses;
  TomlNode headings = TomlNode::table("headings");
  for (const OutputColumn& column : config.outputs) {
    headings.children.push_back(TomlNode::of(column.name, column.heading));
    if (column.output != nullptr && column.output->is_loss) losses.push_back(column.name);
  }
  TomlNode facts = TomlNode::table("facts");
  facts.children = {units_in(config, charts),
                    idle_inputs(config),
                    eirp_factors(config),
                    coasts(config),
                    TomlNode::list_of("losses", losses),
                    headings};
  return facts;
}

}  // namespace groundsweep
