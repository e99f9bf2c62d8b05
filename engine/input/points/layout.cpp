#include "engine/input/points/layout.h"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "engine/catalogue/units.h"
#include "engine/error.h"
#include "engine/input/limits.h"
#include "engine/input/points/records.h"
#include "engine/input/quantity/quantity.h"
#include "engine/input/spellings.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

using Cells = std::vector<std::string_view>;

/// Of two delimiters that do equally well, the earlier wins. A header of one column so gets
/// the tab, which leaves decimal commas whole.
constexpr std::string_view kDelimiters = "\t;|, ";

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
    if (!headings[i].unit.empty() || !is_unit(unit, parameter->dimension)) return false;
    with_units[i].unit = unit;
    any = true;
  }
  if (any) headings = std::move(with_units);
  return any;
}

/// Whether the cell holds a number, or a known label, as the input needs.
bool is_value(std::string_view cell, const Parameter& parameter) {
  if (!parameter.is_label()) return Numeral(trim(cell)).found();
  return parameter.labels.empty() || match_name(cell, names_of(parameter.labels)).has_value();
}

bool is_in_range(std::string_view cell, const Parameter& parameter) {
  try {
    parse_number(cell, parameter,
                 {cell.find(',') == cell.npos ? DecimalMark::kPoint : DecimalMark::kComma});
    return true;
  } catch (const InputError&) {
    return false;
  }
}

/// A column with no cells counts too, so that it is read the same as with some.
bool starts_with_value(std::string_view sample, const PointFileLayout& layout, std::size_t column) {
  const Parameter& parameter = *layout.headings[column].parameter;
  bool fits = true;
  visit_rows(sample, layout.body_start, layout.delimiter,
             [&](const Cells& cells, std::string_view) {
               if (column >= cells.size() || cells[0].starts_with("# ")) return true;
               fits = is_value(cells[column], parameter) &&
                      (!parameter.hides_default || is_in_range(cells[column], parameter));
               const std::string_view unit = without_brackets(cells[column]);
               return !fits && (means_no_unit(unit) || is_unit(unit, parameter.dimension));
             });
  return fits;
}

/// A heading that is not sure to mean its input is passed through, unless the other inputs call for
/// it, or it starts with a value that can take the place of a default.
void settle_headings(std::string_view sample, PointFileLayout& layout, GivenInputs inputs) {
  const bool has_target = inputs.rival_of(targets(inputs.model())[0]) != nullptr;
  const auto is_sure = [&](const Heading& heading) {
    const Parameter& parameter = *heading.parameter;
    const bool repeats_condition = parameter.condition != nullptr && inputs.has(parameter.name);
    return heading.fit == Fit::kName && (!parameter.gives_way || repeats_condition) &&
           &parameter != inputs.unknown() &&
           !(has_target && parameter.kind == Parameter::Kind::kTarget);
  };
  const auto is_wanted = [&](std::size_t column) {
    const Heading& heading = layout.headings[column];
    const Parameter& parameter = *heading.parameter;
    if (inputs.rival_of(parameter) != nullptr) return false;
    if (heading.fit == Fit::kSuffixed && !parameter.gives_way) return true;
    // One column of a layer, alone, is a remark.
    const auto is_of_layer = [](const Heading& other) {
      return other.parameter != nullptr && other.parameter->describes_layer();
    };
    if (parameter.describes_layer() && parameter.gives_way && !inputs.has_optional() &&
        std::ranges::count_if(layout.headings, is_of_layer) < 2)
      return false;
    return inputs.calls_for(parameter) ||
           (heading.fit != Fit::kHint && inputs.replaces_default(parameter) &&
            starts_with_value(sample, layout, column));
  };
  std::vector<std::size_t> unsure;
  for (std::size_t column = 0; column < layout.headings.size(); ++column) {
    const Heading& heading = layout.headings[column];
    if (heading.parameter == nullptr) continue;
    if (!is_sure(heading)) {
      unsure.push_back(column);
    } else if (inputs.rival_of(*heading.parameter) == nullptr) {
      inputs.add(heading.parameter->name);
    }
  }
  // A condition is called for only once its material is taken.
  std::ranges::stable_sort(unsure, {}, [&](std::size_t column) {
    const Heading& heading = layout.headings[column];
    return std::tuple(heading.parameter->condition != nullptr, heading.parameter->gives_way,
                      heading.fit, std::ranges::find(inputs.all(), heading.parameter));
  });
  for (const std::size_t column : unsure) {
    Heading& heading = layout.headings[column];
    if (is_wanted(column)) {
      inputs.add(heading.parameter->name);
    } else {
      heading = {.text = heading.text, .gave_way = heading.parameter};
    }
  }
}

/// Where blanks delimit, "Frequency (MHz)" is two cells.
std::vector<std::string> heading_texts(const Cells& cells, char delimiter) {
  std::vector<std::string> texts;
  for (const std::string_view cell : cells) {
    if (texts.size() > kMaxColumns) break;
    if (delimiter == kBlanks && !texts.empty() && without_brackets(cell) != cell) {
      texts.back() += fmt::format(" {}", cell);
    } else {
      texts.emplace_back(cell);
    }
  }
  return texts;
}

PointFileLayout try_header(std::string_view sample, std::size_t start, char delimiter,
                           const GivenInputs& inputs, Fit loosest) {
  PointFileLayout layout{.delimiter = delimiter, .headings = {}, .header_start = start};
  // NumPy's savetxt writes the header as a comment.
  if (sample.substr(start).starts_with("# ")) start += 2;
  RecordSplitter splitter(delimiter);
  layout.body_start = start + splitter.split(sample.substr(start));
  if (layout.body_start == start || splitter.stray_quote()) return layout;
  for (const std::string& text : heading_texts(splitter.cells(), delimiter))
    layout.headings.push_back(read_heading(text, inputs, loosest));
  settle_headings(sample, layout, inputs);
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
PointFileLayout read_as_header(std::string_view sample, std::size_t start,
                               const GivenInputs& inputs, Fit loosest) {
  PointFileLayout best;
  std::pair<bool, std::ptrdiff_t> best_merit;
  for (const char delimiter : kDelimiters) {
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
PointFileLayout find_header(std::string_view sample, const GivenInputs& inputs) {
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
                                  const GivenInputs& inputs) {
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
                            const GivenInputs& inputs) {
  PointFileLayout best = find_header(sample, inputs);
  if (inputs_named(best) == 0) reject_headless(sample, origin, inputs);
  best.mark = find_decimal_mark(sample, best);
  return best;
}

std::vector<bool> columns_in_use(std::string_view sample, const PointFileLayout& layout) {
  std::vector<bool> used(layout.headings.size());
  visit_rows(sample, layout.body_start, layout.delimiter,
             [&](const Cells& cells, std::string_view) {
               for (std::size_t i = 0; i < std::min(cells.size(), used.size()); ++i) {
                 if (!cells[i].empty()) used[i] = true;
               }
               return true;
             });
  return used;
}

}  // namespace groundsweep
