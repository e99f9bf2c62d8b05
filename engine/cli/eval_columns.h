// The columns that `eval` prints, and their cells for a batch of points.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/catalogue/columns.h"
#include "engine/input/points/point_rows.h"
#include "engine/output/cells.h"

namespace groundsweep::cli {

inline constexpr std::array<std::string_view, 3> kStatusMeanings{
    "good", "outside the method's range of validity", "a requested output is undefined"};

using StatusCounts = std::array<std::size_t, kStatusMeanings.size()>;

class EvalColumns {
 public:
  void add_input(const PointInputs& inputs, std::size_t input);
  void add_passed(const PointFile::Column& column) { add(column.name, "").passed = &column; }
  void add_output(const OutputColumn& column) { add(column.name, column.units); }

  std::vector<std::string> names() const;

  /// The cells last until the next call. `source` has those that are passed through.
  std::vector<ColumnCells> evaluate(PointInputs& inputs, std::size_t rows,
                                    const PointRows* source = nullptr);

  /// The first point of the batch, with a line for each column.
  std::string as_list() const;

  /// Over all batches so far.
  const StatusCounts& counts() const { return counts_; }

 private:
  struct Column {
    std::string name;
    std::string units;
    std::optional<std::size_t> input = {};
    const PointFile::Column* passed = nullptr;
    std::vector<double> numbers = {};
    std::vector<std::string_view> labels = {};
  };

  Column& add(std::string name, std::string_view units);
  static void echo(const PointInputs& inputs, std::size_t rows, Column& column);

  std::vector<Column> columns_;
  std::vector<std::uint8_t> status_;
  StatusCounts counts_{};
};

}  // namespace groundsweep::cli
