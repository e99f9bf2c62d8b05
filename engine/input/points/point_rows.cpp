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
  at_ = block.start;
  places_.clear();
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
  return places_.size();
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

void PointRows::take_cells() {
  const std::vector<std::string_view>& cells = splitter_.cells();
  for (const PointFile::Column& column : file_.columns()) {
    const std::string_view cell = column.position < cells.size() ? cells[column.position] : "";
    const auto place = [&] { return file_.place(at_, column.position); };
    if (column.label_cells) {
      at_place(place, [&] { inputs_.append(*column.input, column.label_cells->plain(cell)); });
    } else if (column.input) {
      at_place(place, [&] { inputs_.append(*column.input, cell, column.style); });
    } else {
      const Heading& heading = file_.layout().headings[column.position];
      if (heading.lacks_values && is_fit_value(cell, *heading.gave_way)) {
        throw InputError(fmt::format(
            "{}: {} is a value of {}, but the rows above have none; give every row one, or head "
            "the column otherwise",
            place(), in_quotes(cell), heading.gave_way->name));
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
