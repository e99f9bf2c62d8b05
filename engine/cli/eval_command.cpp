#include <fmt/format.h>

#include <algorithm>

#include "engine/catalogue/catalogue.h"
#include "engine/catalogue/columns.h"
#include "engine/cli/eval_columns.h"
#include "engine/cli/eval_file.h"
#include "engine/cli/eval_grid.h"
#include "engine/cli/eval_radials.h"
#include "engine/cli/eval_touchstone.h"
#include "engine/cli/formats.h"
#include "engine/cli/model_commands.h"
#include "engine/cli/plot.h"
#include "engine/cli/point_source.h"
#include "engine/cli/radials.h"
#include "engine/cli/streams.h"
#include "engine/compute/search_notes.h"
#include "engine/error.h"
#include "engine/input/config/sections.h"
#include "engine/output/rows.h"
#include "engine/text/text.h"

namespace groundsweep::cli {
namespace {

std::vector<OutputColumn> chosen_outputs(const Request& inputs, const EvalOptions& options) {
  std::vector<OutputColumn> outputs;
  for (const std::string& name : options.outputs)
    add_output(inputs.model(), trim(name), inputs.unknown(), outputs);
  complete_outputs(inputs.model(), inputs.unknown(), outputs);
  if (options.outputs.empty()) outputs.push_back(find_column(inputs.model(), kStatusName));
  return outputs;
}

void check_flags(const EvalOptions& options, bool is_grid) {
  if (options.plot) chart_file_format(*options.plot);
  if (options.plot && !is_grid && !options.input)
    throw InputError("--plot draws a grid; give an input a range, as in distance=1km..100km");
  if (!options.encoding.empty() && !options.input)
    throw InputError("--encoding is that of a point file, so it needs --input");
}

void print_point(const EvalOptions& options, PointInputs& inputs,
                 std::span<const OutputColumn> outputs, RowFormat format) {
  // The list shows the defaults too. Rows leave them out, so that scripts see only what they gave.
  if (format == RowFormat::kTable) inputs.complete();
  EvalColumns columns;
  columns.add_inputs(inputs, inputs.size(), options.all_inputs);
  for (const OutputColumn& output : outputs) columns.add_output(output);
  const std::vector<ColumnCells> cells = columns.evaluate(inputs, 1);
  if (format == RowFormat::kTable) {
    // A listing has room for these beside the status.
    const bool has_status = std::ranges::count(outputs, Part::kStatus, &OutputColumn::part) > 0;
    const std::string cause = has_status ? inputs.notes().take_topic(kNoSolution) +
                                               inputs.notes().take_topic(kIncompleteSearch)
                                         : "";
    print_notes(inputs.notes(), options.quiet);
    print_results(columns.as_list(cause));
  } else {
    print_notes(inputs.notes(), options.quiet);
    print_results(rows_as_text(format, columns.names(), cells, 1));
  }
  flush_results();
  columns.report_flags(columns.counts());
}

/// A list or a range gives each row of a file once for each of its values.
void assign_inputs(PointInputs& inputs, std::span<const Assignment> assignments) {
  for (const Assignment& each : assignments) {
    if (each.is_axis) {
      inputs.add_list(read_list(each.value, inputs.request(), inputs.notes()));
    } else {
      assign_input(inputs, each);
    }
  }
}

void print_file(const EvalOptions& options, PointFile& file, const EvalColumns& columns) {
  const auto tell = [&] { print_notes(file.inputs().notes(), options.quiet); };
  const StatusCounts counts =
      print_point_file(file, columns, row_format(format_of(options), RowFormat::kCsv), tell);
  flush_results();
  columns.report_flags(counts);
}

}  // namespace

int eval_command(const EvalOptions& options, const std::function<void()>& before_plot) {
  if (format_of(options) == Format::kTouchstone) return eval_touchstone(options);
  PointInputs inputs(find_model(options.model));
  inputs.keep_model_notes();
  if (options.solve) inputs.solve_for(*options.solve);
  const std::vector<OutputColumn> outputs = chosen_outputs(inputs.request(), options);
  inputs.ask_for(outputs);
  const bool has_radials = takes_rows_as_radials(options, inputs.request().model());
  if (has_radials) inputs.offer_remarks(bearing_inputs());
  const std::vector<Assignment> assignments =
      read_assignments(options.assignments, inputs.request());
  const bool is_grid = !options.input && std::ranges::any_of(assignments, &Assignment::is_axis);
  check_flags(options, is_grid);
  if (is_grid) {
    print_grid(options, assignments, outputs, row_format(format_of(options), RowFormat::kCsv),
               before_plot);
    return 0;
  }
  assign_inputs(inputs, assignments);
  if (!options.input) {
    print_point(options, inputs, outputs, row_format(format_of(options), RowFormat::kTable));
    return 0;
  }
  const std::size_t assigned = inputs.size();
  PointSource source(*options.input, inputs, options.encoding);
  EvalColumns columns;
  columns.add_file_columns(source.file(), inputs, outputs);
  columns.add_inputs(inputs, assigned, options.all_inputs);
  for (const OutputColumn& output : outputs) columns.add_output(output);
  if (has_radials) {
    print_radials(options, source.file(), std::move(columns), before_plot);
  } else {
    print_file(options, source.file(), columns);
  }
  return 0;
}

}  // namespace groundsweep::cli
