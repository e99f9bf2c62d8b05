// Splits delimited text into rows and cells (RFC 4180, with any delimiter).
#pragma once

#include <cstddef>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace groundsweep {

/// As a delimiter, any run of spaces and tabs.
inline constexpr char kBlanks = ' ';
/// The same but for a single space, which may then stand within a cell.
inline constexpr char kWideGaps = '\0';

inline bool is_blanks(char delimiter) { return delimiter == kBlanks || delimiter == kWideGaps; }

class RecordSplitter {
 public:
  explicit RecordSplitter(char delimiter) : delimiter_(delimiter) {}

  /// Splits the row at the start of `text`, whose lines all end in '\n'. Returns its length, or 0
  /// if a quote is still open at the end of the text.
  std::size_t split(std::string_view text);

  /// Trimmed and unquoted. They stay valid as long as the text does, or until `release`.
  const std::vector<std::string_view>& cells() const { return cells_; }

  bool blank() const;

  /// Whether a quote that spans lines closed in the middle of a cell. It was then most likely never
  /// meant to open one, and has swallowed the rows between.
  bool stray_quote() const { return stray_quote_; }

  /// Stores a text for as long as the cells.
  std::string_view keep(std::string text) { return kept_.emplace_back(std::move(text)); }
  void release() { kept_.clear(); }

 private:
  void split_unquoted(std::string_view line);
  std::string_view unquote(std::string_view quoted);

  char delimiter_;
  std::vector<std::string_view> cells_;
  std::deque<std::string> kept_;
  bool stray_quote_ = false;
};

}  // namespace groundsweep
