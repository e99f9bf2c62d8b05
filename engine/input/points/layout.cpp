#include "engine/input/points/layout.h"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "engine/catalogue/spellings.h"
#include "engine/error.h"
#include "engine/input/points/records.h"
#include "engine/limits.h"
#include "engine/quantity/quantity.h"
#include "engine/quantity/units.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

using Cells = std::vector<std::string_view>;

/// Of two delimiters that do equally well, the earlier wins. A header of one column so gets
/// the tab, which leaves decimal commas whole. Headings of several words may stand wide apart over
/// rows that do not.
struct Delimiters {
  char of_header, of_rows;
};
constexpr Delimiters kDelimiters[] = {
    {'\t', '\t'},           {';', ';'},          {'|', '|'}, {',', ','}, {kBlanks, kBlanks},
    {kWideGaps, kWideGaps}, {kWideGaps, kBlanks}};

/// Calls `visit(cells, row)` for each row from `start` that is not blank, until it returns false.
template <class Visit>
void visit_rows(std::string_view sample, std::size_t start, char delimiter, const Visit& visit) {
  RecordSplitter splitter(delimiter);
  while (const std::size_t length = splitter.split(sample.substr(start))) {
    if (!splitter.blank() && !visit(splitter.cells(), sample.substr(start, length))) return;
    start += length;
  }
}

std::ptrdiff_t inputs_named(const PointFileLayout& layout) {
  return std::count_if(layout.headings.begin(), layout.headings.end(),
                       [](const Heading& heading) { return heading.parameter != nullptr; });
}

/// Takes the row as the columns' units, as lab sheets have them, if that is what it holds.
bool take_units_row(const Cells& cells, std::vector<Heading>& headings) {
  std::vector<Heading> with_units = headings;
  bool any = false;
  for (std::size_t i = 0; i < std::min(cells.size(), headings.size()); ++i) {
    const Parameter* parameter = headings[i].parameter;
    const std::string_view unit = without_brackets(cells[i]);
    if (parameter == nullptr || means_no_unit(unit)) continue;
    if (!headings[i].unit.empty() || !takes_unit(*parameter, unit)) return false;
    with_units[i].unit = unit;
    any = true;
  }
  if (any) headings = std::move(with_units);
  return any;
}

/// In one pass over the sample, since a file may have many doubtful columns.
std::vector<ColumnContents> survey_columns(std::string_view sample, const PointFileLayout& layout) {
  std::vector<ColumnContents> all(layout.headings.size());
  visit_rows(sample, layout.body_start, layout.delimiter,
             [&](const Cells& cells, std::string_view row) {
               if (layout.is_comment(row, cells.size())) return true;
               for (std::size_t i = 0; i < std::min(cells.size(), all.size()); ++i) {
                 if (all[i].any_value) continue;
                 const Parameter* parameter = layout.headings[i].parameter;
                 if (parameter != nullptr) all[i].any_value = is_fit_value(cells[i], *parameter);
                 if (Numeral(cells[i]).found()) {
                   all[i].any_number = true;
                 } else if (!cells[i].empty()) {
                   if (!all[i].any_text() || cells[i] < all[i].least_text)
                     all[i].least_text = cells[i];
                   if (cells[i] > all[i].greatest_text) all[i].greatest_text = cells[i];
                 }
               }
               return true;
             });
  return all;
}

/// Where blanks delimit, "Frequency (MHz)" is two cells.
std::vector<std::string> heading_texts(const Cells& cells, char delimiter) {
  std::vector<std::string> texts;
  for (const std::string_view cell : cells) {
    if (texts.size() > kMaxColumns) break;
    if (is_blanks(delimiter) && !texts.empty() && without_brackets(cell) != cell) {
      texts.back() += fmt::format(" {}", cell);
    } else {
      texts.emplace_back(cell);
    }
  }
  return texts;
}

PointFileLayout try_header(std::string_view sample, std::size_t start, Delimiters delimiters,
                           const Request& inputs, Fit loosest) {
  const char delimiter = delimiters.of_rows;
  PointFileLayout layout{.delimiter = delimiter, .headings = {}, .header_start = start};
  // NumPy's savetxt writes the header as a comment.
  if (sample.substr(start).starts_with("# ")) start += 2;
  RecordSplitter splitter(delimiters.of_header);
  layout.body_start = start + splitter.split(sample.substr(start));
  if (layout.body_start == start || splitter.stray_quote()) return layout;
  for (const std::string& text : heading_texts(splitter.cells(), delimiters.of_header))
    layout.headings.push_back(read_heading(text, inputs, loosest));
  std::vector<ColumnContents> contents;
  const PointFileLayout unsettled = layout;
  settle_headings(layout.headings, inputs, [&](std::size_t column) {
    if (contents.empty()) contents = survey_columns(sample, unsettled);
    return contents[column];
  });
  if (inputs_named(layout) == 0) return layout;
  visit_rows(sample, layout.body_start, delimiter, [&](const Cells& cells, std::string_view row) {
    if (layout.is_comment(row, cells.size())) return true;
    if (take_units_row(cells, layout.headings)) layout.body_start = row.end() - sample.begin();
    return false;
  });
  return layout;
}

