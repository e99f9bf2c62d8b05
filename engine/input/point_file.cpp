#include "engine/input/point_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "engine/input/limits.h"
#include "engine/input/place.h"
#include "engine/input/text.h"

namespace groundsweep {
namespace {

/// Enough to keep the kernels' threads busy, and few enough to stay in the cache.
constexpr std::size_t kBatchRows = 8192;

std::size_t count_lines(std::string_view text) {
  return static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
}

}  // namespace

PointFile::PointFile(std::istream& stream, std::string origin, PointInputs& inputs)
    : origin_(std::move(origin)), inputs_(inputs), reader_(stream, origin_, kMaxRowBytes) {
  // The sample needs the title, the header and a few rows, however long its lines are.
  while (count_lines(text_) < 2 * kMaxTitleLines && text_.size() < 4 * kMaxRowBytes) {
    if (!reader_.append_lines(text_)) break;
  }
  layout_ = find_layout(text_, origin_, inputs_.given());
  splitter_ = RecordSplitter(layout_.delimiter);
  const std::string_view text = text_;
  row_ = line_ = 1 + count_lines(text.substr(0, layout_.header_start));
  if (layout_.headings.size() > kMaxColumns) {
    throw InputError(
        fmt::format("{}: there are more columns than the limit of {}", place(), kMaxColumns));
  }
  name_columns();
  complete_inputs();
  next_ = layout_.body_start;
  row_ = line_ = 1 + count_lines(text.substr(0, next_));
}

void PointFile::name_columns() {
  const std::vector<bool> in_use = columns_in_use(text_, layout_);
  for (std::size_t position = 0; position < layout_.headings.size(); ++position) {
    const std::string& text = layout_.headings[position].text;
    if (text.empty() && !in_use[position]) {
      unnamed_.push_back(position);
      continue;
    }
    Column& column = columns_.emplace_back();
    column.name = text.empty() ? fmt::format("column_{}", position + 1) : text;
    column.position = position;
  }
  for (const bool suffixed : {false, true}) {
    const std::size_t plain_inputs = inputs_.size();
    for (Column& column : columns_) {
      const Heading& heading = layout_.headings[column.position];
      if (heading.parameter == nullptr || heading.suffixed != suffixed) continue;
      const Parameter* rival = inputs_.given().rival_of(*heading.parameter);
      const auto is_plain_rival = [&](const Column& other) {
        return other.input && *other.input < plain_inputs &&
               &inputs_.parameter(*other.input) == rival;
      };
      if (suffixed && std::any_of(columns_.begin(), columns_.end(), is_plain_rival)) continue;
      at_place([&] { return place(column.position); }, [&] { name_input(column); });
    }
  }
}

void PointFile::name_input(Column& column) {
  const Heading& heading = layout_.headings[column.position];
  column.name = heading.parameter->name;
  column.input = inputs_.add_column(column.name);
  column.style.mark = layout_.mark;
  if (!heading.parameter->is_label() && !means_no_unit(heading.unit)) {
    column.style.unit = &find_unit(heading.unit, heading.parameter->dimension, heading.unit);
  }
}

/// Says so if a column that is passed through is nearly one of the `wanted` names.
std::string PointFile::near_miss(const Names& wanted) const {
  for (const Column& column : columns_) {
    if (column.input) continue;
    const std::string_view name =
        trim(std::string_view(column.name).substr(0, column.name.find_first_of("([")));
    const std::string_view nearest = nearest_name(name, wanted);
    if (nearest.empty()) continue;
    return fmt::format("the column {} is not an input; did you mean \"{}\"?",
                       in_quotes(column.name), nearest);
  }
  return "";
}

void PointFile::complete_inputs() {
  Names open;
  for (const Parameter& parameter : inputs_.given().all()) {
    if (inputs_.given().rival_of(parameter) == nullptr) open.push_back(parameter.name);
  }
  const std::string hint = near_miss(open);
  try {
    inputs_.complete();
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}:{}: {}; {}", origin_, line_, error.what(),
                                 hint.empty() ? "add a column, or give INPUT=VALUE" : hint));
  }
  if (!hint.empty()) notes_.push_back(fmt::format("{}:{}: {}", origin_, line_, hint));
}

