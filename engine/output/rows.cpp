#include "engine/output/rows.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "engine/output/csv.h"
#include "engine/output/json.h"
#include "engine/output/table.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

std::string table_cell(const ColumnCells& cells, std::size_t row) {
  return cells.texts.empty() ? table_number(cells.numbers[row]) : table_text(cells.texts[row]);
}

void append_right_aligned(std::string& out, std::string_view text, std::size_t width) {
  out.append(width - std::min(width, display_width(text)), ' ');
  out += text;
}

/// Most readers of JSON keep only one of two equal keys, so a repeat gets a number.
std::vector<std::string> distinct_keys(const std::vector<std::string>& names) {
  std::set<std::string> taken(names.begin(), names.end());
  std::set<std::string> seen;
  std::vector<std::string> keys;
  for (const std::string& name : names) {
    std::string key = name;
    if (!seen.insert(name).second) {
      for (int n = 2; !taken.insert(key).second; ++n) key = fmt::format("{}_{}", name, n);
    }
    keys.push_back(std::move(key));
  }
  return keys;
}

}  // namespace

RowWriter::RowWriter(RowFormat format, std::vector<std::string> names)
    : format_(format), names_(std::move(names)), prefixes_(names_.size()), widths_(names_.size()) {
  if (format_ == RowFormat::kJson) names_ = distinct_keys(names_);
  for (std::size_t column = 0; column < names_.size(); ++column) {
    std::string& prefix = prefixes_[column];
    if (format_ == RowFormat::kJson) {
      prefix += column == 0 ? "  {" : ", ";
      append_quoted(prefix, names_[column]);
      prefix += ": ";
    } else if (column > 0) {
      prefix += format_ == RowFormat::kCsv ? "," : "  ";
    }
  }
}

void RowWriter::start(std::span<const ColumnCells> columns, std::string& out) {
  if (format_ == RowFormat::kJson) {
    out += "[\n";
    return;
  }
  for (std::size_t column = 0; column < names_.size(); ++column) {
    out += prefixes_[column];
    if (format_ == RowFormat::kCsv) {
      append_csv_text(out, names_[column]);
      continue;
    }
    // One long remark should not pad every row.
    constexpr std::size_t kWidestPadding = 40;
    std::size_t& width = widths_[column];
    width = display_width(names_[column]);
    for (std::size_t row = 0; !columns.empty() && row < columns[column].size(); ++row) {
      width = std::max(width, display_width(table_cell(columns[column], row)));
    }
    width = std::min(width, kWidestPadding);
    append_right_aligned(out, table_text(names_[column]), width);
  }
  out += '\n';
}

void RowWriter::append_lead(std::span<const ColumnCells> columns, std::string& out) {
  if (!std::exchange(started_, true)) return start(columns, out);
  if (format_ == RowFormat::kJson) out += ",\n";
}

void RowWriter::append_rows(std::span<const ColumnCells> columns, std::size_t rows,
                            std::string& out) const {
  if (format_ == RowFormat::kCsv) return append_csv_rows(out, columns, rows);
  const bool json = format_ == RowFormat::kJson;
  for (std::size_t row = 0; row < rows; ++row) {
    if (json && row > 0) out += ",\n";
    for (std::size_t column = 0; column < columns.size(); ++column) {
      const ColumnCells& cells = columns[column];
      const std::size_t index = cells.index(row);
      out += prefixes_[column];
      if (!json) {
        append_right_aligned(out, table_cell(cells, index), widths_[column]);
      } else if (cells.texts.empty()) {
        append_json_number(out, cells.numbers[index]);
      } else {
        append_quoted(out, cells.texts[index]);
      }
    }
    out += json ? '}' : '\n';
  }
}

void RowWriter::append(std::span<const ColumnCells> columns, std::size_t rows, std::string& out) {
  if (rows == 0) return;
  append_lead(columns, out);
  append_rows(columns, rows, out);
}

void RowWriter::finish(std::string& out) {
  if (!started_) start({}, out);
  if (format_ == RowFormat::kJson) out += started_ ? "\n]\n" : "]\n";
}

std::string rows_as_text(RowFormat format, std::vector<std::string> names,
                         std::span<const ColumnCells> columns, std::size_t rows) {
  RowWriter writer(format, std::move(names));
  std::string text;
  writer.append(columns, rows, text);
  writer.finish(text);
  return text;
}

}  // namespace groundsweep
