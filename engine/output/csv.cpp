#include "engine/output/csv.h"

#include <fmt/compile.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "engine/input/text.h"

namespace groundsweep {
namespace {

bool is_signed_number(std::string_view text) {
  if (text.size() < 2 || (text[0] != '-' && text[0] != '+')) return false;
  if (!is_digit(text[1]) && text[1] != '.') return false;
  double ignored = 0;
  const char* end = text.data() + text.size();
  return std::from_chars(text.data() + 1, end, ignored).ptr == end;
}

bool could_be_formula(std::string_view text) {
  if (text.starts_with('\t') || text.starts_with('\r')) return true;
  text = trim(text);
  // East Asian spreadsheets take the full-width signs too.
  constexpr std::array<std::string_view, 8> kSigns{"=", "+", "-", "@", "＝", "＋", "－", "＠"};
  return std::any_of(kSigns.begin(), kSigns.end(),
                     [&](std::string_view sign) { return text.starts_with(sign); }) &&
         !is_signed_number(text);
}

/// A spreadsheet set to split at semicolons or tabs must not find a formula after one.
bool needs_csv_quotes(char c) {
  return c == ',' || c == '"' || c == '\n' || c == '\r' || c == ';' || c == '\t';
}

}  // namespace

void append_csv_number(std::string& out, double value) {
  if (std::isnan(value)) {
    out += "nan";
    return;
  }
  std::array<char, 32> digits;
  const char* end = fmt::format_to(digits.data(), FMT_COMPILE("{}"), value);
  out.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
}

void append_csv_text(std::string& out, std::string_view text) {
  const bool quote = std::any_of(text.begin(), text.end(), needs_csv_quotes);
  if (quote) out += '"';
  if (could_be_formula(text)) out += '\'';
  if (!quote) {
    out += text;
    return;
  }
  for (const char c : text) {
    if (c == '"') out += '"';
    out += c;
  }
  out += '"';
}

}  // namespace groundsweep
