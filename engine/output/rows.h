// Writes rows of numbers and text as CSV, as JSON or as a table for the eye, a batch at a time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace groundsweep {

enum class RowFormat : std::uint8_t { kTable, kCsv, kJson };

/// A column over one batch: numbers or texts, with one for each row or one for all.
struct RowCells {
  std::span<const double> numbers = {};
  std::span<const std::string_view> texts = {};
};

class RowWriter {
 public:
  RowWriter(RowFormat format, std::vector<std::string> names);

  /// Appends the rows to `out`, after the header if they are the first.
  void append(std::span<const RowCells> columns, std::size_t rows, std::string& out);

  /// Appends what closes the output.
  void finish(std::string& out);

 private:
  void start(std::span<const RowCells> columns, std::string& out);
  void append_cell(const RowCells& cells, std::size_t column, std::size_t row,
                   std::string& out) const;

  RowFormat format_;
  std::vector<std::string> names_;
  std::vector<std::string> prefixes_;  ///< What goes before each cell.
  std::vector<std::size_t> widths_;    ///< Of a table, from its first batch.
  bool started_ = false;
};

}  // namespace groundsweep
