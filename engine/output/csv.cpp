#include "engine/output/csv.h"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstring>

#include "engine/text/text.h"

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
  if (text.empty() || is_digit(text[0]) || (text[0] >= 'A' && text[0] <= 'z')) return false;
  if (text.starts_with('\t') || text.starts_with('\r')) return true;
  text = trim(text);
  // East Asian spreadsheets take the full-width signs too.
  constexpr std::array<std::string_view, 8> kSigns{"=", "+", "-", "@", "＝", "＋", "－", "＠"};
  return std::any_of(kSigns.begin(), kSigns.end(),
                     [&](std::string_view sign) { return text.starts_with(sign); }) &&
         !is_signed_number(text);
}

/// A spreadsheet set to split at semicolons or tabs must not find a formula after one.
constexpr auto kNeedsQuotes = [] {
  std::array<bool, 256> table{};
  for (const unsigned char c : {',', '"', '\n', '\r', ';', '\t'}) table[c] = true;
  return table;
}();

/// "-1.2345678901234567e-308" is as long as a number gets.
constexpr std::size_t kRoomForNumber = 24;

/// Every character may be a quote, and two more and an apostrophe may surround them.
std::size_t room_for(std::string_view text) { return 2 * text.size() + 3; }

struct DigitTriple {
  std::array<char, 3> digits;
  std::uint8_t significant;  ///< How many are left without the trailing zeros.
};

constexpr auto kDigitTriples = [] {
  std::array<DigitTriple, 1000> triples{};
  for (int n = 0; n < 1000; ++n) {
    for (int place = 0, unit = 100; place < 3; ++place, unit /= 10) {
      triples[n].digits[place] = static_cast<char>('0' + n / unit % 10);
      if (n / unit % 10 != 0) triples[n].significant = static_cast<std::uint8_t>(place + 1);
    }
  }
  return triples;
}();

/// Inputs are echoed, and most have few decimals, which are much cheaper to find than the shortest
/// digits in general. Returns null for any other number.
char* put_short_decimal(char* out, double value) {
  constexpr std::uint32_t kScale = 1'000'000;
  // Below this fmt writes an exponent; above it there would be more than 15 digits.
  if (!(value >= 1e-4 && value < 1e9)) return nullptr;
  // NOLINTNEXTLINE(bugprone-incorrect-roundings): a wrong rounding fails the test below.
  const auto millionths = static_cast<std::int64_t>(value * kScale + 0.5);
  if (static_cast<double>(millionths) / kScale != value) return nullptr;
  const auto whole = static_cast<std::uint32_t>(millionths / kScale);
  const auto fraction = static_cast<std::uint32_t>(millionths % kScale);
  out = std::to_chars(out, out + kRoomForNumber, whole).ptr;
  if (fraction == 0) return out;
  const DigitTriple& high = kDigitTriples[fraction / 1000];
  const DigitTriple& low = kDigitTriples[fraction % 1000];
  *out++ = '.';
  std::memcpy(out, high.digits.data(), 3);
  std::memcpy(out + 3, low.digits.data(), 3);
  return out + (low.significant > 0 ? 3 + low.significant : high.significant);
}

char* put_number(char* out, double value) {
  if (value == 0 && !std::signbit(value)) return std::copy_n("0", 1, out);
  if (char* end = put_short_decimal(out, value)) return end;
  if (std::isnan(value)) return std::copy_n("nan", 3, out);
  return fmt::format_to(out, FMT_COMPILE("{}"), value);
}

char* put_text(char* out, std::string_view text) {
  const bool formula = could_be_formula(text);
  char* end = out;
  if (formula) *end++ = '\'';
  bool quote = false;
  for (const char c : text) {
    *end++ = c;
    quote |= kNeedsQuotes[static_cast<unsigned char>(c)];
  }
  if (!quote) return end;
  *out++ = '"';
  if (formula) *out++ = '\'';
  for (const char c : text) {
    if (c == '"') *out++ = '"';
    *out++ = c;
  }
  *out++ = '"';
  return out;
}

}  // namespace

void append_csv_number(std::string& out, double value) {
  std::array<char, kRoomForNumber> digits;
  out.append(digits.data(), put_number(digits.data(), value));
}

void append_csv_text(std::string& out, std::string_view text) {
  std::string cell(room_for(text), ' ');
  out.append(cell.data(), put_text(cell.data(), text));
}

void append_csv_rows(std::string& out, std::span<const ColumnCells> columns, std::size_t rows) {
  // With room for the longest row, no cell needs a check.
  std::size_t room = 0;
  for (const ColumnCells& cells : columns) {
    std::size_t widest = kRoomForNumber;
    for (const std::string_view text : cells.texts) widest = std::max(widest, room_for(text));
    room += widest + 1;
  }
  std::string line(room, ' ');
  for (std::size_t row = 0; row < rows; ++row) {
    char* end = line.data();
    for (const ColumnCells& cells : columns) {
      const std::size_t index = cells.index(row);
      end = cells.texts.empty() ? put_number(end, cells.numbers[index])
                                : put_text(end, cells.texts[index]);
      *end++ = &cells == &columns.back() ? '\n' : ',';
    }
    out.append(line.data(), static_cast<std::size_t>(end - line.data()));
  }
}

}  // namespace groundsweep