bool PointFile::refill() {
  text_.erase(0, std::exchange(next_, 0));
  if (text_.size() <= kMaxRowBytes && reader_.append_lines(text_)) return true;
  if (text_.empty()) return false;
  throw InputError(fmt::format("{}: a quote is opened and not closed{}", place(),
                               text_.size() > kMaxRowBytes ? " within the limit for a row" : ""));
}

std::size_t PointFile::read_batch() {
  inputs_.clear_columns();
  splitter_.release();
  for (Column& column : columns_) column.texts.clear();
  std::size_t rows = 0;
  while (rows < kBatchRows) {
    const std::string_view rest = std::string_view(text_).substr(next_);
    const std::string_view row = rest.substr(0, splitter_.split(rest));
    if (row.empty()) {
      // Refilling moves the text that this batch's cells point into.
      if (rows > 0 || !refill()) break;
      continue;
    }
    if (!splitter_.blank() && !is_comment(row)) {
      check_shape(row);
      take_cells();
      ++rows;
    }
    next_ += row.size();
    line_ += count_lines(row);
    ++row_;
  }
  return rows;
}

/// A row may start with "#1" or "#N/A", so a comment is one that could not be a row.
bool PointFile::is_comment(std::string_view row) const {
  if (row[0] != '#' || count_lines(row) > 1) return false;
  const bool starts_with_input = layout_.headings[0].parameter != nullptr;
  return (starts_with_input && row[1] == ' ') ||
         (splitter_.cells().size() == 1 && layout_.headings.size() > 1);
}

void PointFile::check_shape(std::string_view row) const {
  const std::vector<std::string_view>& cells = splitter_.cells();
  const std::size_t expected = layout_.headings.size();
  const auto fail = [&](std::string_view cause) {
    throw InputError(fmt::format("{}: {}", place(), cause));
  };
  if (splitter_.stray_quote()) fail("a quote is opened and not closed");
  if (row.size() > kMaxRowBytes + 1) fail("the row is longer than the limit of 1 MiB");
  for (const std::size_t position : unnamed_) {
    if (position < cells.size() && !cells[position].empty()) {
      fail(fmt::format("column {} has a value but no heading", position + 1));
    }
  }
  if (cells.size() == expected) return;
  // Where blanks delimit, a cell that is left out cannot be told from the next.
  const bool fits = cells.size() < expected
                        ? layout_.delimiter != kBlanks
                        : std::all_of(cells.begin() + static_cast<std::ptrdiff_t>(expected),
                                      cells.end(), [](auto cell) { return cell.empty(); });
  if (fits) return;
  fail(fmt::format("there are {} cells, but the header has {}{}", cells.size(), expected,
                   layout_.delimiter == ',' ? "; a cell with a comma in it needs quotes" : ""));
}

void PointFile::take_cells() {
  const std::vector<std::string_view>& cells = splitter_.cells();
  for (Column& column : columns_) {
    const std::string_view cell = column.position < cells.size() ? cells[column.position] : "";
    if (column.input) {
      at_place([&] { return place(column.position); },
               [&] { inputs_.append(*column.input, cell, column.style); });
    } else {
      column.texts.push_back(layout_.mark == DecimalMark::kComma ? with_decimal_point(cell) : cell);
    }
  }
}

/// The output has decimal points, so the numbers that pass through it get them too.
std::string_view PointFile::with_decimal_point(std::string_view cell) {
  const std::size_t comma = cell.find(',');
  if (comma == std::string_view::npos || comma != cell.find_last_of(".,") ||
      comma != cell.find_first_of(".,") || cell.ends_with(',')) {
    return cell;
  }
  const Numeral numeral(cell);
  if (!numeral.found() || !numeral.rest().empty()) return cell;
  std::string text(cell);
  text[comma] = '.';
  return splitter_.keep(std::move(text));
}

std::string PointFile::place() const { return fmt::format("{}:{}: row {}", origin_, line_, row_); }

std::string PointFile::place(std::size_t position) const {
  return fmt::format("{}, column {} ({})", place(), position + 1,
                     in_quotes(layout_.headings[position].text));
}

}  // namespace groundsweep
