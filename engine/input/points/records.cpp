#include "engine/input/points/records.h"

#include <algorithm>

#include "engine/text/text.h"

namespace groundsweep {
namespace {

/// The position after the quote that closes the one at `open`, or npos.
std::size_t after_closing_quote(std::string_view text, std::size_t open) {
  for (std::size_t at = open;;) {
    at = text.find('"', at + 1);
    if (at == std::string_view::npos) return at;
    if (text[++at] != '"') return at;
  }
}

/// Nearly every cell is trimmed already, which is much cheaper to see than to do.
std::string_view trimmed_cell(std::string_view cell) {
  const auto is_visible = [](char c) { return c > ' ' && c <= '~'; };
  return !cell.empty() && is_visible(cell.front()) && is_visible(cell.back()) ? cell : trim(cell);
}

}  // namespace

std::size_t RecordSplitter::split(std::string_view text) {
  cells_.clear();
  stray_quote_ = false;
  if (text.empty()) return 0;
  const std::string_view line = text.substr(0, text.find('\n'));
  if (!is_blanks(delimiter_) && line.find('"') == std::string_view::npos) {
    split_unquoted(line);
    return line.size() + 1;
  }
  const auto ends_cell = [text, delimiter = delimiter_](std::size_t at) {
    if (text[at] == '\n' || text[at] == delimiter) return true;
    return is_blanks(delimiter) &&
           (text[at] == '\t' || (text[at] == ' ' && (text[at + 1] == ' ' || text[at + 1] == '\t')));
  };
  for (std::size_t at = 0;; ++at) {
    while (text[at] == ' ' || (text[at] == '\t' && delimiter_ != '\t')) ++at;
    if (is_blanks(delimiter_) && text[at] == '\n') return at + 1;
    const std::size_t start = at;
    if (text[at] == '"') at = after_closing_quote(text, at);
    if (at == std::string_view::npos) return 0;
    const std::size_t quoted_length = at - start;
    while (!ends_cell(at)) ++at;

    const std::string_view cell = trimmed_cell(text.substr(start, at - start));
    const bool quoted = quoted_length > 0 && cell.size() == quoted_length;
    if (quoted_length > 0 && !quoted && cell.find('\n') != std::string_view::npos) {
      stray_quote_ = true;
    }
    cells_.push_back(quoted ? unquote(cell) : cell);
    if (text[at] == '\n') return at + 1;
  }
}

void RecordSplitter::split_unquoted(std::string_view line) {
  for (std::size_t start = 0; start <= line.size();) {
    const std::size_t end = std::min(line.find(delimiter_, start), line.size());
    const std::string_view cell = trimmed_cell({line.data() + start, end - start});
    cells_.emplace_back(cell.data(), cell.size());
    start = end + 1;
  }
}

std::string_view RecordSplitter::unquote(std::string_view quoted) {
  const std::string_view inside = quoted.substr(1, quoted.size() - 2);
  if (inside.find('"') == std::string_view::npos) return inside;
  std::string text;
  for (std::size_t i = 0; i < inside.size(); i += inside[i] == '"' ? 2 : 1) text += inside[i];
  return keep(std::move(text));
}

bool RecordSplitter::blank() const {
  return std::all_of(cells_.begin(), cells_.end(),
                     [](std::string_view cell) { return trimmed_cell(cell).empty(); });
}

}  // namespace groundsweep
