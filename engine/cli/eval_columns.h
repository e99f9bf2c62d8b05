// The columns that `eval` prints, and their cells for a batch of points.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/catalogue/columns.h"
#include "engine/input/points/point_rows.h"
#include "engine/output/cells.h"

namespace groundsweep::cli {

using StatusCounts = std::array<std::size_t, kernels::kUndefined + 1>;

class EvalColumns {
 public:
  using Compute = std::function<void(std::span<const PointOutput>, std::span<std::uint8_t> status)>;

  void add_input(const PointInputs& inputs, std::size_t input);
  /// Completes the inputs, and adds the first `given` of them. With `all`, it then adds every other
  /// that is used and has no column yet.
  void add_inputs(PointInputs& inputs, std::size_t given, bool all);
  /// All but those whose place one of the outputs will take.
  void add_file_columns(const PointFile& file, const PointInputs& inputs,
                        std::span<const OutputColumn> outputs);
  /// It takes the place of a target with the same heading.
  void add_output(const OutputColumn& column);

  /// One that is made from the cells of the last batch. Returns its own.
  ColumnCells add_numbers(std::string name, std::vector<double> numbers);

  /// A column that is passed through gets a prefix if an input has its name.
  std::vector<std::string> names() const;

  /// The cells last until the next call. `source` has those that are passed through.
  std::vector<ColumnCells> cells(const PointInputs& inputs, std::size_t rows,
                                 const Compute& compute, const PointRows* source = nullptr);
  /// The same, with each point computed on its own.
  std::vector<ColumnCells> evaluate(PointInputs& inputs, std::size_t rows,
                                    const PointRows* source = nullptr);

  /// The first point of the batch, with a line for each column. A `cause` of its status takes the
  /// place of that status's usual meaning.
  std::string as_list(std::string_view cause) const;

  // Of the last batch.
  /// In base units. NaN if nothing is solved for.
  double solution(std::size_t row) const;
  std::span<const std::uint8_t> status() const { return status_; }

  /// Over all batches so far.
  const StatusCounts& counts() const { return counts_; }
  /// So that a flag is not lost on someone who did not ask for `status`.
  void report_flags(const StatusCounts& counts) const;

 private:
  struct Column {
    std::string name;
    std::string units;
    // It is at most one of these four.
    std::optional<std::size_t> input = {};
    const Condition* material_default = nullptr;
    const PointFile::Column* passed = nullptr;
    std::optional<OutputColumn> output = {};

    std::vector<double> numbers = {};
    std::vector<std::string_view> labels = {};

    bool is(Part part) const { return output && output->part == part; }
  };

  Column& add(std::string name, std::string_view units);
  void echo(const PointInputs& inputs, std::size_t input, std::size_t rows, Column& column) const;

  std::vector<Column> columns_;
  std::vector<std::uint8_t> status_;
  StatusCounts counts_{};
};

}  // namespace groundsweep::cli
