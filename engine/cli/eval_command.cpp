#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <iostream>
#include <memory>
#include <utility>

#include "engine/catalogue/catalogue.h"
#include "engine/catalogue/columns.h"
#include "engine/cli/model_commands.h"
#include "engine/cli/streams.h"
#include "engine/input/place.h"
#include "engine/input/point_file.h"
#include "engine/input/spellings.h"
#include "engine/input/text.h"
#include "engine/output/rows.h"
#include "engine/output/table.h"

namespace groundsweep::cli {
namespace {

constexpr std::array<std::string_view, 3> kStatusMeanings{
    "good", "outside the method's range of validity", "a requested output is undefined"};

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

/// The columns that `eval` prints, and their cells for the current batch of points.
class EvalColumns {
 public:
  void add_input(const PointInputs& inputs, std::size_t input) {
    const Parameter& parameter = inputs.parameter(input);
    add(std::string(parameter.name), parameter.is_label() ? "" : base_unit(parameter.dimension))
        .input = input;
  }
  void add_passed(const PointFile::Column& column) { add(column.name, "").passed = &column.texts; }
  void add_output(const OutputColumn& column) { add(column.name, column.units); }

  std::vector<std::string> names() const {
    const Names views = names_of(columns_);
    return {views.begin(), views.end()};
  }

  std::vector<RowCells> evaluate(PointInputs& inputs, std::size_t rows) {
    std::vector<PointOutput> outputs;
    for (Column& column : columns_) {
      if (column.input || column.passed != nullptr) continue;
      column.numbers.resize(rows);
      if (column.name != kStatusName) outputs.push_back({column.name, column.numbers.data()});
    }
    status_.resize(rows);
    inputs.evaluate(outputs, status_);
    for (const std::uint8_t status : status_) ++status_counts_[status];

    std::vector<RowCells> cells;
    for (Column& column : columns_) {
      if (column.input) {
        echo(inputs, rows, column);
      } else if (column.passed == nullptr && column.name == kStatusName) {
        column.numbers.assign(status_.begin(), status_.end());
      }
      cells.push_back({column.numbers, column.passed != nullptr ? *column.passed : column.labels});
    }
    return cells;
  }

  /// One point reads best with a line for each column.
  std::string as_list() const {
    TextRows lines;
    for (const Column& column : columns_) {
      std::string_view remark = column.units == "1" ? "" : std::string_view(column.units);
      if (column.name == kStatusName) remark = kStatusMeanings[status_[0]];
      lines.push_back(
          {column.name,
           column.labels.empty() ? table_number(column.numbers[0]) : std::string(column.labels[0]),
           std::string(remark)});
    }
    return align_columns(lines);
  }

  /// So that a flag is not lost on someone who did not ask for `status`.
  void report_flags() const {
    for (std::size_t status = 1; status < status_counts_.size(); ++status) {
      const std::size_t count = status_counts_[status];
      if (count == 0) continue;
      print_message(fmt::format("{} status {}: {}; add status to --outputs to see it",
                                count == 1 ? "1 point has" : fmt::format("{} points have", count),
                                status, kStatusMeanings[status]));
    }
  }

 private:
  struct Column {
    std::string name;
    std::string units;
    std::optional<std::size_t> input = {};
    const std::vector<std::string_view>* passed = nullptr;
    std::vector<double> numbers = {};
    std::vector<std::string_view> labels = {};
  };

  Column& add(std::string name, std::string_view units) {
    return columns_.emplace_back(Column{std::move(name), std::string(units)});
  }

  static void echo(const PointInputs& inputs, std::size_t rows, Column& column) {
    const std::size_t input = *column.input;
    const std::size_t count = inputs.varies(input) ? rows : 1;
    if (inputs.parameter(input).is_label()) {
      column.labels.resize(count);
      for (std::size_t row = 0; row < count; ++row) column.labels[row] = inputs.label(input, row);
    } else {
      column.numbers.resize(count);
      for (std::size_t row = 0; row < count; ++row) column.numbers[row] = inputs.number(input, row);
    }
  }

  std::vector<Column> columns_;
  std::vector<std::uint8_t> status_;
  std::array<std::size_t, kStatusMeanings.size()> status_counts_{};
};

template <class NextBatch>
void print_batches(EvalColumns& columns, PointInputs& inputs, RowFormat format,
                   NextBatch next_batch) {
  RowWriter writer(format, columns.names());
  std::string text;
  while (const std::size_t rows = next_batch()) {
    writer.append(columns.evaluate(inputs, rows), rows, text);
    print_results(text);
    text.clear();
  }
  writer.finish(text);
  print_results(text);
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

  if (as_list) {
    columns.evaluate(inputs, 1);
    print_results(columns.as_list());
  } else if (file) {
    print_batches(columns, inputs, format, [&] { return file->read_batch(); });
  } else {
    print_batches(columns, inputs, format,
                  [rows = std::size_t{1}]() mutable { return std::exchange(rows, 0); });
  }
  flush_results();
  if (!is_output(kStatusName)) columns.report_flags();
  return 0;
}

}  // namespace groundsweep::cli
