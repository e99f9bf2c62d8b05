#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <memory>

#include "engine/catalogue/catalogue.h"
#include "engine/catalogue/columns.h"
#include "engine/cli/eval_columns.h"
#include "engine/cli/eval_file.h"
#include "engine/cli/model_commands.h"
#include "engine/cli/streams.h"
#include "engine/error.h"
#include "engine/input/points/point_file.h"
#include "engine/input/spellings.h"
#include "engine/output/rows.h"
#include "engine/text/text.h"

namespace groundsweep::cli {
namespace {

RowFormat chosen_format(const EvalOptions& options) {
  if (!options.format) return options.input ? RowFormat::kCsv : RowFormat::kTable;
  return static_cast<RowFormat>(parse_name(*options.format, {"table", "csv", "json"}, "format"));
}

std::vector<std::string> chosen_outputs(const Model& model, const EvalOptions& options) {
  std::vector<std::string> outputs;
  for (const std::string& name : options.outputs) add_output(model, trim(name), outputs);
  if (outputs.empty()) {
    outputs = default_columns(model);
    outputs.emplace_back(kStatusName);
  }
  return outputs;
}

void assign_input(PointInputs& inputs, std::string_view assignment) {
  const std::size_t equals = assignment.find('=');
  if (equals == std::string_view::npos) {
    throw InputError(fmt::format(
        "{} is not INPUT=VALUE; write frequency=1MHz without spaces, and --input before a file",
        in_quotes(assignment)));
  }
  inputs.set_text(trim(assignment.substr(0, equals)), assignment.substr(equals + 1));
}

void print_point(EvalColumns& columns, PointInputs& inputs, RowFormat format) {
  const std::vector<ColumnCells> cells = columns.evaluate(inputs, 1);
  if (format == RowFormat::kTable) return print_results(columns.as_list());
  RowWriter writer(format, columns.names());
  std::string text;
  writer.append(cells, 1, text);
  writer.finish(text);
  print_results(text);
}

/// So that a flag is not lost on someone who did not ask for `status`.
void report_flags(const StatusCounts& counts) {
  for (std::size_t status = 1; status < counts.size(); ++status) {
    const std::size_t count = counts[status];
    if (count == 0) continue;
    print_message(fmt::format("{} status {}: {}; add status to --outputs to see it",
                              count == 1 ? "1 point has" : fmt::format("{} points have", count),
                              status, kStatusMeanings[status]));
  }
}

}  // namespace

int eval_command(const EvalOptions& options) {
  const Model& model = find_model(options.model);
  const RowFormat format = chosen_format(options);
  const std::vector<std::string> outputs = chosen_outputs(model, options);
  const auto is_output = [&](std::string_view name) {
    return std::find(outputs.begin(), outputs.end(), name) != outputs.end();
  };
  PointInputs inputs(model);
  for (const std::string& assignment : options.assignments) assign_input(inputs, assignment);

  EvalColumns columns;
  std::unique_ptr<std::istream> stream;
  std::optional<PointFile> file;
  if (options.input) {
    if (*options.input != "-") stream = open_text_file(*options.input);
    file.emplace(stream ? *stream : std::cin, stream ? *options.input : "stdin", inputs);
    for (const std::string& note : file->notes()) print_message(note);
    for (const PointFile::Column& column : file->columns()) {
      if (column.input) {
        columns.add_input(inputs, *column.input);
      } else if (!is_output(column.name)) {
        columns.add_passed(column);
      }
    }
  }
  inputs.complete();
  // The list shows the defaults too. Rows leave them out, so that scripts see only what they gave.
  const bool as_list = !file && format == RowFormat::kTable;
  const std::size_t echoed = as_list ? inputs.size() : options.assignments.size();
  for (std::size_t input = 0; input < echoed; ++input) columns.add_input(inputs, input);
  for (const std::string& name : outputs) columns.add_output(find_column(model, name));

  if (!file) print_point(columns, inputs, format);
  const StatusCounts counts = file ? print_point_file(*file, columns, format) : columns.counts();
  flush_results();
  if (!is_output(kStatusName)) report_flags(counts);
  return 0;
}

}  // namespace groundsweep::cli
