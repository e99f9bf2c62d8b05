#include "engine/output/rows.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "engine/output/csv.h"
#include "engine/output/json.h"
#include "engine/output/table.h"

namespace groundsweep {
namespace {

std::size_t cell_count(const RowCells& cells) { return cells.numbers.size() + cells.texts.size(); }

std::string table_cell(const RowCells& cells, std::size_t row) {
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
      append_json_text(prefix, names_[column]);
      prefix += ": ";
    } else if (column > 0) {
      prefix += format_ == RowFormat::kCsv ? "," : "  ";
    }
  }
}

void RowWriter::start(std::span<const RowCells> columns, std::string& out) {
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
    for (std::size_t row = 0; !columns.empty() && row < cell_count(columns[column]); ++row) {
      width = std::max(width, display_width(table_cell(columns[column], row)));
    }
    width = std::min(width, kWidestPadding);
    append_right_aligned(out, table_text(names_[column]), width);
  }
  out += '\n';
}

void RowWriter::append_cell(const RowCells& cells, std::size_t column, std::size_t row,
                            std::string& out) const {
  out += prefixes_[column];
  const bool csv = format_ == RowFormat::kCsv;
  if (format_ == RowFormat::kTable) {
    append_right_aligned(out, table_cell(cells, row), widths_[column]);
  } else if (cells.texts.empty()) {
    (csv ? append_csv_number : append_json_number)(out, cells.numbers[row]);
  } else {
    (csv ? append_csv_text : append_json_text)(out, cells.texts[row]);
  }
}

void RowWriter::append(std::span<const RowCells> columns, std::size_t rows, std::string& out) {
  if (rows == 0) return;
  const bool first = !std::exchange(started_, true);
  if (first) start(columns, out);
  std::vector<std::string> same_in_every_row(columns.size());
  for (std::size_t column = 0; column < columns.size(); ++column) {
    if (cell_count(columns[column]) > 1) continue;
    append_cell(columns[column], column, 0, same_in_every_row[column]);
  }
  const bool json = format_ == RowFormat::kJson;
  for (std::size_t row = 0; row < rows; ++row) {
    if (json && (row > 0 || !first)) out += ",\n";
    for (std::size_t column = 0; column < columns.size(); ++column) {
      if (cell_count(columns[column]) > 1) {
        append_cell(columns[column], column, row, out);
      } else {
        out += same_in_every_row[column];
      }
    }
    out += json ? '}' : '\n';
  }
}

void RowWriter::finish(std::string& out) {
  if (!started_) start({}, out);
  if (format_ == RowFormat::kJson) out += started_ ? "\n]\n" : "]\n";
}

}  // namespace groundsweep
