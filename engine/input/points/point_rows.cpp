#include "engine/input/points/point_rows.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "engine/limits.h"
#include "engine/place.h"
#include "engine/text/text.h"

namespace groundsweep {

PointRows::PointRows(const PointFile& file)
    : file_(file),
      inputs_(file.inputs()),
      splitter_(file.layout().delimiter),
      texts_(file.layout().headings.size()) {}

std::size_t PointRows::parse(const RowBlock& block) {
  inputs_.clear_columns();
  splitter_.release();
  for (auto& column : texts_) column.clear();
  places_.clear();
  add_rows(block);
  return spread();
}

std::size_t PointRows::parse_all(PointFile& file, std::size_t most_points) {
  const std::size_t most_rows = most_points / inputs_.list_points();
  while (file.read_block(blocks_.emplace_back())) {
    const std::size_t before = places_.size();
    add_rows(blocks_.back());
    if (places_.size() == before) blocks_.pop_back();
    if (places_.size() > most_rows) {
      throw InputError(fmt::format("{}: the file has more rows than the limit of {}",
                                   file.place(places_[most_rows]), most_rows));
    }
  }
  return spread();
}

std::size_t PointRows::spread() {
  const std::size_t times = inputs_.list_points();
  if (times == 1 || places_.empty()) return places_.size();
  inputs_.spread_over_lists(places_.size());
  for (auto& column : texts_) repeat_each(column, times);
  repeat_each(places_, times);
  return places_.size();
}

void PointRows::add_rows(const RowBlock& block) {
  at_ = block.start;
  const bool a_line_a_row = block.text.find('"') == std::string::npos;
  for (std::string_view rest = block.text; !rest.empty();) {
    const std::string_view row = rest.substr(0, splitter_.split(rest));
    if (!splitter_.blank() && !file_.layout().is_comment(row, splitter_.cells().size())) {
      check_shape(row);
      take_cells();
      at_place([&] { return file_.place(at_); }, [&] { inputs_.check_last_row(); });
      places_.push_back(at_);
    }
    rest.remove_prefix(row.size());
    at_ = {at_.line + (a_line_a_row ? 1 : count_lines(row)), at_.row + 1};
  }
}

void PointRows::check_shape(std::string_view row) const {
  const std::vector<std::string_view>& cells = splitter_.cells();
  const std::size_t expected = file_.layout().headings.size();
  const auto fail = [&](std::string_view cause) {
    throw InputError(fmt::format("{}: {}", file_.place(at_), cause));
  };
  if (splitter_.stray_quote()) fail("a quote is opened and not closed");
  if (row.size() > kMaxRowBytes + 1) fail("the row is longer than the limit of 1 MiB");
  for (const std::size_t position : file_.unnamed()) {
    if (position < cells.size() && !cells[position].empty()) {
      fail(fmt::format("column {} has a value but no heading", position + 1));
    }
  }
  if (cells.size() == expected) return;
  // Where blanks delimit, a cell that is left out cannot be told from the next.
  const bool fits = cells.size() < expected
                        ? !is_blanks(file_.layout().delimiter)
                        : std::all_of(cells.begin() + static_cast<std::ptrdiff_t>(expected),
                                      cells.end(), [](auto cell) { return cell.empty(); });
  if (fits) return;
  fail(fmt::format(
      "there are {} cells, but the header has {}{}", cells.size(), expected,
      file_.layout().delimiter == ',' ? "; a cell with a comma in it needs quotes" : ""));
}

std::string_view PointRows::cell_at(std::size_t position) const {
  return position < splitter_.cells().size() ? splitter_.cells()[position] : "";
}

void PointRows::take_input(const PointFile::Column& column) {
  const std::size_t input = column.input.value_or(0);
  const std::string_view cell = cell_at(column.position);
  if (const auto other = column.alternative; other && !cell_at(*other).empty()) {
    if (cell.empty()) {
      const Parameter& parameter = *file_.layout().headings[*other].gave_way;
      return at_place([&] { return file_.place(at_, *other); },
                      [&] { inputs_.append_label(input, cell_at(*other), parameter); });
    }
    inputs_.notes().add(
        fmt::format("{}: is passed through, because the row has a {} too; leave one of them empty",
                    file_.place(at_, *other), column.name),
        "two paths");
  }
  at_place([&] { return file_.place(at_, column.position); },
           [&] {
             if (column.label_cells) return inputs_.append(input, column.label_cells->plain(cell));
             inputs_.append(input, cell, column.style);
           });
}

void PointRows::take_cells() {
  for (const PointFile::Column& column : file_.columns()) {
    if (column.input) {
      take_input(column);
    } else {
      const std::string_view cell = cell_at(column.position);
      const Heading& heading = file_.layout().headings[column.position];
      if (heading.lacks_values && is_fit_value(cell, *heading.gave_way)) {
        throw InputError(fmt::format(
            "{}: {} is a value of {}, but the rows above have none; give every row one, or head "
            "the column otherwise",
            file_.place(at_, column.position), in_quotes(cell), heading.gave_way->name));
      }
      texts_[column.position].push_back(
          file_.layout().mark == DecimalMark::kComma ? with_decimal_point(cell) : cell);
    }
  }
}

/// The output has decimal points, so the numbers that pass through it get them too.
std::string_view PointRows::with_decimal_point(std::string_view cell) {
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

}  // namespace groundsweep
