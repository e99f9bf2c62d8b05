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

/// Gives the points of a grid to PointInputs, so that its rows are those of any other points.
class GridRows {
 public:
  GridRows(const Config& config, std::span<const Assignment> assignments)
      : config_(config), inputs_(*config.model), index_(config.axes.size()) {
    if (config.search) inputs_.solve_for(config.unknown()->name);
    for (const Assignment& each : assignments) {
      if (each.is_axis) {
        axis_inputs_.push_back(inputs_.add_column(each.parameter->name));
        shape_.push_back(config.axes[shape_.size()].size());
      } else {
        inputs_.set_text(each.parameter->name, each.value.text);
      }
    }
  }

  PointInputs& inputs() { return inputs_; }

  void take_next(std::size_t rows) {
    inputs_.clear_columns();
    for (std::size_t row = 0; row < rows; ++row, next_index(index_, shape_)) {
      for (std::size_t i = 0; i < index_.size(); ++i) {
        const Setting& axis = config_.axes[i];
        if (axis.labels.empty()) {
          inputs_.append(axis_inputs_[i], Quantity{axis.numbers[index_[i]], axis.in_wavelengths()});
        } else {
          inputs_.append(axis_inputs_[i], axis.labels[index_[i]]);
        }
      }
    }
  }

 private:
  const Config& config_;
  PointInputs inputs_;
  std::vector<std::size_t> axis_inputs_;
  Extents index_, shape_;
};

void print_rows(const EvalOptions& options, const Config& config, GridRows& rows,
                std::span<const OutputColumn> outputs, const GridValues& values, RowFormat format) {
  constexpr std::size_t kRowsPerPrint = 4096;
  EvalColumns columns;
  columns.add_inputs(rows.inputs(), rows.inputs().size(), options.all_inputs);
  for (const OutputColumn& output : outputs) columns.add_output(output);
  RowWriter writer(format, columns.names());
  std::string text;
  const std::span<const std::uint8_t> status = values.status();
  for (std::size_t first = 0; first < status.size(); first += kRowsPerPrint) {
    const std::size_t count = std::min(kRowsPerPrint, status.size() - first);
    rows.take_next(count);
    const auto copy = [&](std::span<const PointOutput> wanted, std::span<std::uint8_t> flags) {
      for (const PointOutput& output : wanted) {
        const auto stored = std::ranges::find(config.outputs, output.name, &OutputColumn::heading);
        std::copy_n(&values.output(stored - config.outputs.begin())[first], count, output.values);
      }
      std::copy_n(&status[first], count, flags.begin());
    };
    writer.append(columns.cells(rows.inputs(), count, copy), count, text);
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
    for (const char* name : {"field_strength", "e_total", is_pattern ? "gain" : "swr"}) {
      if (std::ranges::count(config.outputs, name, &OutputColumn::name) > 0) return name;
    }
    return config.outputs[0].name;
  }
  if (config.outputs.size() > 1 && chart_file_format(*options.plot) != "pdf" && !options.quiet) {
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
  GridRows rows(config, assignments);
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
  print_rows(options, config, rows, outputs, values, format);
  if (!atlas) return;
  const std::string output = output_to_draw(options, config);
  before_plot();
  plot_into_file(*atlas, config, output, *options.plot);
}

}  // namespace groundsweep::cli
