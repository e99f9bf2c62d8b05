// Writes rows of numbers and text as CSV, as JSON or as a table for the eye, a batch at a time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "engine/output/cells.h"

namespace groundsweep {

enum class RowFormat : std::uint8_t { kTable, kCsv, kJson };

class RowWriter {
 public:
  RowWriter(RowFormat format, std::vector<std::string> names);

  /// Appends the rows to `out`, after the header if they are the first.
  void append(std::span<const ColumnCells> columns, std::size_t rows, std::string& out);

  /// The two halves of `append`, for a batch that is not empty. The second may run first, on any
  /// thread, except in a table, which takes its widths from its first batch.
  void append_lead(std::span<const ColumnCells> columns, std::string& out);
  void append_rows(std::span<const ColumnCells> columns, std::size_t rows, std::string& out) const;

  /// Appends what closes the output.
  void finish(std::string& out);

 private:
  void start(std::span<const ColumnCells> columns, std::string& out);

  RowFormat format_;
  std::vector<std::string> names_;
  std::vector<std::string> prefixes_;  ///< What goes before each cell.
  std::vector<std::size_t> widths_;    ///< Of a table, from its first batch.
  bool started_ = false;
};

/// All the rows at once.
std::string rows_as_text(RowFormat format, std::vector<std::string> names,
                         std::span<const ColumnCells> columns, std::size_t rows);

}  // namespace groundsweep
