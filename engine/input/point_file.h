// Streams the rows of a point file into a model's inputs.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/input/layout.h"
#include "engine/input/point_inputs.h"
#include "engine/input/records.h"
#include "engine/input/text_reader.h"

namespace groundsweep {

class PointFile {
 public:
  struct Column {
    std::string name;                     ///< An input's own name, or else the heading.
    std::optional<std::size_t> input;     ///< Index in PointInputs. Else it is passed through.
    std::vector<std::string_view> texts;  ///< The batch's cells, if it is passed through.
    std::size_t position = 0;             ///< In a row.
    NumberStyle style;
  };

  /// Reads the header, adds its inputs to those already in `inputs`, and completes them.
  /// Throws InputError.
  PointFile(std::istream& stream, std::string origin, PointInputs& inputs);

  /// Replaces the last batch of rows with the next, and returns their number: 0 at the end.
  /// Throws InputError, which names the row and column of a bad cell.
  std::size_t read_batch();

  const std::vector<Column>& columns() const { return columns_; }

  /// For the user to see: each column that looks like a misspelt input whose default was taken.
  const std::vector<std::string>& notes() const { return notes_; }

 private:
  void name_columns();
  void name_input(Column& column);
  void complete_inputs();
  std::string near_miss(const Names& wanted) const;
  bool refill();
  bool is_comment(std::string_view row) const;
  void check_shape(std::string_view row) const;
  void take_cells();
  std::string_view with_decimal_point(std::string_view cell);
  std::string place() const;
  std::string place(std::size_t position) const;

  std::string origin_;
  PointInputs& inputs_;
  TextReader reader_;
  std::string text_;
  std::size_t next_ = 0;  ///< In `text_`.
  std::size_t line_ = 1;
  std::size_t row_ = 1;  ///< As a spreadsheet counts: a cell may span lines.
  PointFileLayout layout_;
  RecordSplitter splitter_{','};
  std::vector<Column> columns_;
  std::vector<std::size_t> unnamed_;  ///< Positions with no heading, and no values so far.
  std::vector<std::string> notes_;
};

}  // namespace groundsweep
