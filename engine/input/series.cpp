#include "engine/input/series.h"

#include <fmt/format.h>

#include "engine/error.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

/// A path has commas of its own, and ends with the section that has no length.
std::vector<std::string_view> split_paths(std::string_view text) {
  std::vector<std::string_view> paths;
  std::size_t start = 0;
  for (std::size_t section = 0; section <= text.size();) {
    const std::size_t end = std::min(text.find(',', section), text.size());
    const bool runs_on = text.substr(section, end - section).find(':') == std::string_view::npos;
    if (runs_on || end == text.size()) {
      paths.push_back(trim(text.substr(start, end - start)));
      start = end + 1;
    }
    section = end + 1;
  }
  return paths;
}

/// "1,500" counts as one, so that it is refused as ambiguous and not taken for a list.
bool is_one_number(std::string_view text) {
  const Numeral numeral(text);
  if (!numeral.found() || numeral.rest().find(',') != std::string_view::npos) return false;
  try {
    numeral.value(DecimalMark::kComma, 0);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

std::optional<RangeText> split_range(std::string_view text) {
  const std::size_t dots = text.find("..");
  if (dots == std::string_view::npos) return std::nullopt;
  const std::vector<std::string_view> rest = split(text.substr(dots + 2), ':');
  RangeText range{trim(text.substr(0, dots)), rest[0]};
  const bool counted = rest.size() > 2 || (rest.size() == 2 && Numeral(rest[1]).found());
  if (counted) range.points = rest[1];
  if (rest.size() > (counted ? 2U : 1U)) range.spacing = rest.back();
  // In "1...5" the last end may be 5 or 0.5.
  if (range.from.empty() || std::ranges::count(rest, std::string_view()) > 0 || rest.size() > 3 ||
      text.find("..", dots + 1) != std::string_view::npos) {
    throw InputError(
        fmt::format("{} is not a range; write FROM..TO, FROM..TO:POINTS or FROM..TO:POINTS:log",
                    in_quotes(text)));
  }
  return range;
}

std::optional<std::vector<std::string_view>> split_list(std::string_view text,
                                                        const Parameter& parameter) {
  text = trim(text);
  const bool is_path = parameter.idiom == Idiom::kSections;
  if (parameter.is_profile() && text.find('\n') != std::string_view::npos) return std::nullopt;
  if (text.starts_with('[') && text.ends_with(']')) {
    text = text.substr(1, text.size() - 2);
    return is_path ? split_paths(text) : split(text, ',');
  }
  if (is_path || text.find(',') == std::string_view::npos) return std::nullopt;
  if (!parameter.is_label() && (is_one_number(text) || text.find("..") != std::string_view::npos))
    return std::nullopt;
  return split(text, ',');
}

}  // namespace groundsweep
