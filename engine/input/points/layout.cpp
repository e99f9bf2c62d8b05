#include "engine/input/points/layout.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/error.h"
#include "engine/input/limits.h"
#include "engine/input/points/records.h"
#include "engine/input/quantity/units.h"
#include "engine/input/spellings.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

using Cells = std::vector<std::string_view>;

/// Of two delimiters that find as many inputs, the earlier wins. A header of one column so gets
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

bool starts_with_value(std::string_view sample, const PointFileLayout& layout, std::size_t column) {
  bool found = false;
  visit_rows(sample, layout.body_start, layout.delimiter,
             [&](const Cells& cells, std::string_view) {
               if (column >= cells.size() || cells[0].starts_with("# ")) return true;
               found = is_value(cells[column], *layout.headings[column].parameter);
               return means_no_unit(without_brackets(cells[column]));
             });
  return found;
}

/// A heading that gives way is passed through, unless the other inputs call for it. A column that
/// starts with a known label also takes the place of a default.
void drop_headings_that_give_way(std::string_view sample, PointFileLayout& layout,
                                 GivenInputs inputs) {
  const auto take = [&](const Parameter& parameter) {
    if (inputs.rival_of(parameter) == nullptr) inputs.add(parameter.name);
  };
  for (const Heading& heading : layout.headings) {
    if (heading.parameter != nullptr && !heading.parameter->gives_way) take(*heading.parameter);
  }
  for (const Parameter& parameter : inputs.all()) {
    for (std::size_t i = 0; parameter.gives_way && i < layout.headings.size(); ++i) {
      if (layout.headings[i].parameter != &parameter) continue;
      const bool may_replace = parameter.is_label() && inputs.rival_of(parameter) == nullptr;
      if (inputs.calls_for(parameter) || (may_replace && starts_with_value(sample, layout, i))) {
        take(parameter);
      } else {
        layout.headings[i] = {layout.headings[i].text};
      }
    }
  }
}

PointFileLayout try_header(std::string_view sample, std::size_t start, char delimiter,
                           const GivenInputs& inputs) {
  PointFileLayout layout{.delimiter = delimiter, .headings = {}, .header_start = start};
  // NumPy's savetxt writes the header as a comment.
  if (sample.substr(start).starts_with("# ")) start += 2;
  RecordSplitter splitter(delimiter);
  layout.body_start = start + splitter.split(sample.substr(start));
  if (layout.body_start == start || splitter.stray_quote()) return layout;
  for (const std::string_view cell : splitter.cells()) {
    layout.headings.push_back(read_heading(cell, inputs));
    if (layout.headings.size() > kMaxColumns) break;
  }
  drop_headings_that_give_way(sample, layout, inputs);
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
  throw InputError(fmt::format("{}:1: found no header that names an input; for {}, {}", origin,
                               in_quotes(first), suggestion(first, names_of(inputs.all()))));
}

}  // namespace

bool PointFileLayout::is_comment(std::string_view row, std::size_t cells) const {
  if (row[0] != '#' || count_lines(row) > 1) return false;
  const bool starts_with_input = headings[0].parameter != nullptr;
  return (starts_with_input && row[1] == ' ') || (cells == 1 && headings.size() > 1);
}

PointFileLayout find_layout(std::string_view sample, const std::string& origin,
                            const GivenInputs& inputs) {
  // Failing a header with values below, the likeliest one lets the first row be the error.
  PointFileLayout best;
  std::size_t start = 0;
  for (std::size_t line = 0; line <= kMaxTitleLines && start < sample.size(); ++line) {
    PointFileLayout here;
    for (const char delimiter : kDelimiters) {
      PointFileLayout candidate = try_header(sample, start, delimiter, inputs);
      if (inputs_named(candidate) > inputs_named(here)) here = std::move(candidate);
    }
    const bool confirmed = inputs_named(here) > 0 && has_values_below(sample, here);
    if (confirmed || inputs_named(here) > inputs_named(best)) best = std::move(here);
    if (confirmed) break;
    start = sample.find('\n', start) + 1;
  }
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