/// Whether the next row has a number or a known label under one of the inputs.
bool has_values_below(std::string_view sample, const PointFileLayout& layout) {
  bool found = false;
  visit_rows(sample, layout.body_start, layout.delimiter,
             [&](const Cells& cells, std::string_view row) {
               if (layout.is_comment(row, cells.size())) return true;
               for (std::size_t i = 0; i < std::min(cells.size(), layout.headings.size()); ++i) {
                 const Parameter* parameter = layout.headings[i].parameter;
                 found = found || (parameter != nullptr && is_value(cells[i], *parameter));
               }
               return false;
             });
  return found;
}

/// Whether most of the first rows have as many cells as the header, but for empty ones at the end.
bool rows_agree(std::string_view sample, const PointFileLayout& layout) {
  constexpr int kRowsToJudge = 9;
  std::size_t named = layout.headings.size();
  while (named > 0 && layout.headings[named - 1].text.empty()) --named;
  int judged = 0, agreeing = 0;
  visit_rows(sample, layout.body_start, layout.delimiter,
             [&](const Cells& cells, std::string_view row) {
               if (layout.is_comment(row, cells.size())) return true;
               std::size_t filled = cells.size();
               while (filled > 0 && cells[filled - 1].empty()) --filled;
               if (cells.size() >= named && filled <= layout.headings.size()) ++agreeing;
               return ++judged < kRowsToJudge;
             });
  return 2 * agreeing > judged;
}

/// The line as a header, with the delimiter on which it agrees with the rows and names most inputs.
PointFileLayout read_as_header(std::string_view sample, std::size_t start, const Request& inputs,
                               Fit loosest) {
  PointFileLayout best;
  std::pair<bool, std::ptrdiff_t> best_merit;
  for (const Delimiters delimiter : kDelimiters) {
    PointFileLayout candidate = try_header(sample, start, delimiter, inputs, loosest);
    if (inputs_named(candidate) == 0) continue;
    const std::pair merit(rows_agree(sample, candidate), inputs_named(candidate));
    if (merit <= best_merit) continue;
    best = std::move(candidate);
    best_merit = merit;
  }
  return best;
}

/// Failing a header with values below, the likeliest one lets the first row be the error.
PointFileLayout find_header(std::string_view sample, const Request& inputs) {
  PointFileLayout likeliest;
  // A title may have an input's words, so a line with its very name comes first.
  for (const Fit loosest : {Fit::kSuffixed, Fit::kHint}) {
    std::size_t start = 0;
    for (std::size_t line = 0; line <= kMaxTitleLines && start < sample.size(); ++line) {
      PointFileLayout here = read_as_header(sample, start, inputs, loosest);
      if (inputs_named(here) > 0 && has_values_below(sample, here))
        return read_as_header(sample, start, inputs, Fit::kHint);
      if (inputs_named(here) > inputs_named(likeliest)) likeliest = std::move(here);
      start = sample.find('\n', start) + 1;
    }
  }
  return likeliest;
}

/// The file's own unambiguous numbers tell whether "1,500" or "1.500" is a decimal.
DecimalMark find_decimal_mark(std::string_view sample, const PointFileLayout& layout) {
  bool point = false;
  bool comma = false;
  visit_rows(sample, layout.body_start, layout.delimiter,
             [&](const Cells& cells, std::string_view) {
               for (std::size_t i = 0; i < std::min(cells.size(), layout.headings.size()); ++i) {
                 if (layout.headings[i].parameter == nullptr) continue;
                 const DecimalMark shown = Numeral(trim(cells[i])).mark_shown();
                 point = point || shown == DecimalMark::kPoint;
                 comma = comma || shown == DecimalMark::kComma;
               }
               return true;
             });
  if (point != comma) return point ? DecimalMark::kPoint : DecimalMark::kComma;
  // Spreadsheets write semicolons where the comma is the decimal mark.
  return point || layout.delimiter == ';' ? DecimalMark::kUnknown : DecimalMark::kPoint;
}

[[noreturn]] void reject_headless(std::string_view sample, const std::string& origin,
                                  const Request& inputs) {
  if (trim(sample).empty()) {
    throw InputError(fmt::format("{}: the file is empty; it needs a header and rows", origin));
  }
  const std::string_view first = trim(sample).substr(0, trim(sample).find_first_of("\t;|,\n"));
  if (const Parameter* named = read_heading(first, inputs).parameter) {
    throw InputError(fmt::format(
        "{}:1: found no column that gives an input; {} has no use beside the other inputs", origin,
        named->name));
  }
  throw InputError(fmt::format("{}:1: found no header that names an input; for {}, {}", origin,
                               in_quotes(first), suggestion(first, inputs.names())));
}

}  // namespace

bool PointFileLayout::is_comment(std::string_view row, std::size_t cells) const {
  if (row[0] != '#' || count_lines(row) > 1) return false;
  const bool starts_with_input = headings[0].parameter != nullptr;
  return (starts_with_input && row[1] == ' ') || (cells == 1 && headings.size() > 1);
}

PointFileLayout find_layout(std::string_view sample, const std::string& origin,
                            const Request& inputs) {
  PointFileLayout best = find_header(sample, inputs);
  if (inputs_named(best) == 0) reject_headless(sample, origin, inputs);
  best.mark = find_decimal_mark(sample, best);
  return best;
}

bool has_header(std::string_view sample, const Request& inputs) {
  const PointFileLayout best = find_header(sample, inputs);
  return inputs_named(best) > 0 && has_values_below(sample, best);
}

std::vector<ColumnContents> contents_of_columns(std::string_view sample, PointFileLayout layout) {
  for (Heading& heading : layout.headings) heading.parameter = nullptr;
  return survey_columns(sample, layout);
}

}  // namespace groundsweep
