#include "engine/cli/eval_columns.h"

#include <utility>

#include "engine/output/table.h"

namespace groundsweep::cli {

EvalColumns::Column& EvalColumns::add(std::string name, std::string_view units) {
  return columns_.emplace_back(Column{std::move(name), std::string(units)});
}

void EvalColumns::add_input(const PointInputs& inputs, std::size_t input) {
  const Parameter& parameter = inputs.parameter(input);
  add(std::string(parameter.name), parameter.is_label() ? "" : base_unit(parameter.dimension))
      .input = input;
}

std::vector<std::string> EvalColumns::names() const {
  const Names views = names_of(columns_);
  return {views.begin(), views.end()};
}

void EvalColumns::echo(const PointInputs& inputs, std::size_t rows, Column& column) {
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

std::vector<ColumnCells> EvalColumns::evaluate(PointInputs& inputs, std::size_t rows,
                                               const PointRows* source) {
  std::vector<PointOutput> outputs;
  for (Column& column : columns_) {
    if (column.input || column.passed != nullptr) continue;
    column.numbers.resize(rows);
    if (column.name != kStatusName) outputs.push_back({column.name, column.numbers.data()});
  }
  status_.resize(rows);
  inputs.evaluate(outputs, status_);
  for (const std::uint8_t status : status_) ++counts_[status];

  std::vector<ColumnCells> cells;
  for (Column& column : columns_) {
    if (column.passed != nullptr) {
      cells.push_back({.texts = source->texts(*column.passed)});
      continue;
    }
    if (column.input) echo(inputs, rows, column);
    if (column.name == kStatusName) column.numbers.assign(status_.begin(), status_.end());
    cells.push_back({column.numbers, column.labels});
  }
  return cells;
}

std::string EvalColumns::as_list() const {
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

}  // namespace groundsweep::cli
