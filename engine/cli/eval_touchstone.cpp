#include "engine/cli/eval_touchstone.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "engine/catalogue/catalogue.h"
#include "engine/cli/point_source.h"
#include "engine/cli/streams.h"
#include "engine/cli/touchstone.h"
#include "engine/error.h"
#include "engine/input/assignments.h"
#include "engine/input/points/point_rows.h"
#include "engine/limits.h"
#include "engine/place.h"
#include "engine/sweep/in_memory.h"
#include "engine/sweep/sweep_notes.h"

namespace groundsweep::cli {
namespace {

void check_touchstone_flags(const EvalOptions& options) {
  if (options.solve) {
    throw InputError(
        "--solve would give each frequency an antenna of its own, and a Touchstone file is of one; "
        "solve first, and then give the value");
  }
  if (options.plot || options.site) {
    throw InputError(fmt::format("{} cannot go with a Touchstone file; leave one out",
                                 options.plot ? "--plot" : "--site"));
  }
  if (!options.encoding.empty() && !options.input)
    throw InputError("--encoding is that of a point file, so it needs --input");
}

std::string impedance_of_model(const Model& model, const EvalOptions& options) {
  const std::vector<OutputColumn> columns = output_columns(model);
  const Names offered = impedances_among(columns);
  if (!offered.empty()) return chosen_impedance(offered, options.outputs);
  Names able;
  for (const Model& other : all_models()) {
    if (!impedances_among(output_columns(other)).empty()) able.push_back(other.name);
  }
  throw InputError(
      fmt::format("a Touchstone file holds an impedance, and the model \"{}\" has none; use {}",
                  model.name, join_names(able)));
}

/// As a sweep, so that the file is the one that `export` would write.
void sweep_frequencies(const EvalOptions& options, std::span<const Assignment> assignments,
                       OnePort& network) {
  SweepArguments arguments{.model = options.model, .outputs = {network.impedance}};
  for (const Assignment& each : assignments) {
    if (each.is_axis && !each.parameter->gives_frequency()) reject_as_varying(each.parameter->name);
    if (each.is_axis || !each.parameter->gives_frequency()) {
      (each.is_axis ? arguments.axes : arguments.fixed).push_back(each.value);
    } else {
      arguments.axes.emplace_back(TomlNode::list(each.value.key)).children = {each.value};
    }
  }
  if (arguments.axes.empty())
    throw InputError("a Touchstone file needs frequencies, as in frequency=13MHz..15MHz:101");
  const Config config = config_of_arguments(std::move(arguments));
  const Plan plan(config);
  check_fits_in_memory(plan);
  print_notes(sweep_notes(config), options.quiet);
  GridValues values(plan);
  compute_tiles({.plan = plan, .shard = {}}, Monitor(),
                [&](std::span<const std::byte> record) { values.add(record); });
  print_notes(*config.notes, options.quiet);

  network.held = config.fixed;
  network.add_frequencies(config.axes[0].name, config.axes[0].numbers);
  network.resistance.assign(values.output(0).begin(), values.output(0).end());
  network.reactance.assign(values.output(1).begin(), values.output(1).end());
  network.status.assign(values.status().begin(), values.status().end());
}

/// The value that an input has at one of the points.
Setting held_value(const PointInputs& inputs, std::size_t input, std::size_t point) {
  const Parameter& parameter = inputs.parameter(input);
  Setting setting;
  setting.name = parameter.name;
  if (parameter.is_label()) {
    setting.labels = {std::string(inputs.label(input, point))};
    return setting;
  }
  // A length may have two arrays, and is zero in one of them.
  for (const auto& [given, values] : inputs.arrays(input)) {
    const double value = values[values.size() == 1 ? 0 : point];
    if (value == 0 && !setting.numbers.empty()) continue;
    // A condition that the material does not take is left empty.
    if (!std::isnan(value)) setting.numbers = {value};
    setting.units = given.in_wavelengths ? kWavelengths : parameter.units();
  }
  return setting;
}

/// Adds a point's frequency, and checks that nothing else has changed since the first point.
void add_row(const PointInputs& inputs, std::size_t point, OnePort& network) {
  std::vector<Setting> held;
  const bool is_first = network.hertz.empty();
  for (std::size_t input = 0; input < inputs.size(); ++input) {
    Setting setting = held_value(inputs, input, point);
    if (inputs.parameter(input).gives_frequency()) {
      network.add_frequencies(setting.name, setting.numbers);
    } else if (setting.size() > 0) {
      held.push_back(std::move(setting));
    }
  }
  if (is_first) network.held = held;
  const auto is_same = [](const Setting& a, const Setting& b) {
    return a.name == b.name && a.numbers == b.numbers && a.labels == b.labels && a.units == b.units;
  };
  const auto [now, before] = std::ranges::mismatch(held, network.held, is_same);
  if (now != held.end()) reject_as_varying(now->name);
  if (before != network.held.end()) reject_as_varying(before->name);
}

void read_frequencies(const EvalOptions& options, std::span<const Assignment> assignments,
                      PointInputs& inputs, OnePort& network) {
  for (const Assignment& each : assignments) {
    if (each.is_axis) {
      throw InputError(
          fmt::format("{}: a Touchstone file takes its frequencies from --input or from a list, "
                      "and all else has one value",
                      each.parameter->name));
    }
    assign_input(inputs, each);
  }
  const std::vector<OutputColumn> parts =
      expand_output(inputs.request().model(), network.impedance);
  inputs.ask_for(parts);
  inputs.keep_model_notes();
  PointSource source(*options.input, inputs, options.encoding);
  PointFile& file = source.file();
  PointRows rows(file);
  const std::size_t count = rows.parse_all(file, kMaxHeldPoints);
  if (count == 0) throw InputError(file.origin() + ": the file has no rows, and so no frequencies");
  for (std::size_t row = 0; row < count; ++row)
    at_place([&] { return rows.place_of(row); }, [&] { add_row(rows.inputs(), row, network); });

  network.resistance.resize(count);
  network.reactance.resize(count);
  const PointOutput outputs[] = {{parts[0].name, network.resistance.data()},
                                 {parts[1].name, network.reactance.data()}};
  std::vector<std::uint8_t> status(count);
  rows.inputs().evaluate(outputs, status);
  network.status.assign(status.begin(), status.end());
  print_notes(inputs.notes(), options.quiet);
}

}  // namespace

int eval_touchstone(const EvalOptions& options) {
  check_touchstone_flags(options);
  const Model& model = find_model(options.model);
  OnePort network{std::string(model.name), impedance_of_model(model, options)};
  PointInputs inputs(model);
  const std::vector<Assignment> assignments =
      read_assignments(options.assignments, inputs.request());
  if (options.input) {
    read_frequencies(options, assignments, inputs, network);
  } else {
    sweep_frequencies(options, assignments, network);
  }
  print_touchstone(network);
  flush_results();
  return 0;
}

}  // namespace groundsweep::cli
