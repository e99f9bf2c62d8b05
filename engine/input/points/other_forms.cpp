#include "engine/input/points/other_forms.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <utility>

#include "engine/error.h"
#include "engine/input/points/meanings.h"
#include "engine/input/points/records.h"
#include "engine/limits.h"
#include "engine/quantity/quantity.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

std::string quoted_cell(std::string_view text) {
  std::string cell = "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

/// With the number of its lines that give an input, which is zero if a line cannot belong.
std::pair<ListedPoint, int> read_list_with(char delimiter, std::string_view text,
                                           const Request& inputs) {
  ListedPoint point;
  std::vector<std::string> names, values;
  int given = 0;
  RecordSplitter splitter(delimiter);
  for (std::size_t line = 1; const std::size_t length = splitter.split(text);
       text.remove_prefix(length)) {
    const std::size_t own_line = std::exchange(line, line + count_lines(text.substr(0, length)));
    std::vector<std::string_view> cells = splitter.cells();
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
    if (cells.size() < 2 || cells[0].starts_with('#')) continue;
    if (Numeral(cells[0]).found()) return {};
    const Parameter* parameter = read_heading(cells[0], inputs).parameter;
    std::string name(cells[0]), value(cells[1]);
    if (parameter != nullptr && parameter->idiom == Idiom::kSections && delimiter == ',') {
      value = fmt::format("{}", fmt::join(cells.begin() + 1, cells.end(), ","));
    } else if (parameter != nullptr && cells.size() > 2 && cells[2] != parameter->units()) {
      if (cells.size() > 3 || !takes_unit(*parameter, cells[2])) return {};
      value += fmt::format(" {}", cells[2]);
    }
    given += parameter != nullptr && is_value(value, *parameter) ? 1 : 0;
    names.push_back(quoted_cell(name));
    values.push_back(quoted_cell(value));
    point.lines.push_back(own_line);
  }
  point.table = fmt::format("{}\n{}\n", fmt::join(names, "\t"), fmt::join(values, "\t"));
  return {point, given};
}

}  // namespace

void refuse_decks(std::string_view sample, const std::string& origin) {
  // Each line of a deck starts with a keyword, and few of those could start a row of a table.
  constexpr std::size_t kLongestDeck = 1 << 14;
  std::set<std::string> keywords;
  const std::vector<std::string_view> lines = split(sample.substr(0, kLongestDeck), '\n');
  for (const std::string_view line : lines)
    keywords.insert(lower_case(line.substr(0, line.find_first_of(" \t,="))));
  const auto count = [&](std::initializer_list<const char*> words) {
    return std::ranges::count_if(words, [&](const char* word) { return keywords.contains(word); });
  };
  const auto first = std::ranges::find_if_not(lines, &std::string_view::empty);
  const bool starts_as_nec =
      first != lines.end() &&
      std::ranges::count(Names{"cm", "ce", "gw", "sy"},
                         lower_case(first->substr(0, first->find_first_of(" \t,")))) > 0;
  if (starts_as_nec && count({"gw", "ge", "ex", "fr", "en"}) >= 2) {
    throw InputError(
        origin +
        ": this is a NEC deck, which is not read; for a straight dipole use `groundsweep eval "
        "wire-dipole frequency=14.1MHz length=10.3m radius=1mm height=10m ground=land`, and for a "
        "mast the model monopole");
  }
  if (count({"htt", "hrr", "ipolrn", "hscale", "dmin", "dmax", "dstep", "loglin"}) +
          (count({"go"}) * count({"freq", "epslon"})) >=
      2) {
    throw InputError(
        origin +
        ": this is a GRWAVE deck, which is not read; use `groundsweep eval ground-wave "
        "frequency=1MHz epslon=15 sigma=5mS/m distance=10km..200km`, and give each value its unit");
  }
}

std::optional<ListedPoint> read_listed_point(std::string_view text, const Request& inputs) {
  if (count_lines(text) > kMaxTitleLines) return std::nullopt;
  std::pair<ListedPoint, int> best;
  for (const char delimiter : {'\t', ';', '=', ',', ':', kWideGaps, kBlanks}) {
    if (auto candidate = read_list_with(delimiter, text, inputs); candidate.second > best.second)
      best = std::move(candidate);
  }
  if (best.second == 0) return std::nullopt;
  return best.first;
}

}  // namespace groundsweep
