#include "engine/input/points/point_file.h"

#include <fmt/format.h>

#include <utility>

#include "engine/catalogue/columns.h"
#include "engine/catalogue/spellings.h"
#include "engine/input/points/other_forms.h"
#include "engine/input/points/passed_columns.h"
#include "engine/input/points/records.h"
#include "engine/limits.h"
#include "engine/place.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

/// Enough to hide the cost of handing a block to a thread, and little enough to stay in the cache.
constexpr std::size_t kRowBlockBytes = std::size_t{64} << 10;

}  // namespace

PointFile::PointFile(std::istream& stream, std::string origin, PointInputs& inputs,
                     const std::string& encoding)
    : origin_(std::move(origin)),
      inputs_(inputs),
      reader_(stream, origin_, kMaxRowBytes, encoding, inputs.notes()) {
  // The sample needs the title, the header and a few rows, however long its lines are.
  while (count_lines(text_) < 2 * kMaxTitleLines && text_.size() < 4 * kMaxRowBytes) {
    if (!reader_.append_lines(text_)) break;
  }
  refuse_decks(text_, origin_);
  if (auto point = read_listed_point(text_, inputs_.request());
      point && !has_header(text_, inputs_.request())) {
    text_ = std::move(point->table);
    listed_lines_ = std::move(point->lines);
  }
  layout_ = find_layout(text_, origin_, inputs_.request());
  const std::string_view text = text_;
  at_.row = at_.line = 1 + count_lines(text.substr(0, layout_.header_start));
  if (layout_.headings.size() > kMaxColumns) {
    throw InputError(
        fmt::format("{}: there are more columns than the limit of {}", place(at_), kMaxColumns));
  }
  const std::vector<ColumnContents> contents = contents_of_columns(text_, layout_);
  inputs_.find_files_beside(origin_);
  name_columns(contents);
  complete_inputs(contents);
  next_ = layout_.body_start;
  at_.row = at_.line = 1 + count_lines(text.substr(0, next_));
}

void PointFile::name_columns(std::span<const ColumnContents> contents) {
  for (std::size_t position = 0; position < layout_.headings.size(); ++position) {
    const std::string& text = layout_.headings[position].text;
    if (text.empty() && contents[position].is_empty()) {
      unnamed_.push_back(position);
      continue;
    }
    Column& column = columns_.emplace_back();
    column.name = text.empty() ? fmt::format("column_{}", position + 1) : text;
    column.position = position;
    if (layout_.headings[position].parameter != nullptr)
      at_place([&] { return place(at_, position); }, [&] { name_input(column); });
  }
}

void PointFile::name_input(Column& column) {
  const Heading& heading = layout_.headings[column.position];
  column.name = heading.parameter->name;
  column.input = inputs_.add_column(column.name);
  column.style.mark = layout_.mark;
  for (std::size_t other = 0; other < layout_.headings.size(); ++other) {
    const Parameter* rival = layout_.headings[other].gave_way;
    if (heading.parameter->idiom == Idiom::kSections && rival != nullptr && rival->is_profile())
      column.alternative = other;
  }
  if (!heading.parameter->is_label()) {
    if (has_unit(heading)) column.style.unit = &unit_for(*heading.parameter, heading.unit);
  } else if (!means_no_unit(heading.unit)) {
    column.label_cells.emplace(heading);
  }
}

void PointFile::complete_inputs(std::span<const ColumnContents> contents) {
  const Request& given = inputs_.request();
  std::string header = fmt::format("{}:{}", origin_, at_.line);
  const std::string hint = near_miss(layout_.headings, given);
  std::vector<std::string> notes;
  try {
    notes = notes_on_passed_columns(layout_.headings, contents, given);
  } catch (const InputError& missing) {
    const char* const remedy =
        given.model().outputs.empty() ? "add a column" : "add a column, or give INPUT=VALUE";
    throw InputError(
        fmt::format("{}: {}; {}", header, missing.what(), hint.empty() ? remedy : hint));
  }
  if (!hint.empty()) notes.insert(notes.begin(), hint);
  for (const std::string& note : notes) inputs_.notes().add(with_place(header, note));
  at_place([&] { return header; }, [&] { inputs_.complete(); });
}

bool PointFile::refill() {
  text_.erase(0, std::exchange(next_, 0));
  if (text_.size() <= kMaxRowBytes && reader_.append_lines(text_)) return true;
  if (text_.empty()) return false;
  throw InputError(fmt::format("{}: a quote is opened and not closed{}", place(at_),
                               text_.size() > kMaxRowBytes ? " within the limit for a row" : ""));
}

/// The length of the whole rows that make the next block, or 0. Counts them.
std::size_t PointFile::measure_block() {
  const std::string_view rest = std::string_view(text_).substr(next_);
  const std::size_t bytes = kRowBlockBytes / inputs_.list_points() + 1;
  const std::size_t line_end = rest.find('\n', bytes);
  const std::string_view lines =
      line_end == std::string_view::npos ? rest : rest.substr(0, line_end + 1);
  if (lines.find('"') == std::string_view::npos) {
    const std::size_t count = count_lines(lines);
    at_ = {at_.line + count, at_.row + count};
    return lines.size();
  }
  RecordSplitter splitter(layout_.delimiter);
  std::size_t length = 0;
  while (length < bytes) {
    const std::size_t row = splitter.split(rest.substr(length));
    if (row == 0) break;
    length += row;
    ++at_.row;
  }
  at_.line += count_lines(rest.substr(0, length));
  return length;
}

bool PointFile::read_block(RowBlock& block) {
  block.start = at_;
  std::size_t length = 0;
  while ((length = measure_block()) == 0) {
    if (!refill()) return false;
  }
  block.text.assign(text_, next_, length);
  next_ += length;
  return true;
}

std::string PointFile::place(RowPlace at) const {
  if (!listed_lines_.empty()) return origin_;
  return fmt::format("{}:{}: row {}", origin_, at.line, at.row);
}

std::string PointFile::place(RowPlace at, std::size_t position) const {
  if (!listed_lines_.empty())
    return fmt::format("{}:{}: {}", origin_, listed_lines_[position],
                       in_quotes(layout_.headings[position].text));
  return fmt::format("{}, column {} ({})", place(at), position + 1,
                     in_quotes(layout_.headings[position].text));
}

}  // namespace groundsweep
