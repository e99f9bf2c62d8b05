#include "engine/cli/eval_grid.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "engine/catalogue/catalogue.h"
#include "engine/cli/plot.h"
#include "engine/cli/streams.h"
#include "engine/sweep/in_memory.h"
#include "engine/sweep/sweep_notes.h"

namespace groundsweep::cli {
namespace {

Config grid_config(const EvalOptions& options, std::span<const Assignment> assignments,
                   std::span<const OutputColumn> outputs) {
  SweepArguments arguments{options.model, options.solve};
  for (const Assignment& each : assignments)
    (each.is_axis ? arguments.axes : arguments.fixed).push_back(each.value);
  for (const OutputColumn& output : outputs) {
    if (output.part != Part::kStatus) arguments.outputs.push_back(output.heading);
  }
  // `status` alone is that of the model's first output.
  if (arguments.outputs.empty())
    arguments.outputs.push_back(output_columns(find_model(options.model))[0].name);
  return config_of_arguments(std::move(arguments));
}

/// The inputs in the order of the arguments, so that a grid's rows are those of any other points.
PointInputs inputs_of_rows(const Plan& plan, std::span<const Assignment> assignments) {
  const Config& config = plan.config();
  PointInputs inputs(*config.model);
  if (config.search) inputs.solve_for(config.unknown()->name);
  inputs.ask_for(config.outputs);
  std::size_t repeats = plan.points();
  auto axis = config.axes.begin(), fixed = config.fixed.begin();
  for (const Assignment& each : assignments) {
    if (each.parameter == config.unknown()) continue;
    const Setting& setting = each.is_axis ? *axis++ : *fixed++;
    inputs.add_setting(setting, repeats /= setting.size());
  }
  return inputs;
}

void print_rows(const EvalOptions& options, const Config& config, PointInputs inputs,
                std::span<const OutputColumn> outputs, const GridValues& values, RowFormat format) {
  constexpr std::size_t kRowsPerPrint = 4096;
  EvalColumns columns;
  columns.add_inputs(inputs, inputs.size(), options.all_inputs);
  for (const OutputColumn& output : outputs) columns.add_output(output);
  RowWriter writer(format, columns.names());
  std::string text;
  const std::span<const std::uint8_t> status = values.status();
  for (std::size_t first = 0; first < status.size(); first += kRowsPerPrint) {
    const std::size_t count = std::min(kRowsPerPrint, status.size() - first);
    inputs.start_at(first);
    const auto copy = [&](std::span<const PointOutput> wanted, std::span<std::uint8_t> flags) {
      for (const PointOutput& output : wanted) {
        const auto stored = std::ranges::find(config.outputs, output.name, &OutputColumn::heading);
        std::copy_n(&values.output(stored - config.outputs.begin())[first], count, output.values);
      }
      std::copy_n(&status[first], count, flags.begin());
    };
    writer.append(columns.cells(inputs, count, copy), count, text);
    print_results(std::exchange(text, {}));
  }
  writer.finish(text);
  print_results(text);
  flush_results();
  columns.report_flags(columns.counts());
}

/// The first that was asked for, or else the one that people come for.
std::string output_to_draw(const EvalOptions& options, const Config& config) {
  if (options.outputs.empty()) {
    const auto is_angle = [](const Setting& axis) { return axis.units == "deg"; };
    const bool is_pattern = std::ranges::any_of(config.axes, is_angle);
    const auto rank = [&](const OutputColumn& column) {
      const Drawn drawn = column.output == nullptr ? Drawn::kOnRequest : column.output->drawn;
      return drawn == Drawn::kAlongAnAngle && !is_pattern ? Drawn::kOnRequest : drawn;
    };
    return std::ranges::max_element(config.outputs, {}, rank)->name;
  }
  const std::string format = chart_file_format(*options.plot);
  if (config.outputs.size() > 1 && format != "pdf" && format != "html" && !options.quiet) {
    print_note(fmt::format("the picture shows only {}; a PDF has a page for each output",
                           config.outputs[0].name));
  }
  return config.outputs[0].name;
}

}  // namespace

void print_grid(const EvalOptions& options, std::span<const Assignment> assignments,
                std::span<const OutputColumn> outputs, RowFormat format,
                const std::function<void()>& before_plot) {
  const Config config = grid_config(options, assignments, outputs);
  const Plan plan(config);
  check_fits_in_memory(plan);
  if (options.plot) check_fits_an_atlas(config);

  print_notes(sweep_notes(config), options.quiet);

  GridValues values(plan);
  const RecordSink keep = [&](std::span<const std::byte> record) { values.add(record); };
  const Monitor never_stopped;
  std::optional<File> atlas;
  if (options.plot) {
    atlas.emplace(atlas_in_memory(plan, 0, never_stopped, keep));
  } else {
    compute_tiles({.plan = plan, .shard = {}}, never_stopped, keep);
  }
  print_notes(*config.notes, options.quiet);
  print_rows(options, config, inputs_of_rows(plan, assignments), outputs, values, format);
  if (!atlas) return;
  const std::string output = output_to_draw(options, config);
  before_plot();
  plot_into_file(*atlas, config, output, *options.plot);
}

}  // namespace groundsweep::cli
