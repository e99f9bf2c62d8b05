// Reads a point file's header, and streams its rows in blocks for PointRows.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "engine/input/points/label_cells.h"
#include "engine/input/points/layout.h"
#include "engine/input/points/point_inputs.h"
#include "engine/input/text_reader.h"

namespace groundsweep {

struct RowPlace {
  std::size_t line = 1;
  std::size_t row = 1;  ///< As a spreadsheet counts: a cell may span lines.
};

/// Whole rows, as UTF-8.
struct RowBlock {
  std::string text;
  RowPlace start;
};

class PointFile {
 public:
  struct Column {
    std::string name;                  ///< An input's own name, or else the heading.
    std::optional<std::size_t> input;  ///< Index in PointInputs. Else it is passed through.
    std::size_t position = 0;          ///< In a row.
    NumberStyle style;
    std::optional<LabelCells> label_cells;
    /// Of paths: the position of a column of profiles, for the rows where this one is empty.
    std::optional<std::size_t> alternative;
  };

  /// Reads the header, adds its inputs to those already in `inputs`, and completes them.
  /// Its notes go there too. An empty encoding is detected. Throws InputError.
  PointFile(std::istream& stream, std::string origin, PointInputs& inputs,
            const std::string& encoding = "");

  /// Returns false at the end. It changes nothing that the const members read. Throws InputError.
  bool read_block(RowBlock& block);

  const std::string& origin() const { return origin_; }
  const PointInputs& inputs() const { return inputs_; }
  const PointFileLayout& layout() const { return layout_; }
  const std::vector<Column>& columns() const { return columns_; }
  /// Positions with no heading, and no values in the first rows.
  const std::vector<std::size_t>& unnamed() const { return unnamed_; }

  /// "points.csv:7: row 7", and the same with a column.
  std::string place(RowPlace at) const;
  std::string place(RowPlace at, std::size_t position) const;

 private:
  void name_columns(std::span<const ColumnContents> contents);
  void name_input(Column& column);
  void complete_inputs(std::span<const ColumnContents> contents);
  bool refill();
  std::size_t measure_block();

  std::string origin_;
  PointInputs& inputs_;
  TextReader reader_;
  std::string text_;
  std::size_t next_ = 0;  ///< In `text_`.
  RowPlace at_;
  PointFileLayout layout_;
  std::vector<Column> columns_;
  std::vector<std::size_t> unnamed_;
  std::vector<std::size_t> listed_lines_;  ///< As ListedPoint::lines. Empty for a table.
};

}  // namespace groundsweep
