#include "engine/cli/eval_columns.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/cli/streams.h"
#include "engine/output/table.h"
#include "engine/place.h"

namespace groundsweep::cli {
namespace {

constexpr std::array<std::string_view, 3> kStatusMeanings{
    "good", "outside the method's range of validity", "a requested output is undefined"};

}  // namespace

EvalColumns::Column& EvalColumns::add(std::string name, std::string_view units) {
  return columns_.emplace_back(Column{std::move(name), std::string(units)});
}

void EvalColumns::add_input(const PointInputs& inputs, std::size_t input) {
  const Parameter& parameter = inputs.parameter(input);
  add(std::string(parameter.name), parameter.units()).input = input;
}

void EvalColumns::add_inputs(PointInputs& inputs, std::size_t given, bool all) {
  inputs.complete(all);
  for (std::size_t input = 0; input < (all ? inputs.size() : given); ++input) {
    if (std::ranges::count(columns_, std::optional(input), &Column::input) == 0)
      add_input(inputs, input);
  }
  if (!all || !inputs.request().has("material")) return;
  for (const Condition& condition : kConditions) {
    if (!inputs.request().has(condition.input.name))
      add(std::string(condition.input.name), units_of(condition.input)).material_default =
          &condition;
  }
}

void EvalColumns::add_file_columns(const PointFile& file, const PointInputs& inputs,
                                   std::span<const OutputColumn> outputs) {
  std::vector<std::string> replaced;
  for (const PointFile::Column& column : file.columns()) {
    if (column.input) {
      add_input(inputs, *column.input);
    } else if (std::ranges::count(outputs, column.name, &OutputColumn::heading) == 0) {
      add(column.name, "").passed = &column;
    } else {
      replaced.push_back(in_quotes(column.name));
    }
  }
  if (replaced.empty()) return;
  inputs.notes().add(
      fmt::format("the file's own {} {} replaced by the output of the same name; to keep both, "
                  "head the file's otherwise",
                  join_names({replaced.begin(), replaced.end()}, "and"),
                  replaced.size() > 1 ? "are each" : "is"));
}

ColumnCells EvalColumns::add_numbers(std::string name, std::vector<double> numbers) {
  return {add(std::move(name), "").numbers = std::move(numbers)};
}

void EvalColumns::add_output(const OutputColumn& column) {
  std::erase_if(columns_,
                [&](const Column& other) { return other.input && other.name == column.heading; });
  add(column.heading, column.units).output = column;
}

std::vector<std::string> EvalColumns::names() const {
  std::vector<std::string> all;
  for (const Column& column : columns_) {
    const auto is_ours = [&](const Column& other) {
      return other.passed == nullptr && other.name == column.name;
    };
    const bool clashes = column.passed != nullptr && std::ranges::any_of(columns_, is_ours);
    all.push_back(clashes ? "file_" + column.name : column.name);
  }
  return all;
}

double EvalColumns::solution(std::size_t row) const {
  for (const Column& column : columns_) {
    if (!column.output || column.output->part != Part::kSolution) continue;
    double value = column.numbers[row];
    if (const Unit* chosen = column.output->chosen_unit)
      convert_units({&value, 1}, *chosen, *column.output->own_unit);
    return value;
  }
  return kernels::kNaN;
}

void EvalColumns::echo(const PointInputs& inputs, std::size_t input, std::size_t rows,
                       Column& column) const {
  const std::size_t count = inputs.varies(input) ? rows : 1;
  if (inputs.parameter(input).is_label()) {
    column.labels.assign(count, "");
    for (std::size_t row = 0; row < count; ++row) {
      // A profile that stood in for a path has a column of its own.
      const Label& label = inputs.meaning(input, row);
      if (label.is_profile() == inputs.parameter(input).is_profile())
        column.labels[row] = label.name;
    }
    return;
  }
  const bool solves = inputs.request().unknown() != nullptr;
  column.numbers.resize(count);
  for (std::size_t row = 0; row < count; ++row)
    column.numbers[row] = inputs.number(input, row, solves ? solution(row) : kernels::kNaN);
}

std::vector<ColumnCells> EvalColumns::cells(const PointInputs& inputs, std::size_t rows,
                                            const Compute& compute, const PointRows* source) {
  std::vector<PointOutput> outputs;
  for (Column& column : columns_) {
    if (!column.output || column.is(Part::kStatus)) continue;
    column.numbers.resize(rows);
    outputs.push_back({column.name, column.numbers.data()});
  }
  status_.resize(rows);
  compute(outputs, status_);
  for (const std::uint8_t status : status_) ++counts_[status];

  std::vector<ColumnCells> all;
  for (Column& column : columns_) {
    if (column.passed != nullptr) {
      all.push_back({.texts = source->texts(*column.passed)});
      continue;
    }
    if (column.input) echo(inputs, *column.input, rows, column);
    if (column.material_default != nullptr) {
      column.numbers.resize(rows);
      for (std::size_t row = 0; row < rows; ++row)
        column.numbers[row] = inputs.base(row)->conditions.*column.material_default->member;
    }
    if (column.is(Part::kStatus)) column.numbers.assign(status_.begin(), status_.end());
    all.push_back({column.numbers, column.labels});
  }
  return all;
}

std::vector<ColumnCells> EvalColumns::evaluate(PointInputs& inputs, std::size_t rows,
                                               const PointRows* source) {
  const auto place = [&] {
    const std::size_t point = source != nullptr ? inputs.first_refused(rows) : rows;
    return point < rows ? source->place_of(point) : "";
  };
  const auto compute = [&](auto outputs, auto status) {
    at_place(place, [&] { inputs.evaluate(outputs, status); });
  };
  return cells(inputs, rows, compute, source);
}

std::string EvalColumns::as_list(std::string_view cause) const {
  TextRows lines;
  for (const Column& column : columns_) {
    std::string remark = column.units == "1" ? "" : column.units;
    if (column.is(Part::kStatus)) remark = cause.empty() ? kStatusMeanings[status_[0]] : cause;
    lines.push_back(
        {column.name,
         column.labels.empty() ? table_number(column.numbers[0]) : std::string(column.labels[0]),
         remark});
  }
  return align_columns(lines);
}

void EvalColumns::report_flags(const StatusCounts& counts) const {
  if (std::ranges::any_of(columns_, [](const Column& each) { return each.is(Part::kStatus); }))
    return;
  for (std::size_t status = 1; status < counts.size(); ++status) {
    const std::size_t count = counts[status];
    if (count == 0) continue;
    print_message(fmt::format("{} status {}: {}; add status to --outputs to see it",
                              count == 1 ? "1 point has" : fmt::format("{} points have", count),
                              status, kStatusMeanings[status]));
  }
}

}  // namespace groundsweep::cli
