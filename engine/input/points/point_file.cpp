#include "engine/input/points/point_file.h"

#include <fmt/format.h>

#include <utility>

#include "engine/catalogue/columns.h"
#include "engine/input/limits.h"
#include "engine/input/place.h"
#include "engine/input/points/records.h"
#include "engine/input/spellings.h"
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
  layout_ = find_layout(text_, origin_, inputs_.given());
  const std::string_view text = text_;
  at_.row = at_.line = 1 + count_lines(text.substr(0, layout_.header_start));
  if (layout_.headings.size() > kMaxColumns) {
    throw InputError(
        fmt::format("{}: there are more columns than the limit of {}", place(at_), kMaxColumns));
  }
  name_columns();
  complete_inputs();
  next_ = layout_.body_start;
  at_.row = at_.line = 1 + count_lines(text.substr(0, next_));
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
    if (layout_.headings[position].parameter != nullptr)
      at_place([&] { return place(at_, position); }, [&] { name_input(column); });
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
  const std::vector<OutputColumn> outputs = output_columns(inputs_.given().model());
  for (const Column& column : columns_) {
    if (column.input) continue;
    const std::string_view name =
        trim(std::string_view(column.name).substr(0, column.name.find_first_of("([")));
    if (match_name(name, names_of(outputs))) continue;
    const std::string_view nearest = nearest_name(lower_case(name), wanted);
    if (nearest.empty()) continue;
    if (nearest == name)
      return fmt::format("the column {} is passed through, since the other inputs leave it no use",
                         in_quotes(column.name));
    return fmt::format("the column {} is not an input; did you mean \"{}\"?",
                       in_quotes(column.name), nearest);
  }
  return "";
}

/// A column that was meant as an input must not leave a default in force without a word.
void PointFile::note_passed_columns(std::span<const Parameter* const> defaults,
                                    const std::string& hint) {
  constexpr std::size_t kMostListed = 8;
  const auto note = [&](const std::string& text) {
    inputs_.notes().add(fmt::format("{}:{}: {}", origin_, at_.line, text));
  };
  std::vector<std::string> passed, taken;
  for (const Column& column : columns_) {
    if (column.input) continue;
    if (passed.size() <= kMostListed)
      passed.push_back(passed.size() < kMostListed ? in_quotes(column.name) : "others");
    const Parameter* named = layout_.headings[column.position].gave_way;
    // A remark on the ground, or an earlier result, often stands beside the inputs.
    if (named == nullptr || (named->gives_way && named->changes_medium()) ||
        named->kind == Parameter::Kind::kTarget) {
      continue;
    }
    const Parameter* rival = inputs_.given().rival_of(*named);
    if (rival != nullptr && rival != inputs_.given().unknown()) {
      note(fmt::format("the column {} is passed through, because {} is given already",
                       in_quotes(column.name), rival->name));
    }
  }
  for (const Parameter* parameter : defaults) {
    if (!parameter->hides_default)
      taken.push_back(fmt::format("{} is {}", parameter->name, parameter->default_value));
  }
  if (!hint.empty()) note(hint);
  if (passed.empty() || taken.empty()) return;
  note(fmt::format(
      "the column{} {} {} passed through, while by default {}; to give an input, head a column "
      "with its name, or add INPUT=VALUE",
      passed.size() > 1 ? "s" : "", join_names({passed.begin(), passed.end()}, "and"),
      passed.size() > 1 ? "are" : "is", join_names({taken.begin(), taken.end()}, "and")));
}

void PointFile::complete_inputs() {
  const GivenInputs& given = inputs_.given();
  Names open;
  for (const Parameter* parameter : given.all()) {
    const bool has_use = !parameter->gives_way || given.calls_for(*parameter);
    if (has_use && given.rival_of(*parameter) == nullptr) open.push_back(parameter->name);
  }
  const std::string hint = near_miss(open);
  try {
    note_passed_columns(given.defaults(), hint);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}:{}: {}; {}", origin_, at_.line, error.what(),
                                 hint.empty() ? "add a column, or give INPUT=VALUE" : hint));
  }
  at_place([&] { return fmt::format("{}:{}", origin_, at_.line); }, [&] { inputs_.complete(); });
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
  const std::size_t line_end = rest.find('\n', kRowBlockBytes);
  const std::string_view lines =
      line_end == std::string_view::npos ? rest : rest.substr(0, line_end + 1);
  if (lines.find('"') == std::string_view::npos) {
    const std::size_t count = count_lines(lines);
    at_ = {at_.line + count, at_.row + count};
    return lines.size();
  }
  RecordSplitter splitter(layout_.delimiter);
  std::size_t length = 0;
  while (length < kRowBlockBytes) {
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
  return fmt::format("{}:{}: row {}", origin_, at.line, at.row);
}

std::string PointFile::place(RowPlace at, std::size_t position) const {
  return fmt::format("{}, column {} ({})", place(at), position + 1,
                     in_quotes(layout_.headings[position].text));
}

}  // namespace groundsweep
