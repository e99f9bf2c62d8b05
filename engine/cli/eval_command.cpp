#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <memory>

#include "engine/catalogue/catalogue.h"
#include "engine/catalogue/columns.h"
#include "engine/catalogue/spellings.h"
#include "engine/cli/eval_columns.h"
#include "engine/cli/eval_file.h"
#include "engine/cli/eval_grid.h"
#include "engine/cli/model_commands.h"
#include "engine/cli/plot.h"
#include "engine/cli/streams.h"
#include "engine/compute/search_notes.h"
#include "engine/error.h"
#include "engine/input/points/point_file.h"
#include "engine/output/rows.h"
#include "engine/quantity/doubts.h"
#include "engine/text/text.h"

namespace groundsweep::cli {
namespace {

RowFormat chosen_format(const EvalOptions& options, bool one_point) {
  if (!options.format) return one_point ? RowFormat::kTable : RowFormat::kCsv;
  return static_cast<RowFormat>(parse_name(*options.format, {"table", "csv", "json"}, "format"));
}

std::vector<OutputColumn> chosen_outputs(const Request& inputs, const EvalOptions& options) {
  std::vector<OutputColumn> outputs;
  for (const std::string& name : options.outputs)
    add_output(inputs.model(), trim(name), inputs.unknown(), outputs);
  complete_outputs(inputs.model(), inputs.unknown(), outputs);
  if (options.outputs.empty()) outputs.push_back(find_column(inputs.model(), kStatusName));
  return outputs;
}

void check_flags(const EvalOptions& options, const Assignment* axis) {
  if (axis != nullptr && options.input) {
    throw InputError(fmt::format(
        "{}: a list or a range cannot go with --input; give one value, or a column in the file",
        axis->parameter->name));
  }
  if (options.plot) chart_file_format(*options.plot);
  if (options.plot && axis == nullptr)
    throw InputError("--plot draws a grid; give an input a range, as in distance=1km..100km");
  if (!options.encoding.empty() && !options.input)
    throw InputError("--encoding is that of a point file, so it needs --input");
}

void assign_input(PointInputs& inputs, const Assignment& assignment) {
  const Parameter& parameter = *assignment.parameter;
  const std::string& text = assignment.value.text;
  inputs.set_text(parameter.name, text);
  if (!parameter.is_label() && &parameter != inputs.request().unknown())
    note_comma(text, parse_number(text, parameter), parameter, inputs.notes());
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
    RowWriter writer(format, columns.names());
    std::string text;
    writer.append(cells, 1, text);
    writer.finish(text);
    print_results(text);
  }
  flush_results();
  columns.report_flags(columns.counts());
}

void print_file(const EvalOptions& options, const std::string& path, PointInputs& inputs,
                std::span<const OutputColumn> outputs, RowFormat format) {
  const std::size_t assigned = inputs.size();
  const std::unique_ptr<std::istream> stream = path == "-" ? nullptr : open_text_file(path);
  PointFile file(stream ? *stream : std::cin, stream ? path : "stdin", inputs, options.encoding);
  EvalColumns columns;
  std::vector<std::string> replaced;
  for (const PointFile::Column& column : file.columns()) {
    if (column.input) {
      columns.add_input(inputs, *column.input);
    } else if (std::ranges::count(outputs, column.name, &OutputColumn::heading) == 0) {
      columns.add_passed(column);
    } else {
      replaced.push_back(in_quotes(column.name));
    }
  }
  if (!replaced.empty()) {
    inputs.notes().add(
        fmt::format("the file's own {} {} replaced by the output of the same name; to keep both, "
                    "head the file's otherwise",
                    join_names({replaced.begin(), replaced.end()}, "and"),
                    replaced.size() > 1 ? "are each" : "is"));
  }
  columns.add_inputs(inputs, assigned, options.all_inputs);
  for (const OutputColumn& output : outputs) columns.add_output(output);
  const auto tell = [&] { print_notes(inputs.notes(), options.quiet); };
  const StatusCounts counts = print_point_file(file, columns, format, tell);
  flush_results();
  columns.report_flags(counts);
}

}  // namespace

int eval_command(const EvalOptions& options, const std::function<void()>& before_plot) {
  PointInputs inputs(find_model(options.model));
  inputs.keep_model_notes();
  if (options.solve) inputs.solve_for(*options.solve);
  const std::vector<OutputColumn> outputs = chosen_outputs(inputs.request(), options);
  const std::vector<Assignment> assignments =
      read_assignments(options.assignments, inputs.request());
  const auto axis = std::ranges::find_if(assignments, &Assignment::is_axis);
  const bool is_grid = axis != assignments.end();
  check_flags(options, is_grid ? &*axis : nullptr);
  const RowFormat format = chosen_format(options, !is_grid && !options.input);
  if (is_grid) {
    print_grid(options, assignments, outputs, format, before_plot);
    return 0;
  }
  for (const Assignment& assignment : assignments) assign_input(inputs, assignment);
  if (options.input) {
    print_file(options, *options.input, inputs, outputs, format);
  } else {
    print_point(options, inputs, outputs, format);
  }
  return 0;
}

}  // namespace groundsweep::cli
