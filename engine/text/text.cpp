#include "engine/text/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>

namespace groundsweep {
namespace {

constexpr std::array<std::string_view, 5> kWideBlanks{"\u00A0", "\u2009", "\u202F", "\u200B",
                                                      "\uFEFF"};

bool is_ascii(char c) { return (c & 0x80) == 0; }
bool is_ascii_blank(char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; }
char lower_letter(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

std::size_t trailing_blank_length(std::string_view text) {
  if (text.empty()) return 0;
  if (is_ascii(text.back())) return is_ascii_blank(text.back()) ? 1 : 0;
  for (const std::string_view blank : kWideBlanks) {
    if (text.ends_with(blank)) return blank.size();
  }
  return 0;
}

/// The length of the character that `text` starts with, which is not ASCII, or 0 if it is not
/// well formed (RFC 3629, section 4).
std::size_t wide_character_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return 0;
  const auto second = static_cast<unsigned char>(text[1]);
  const int least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  const int most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  if (second < least || second > most) return 0;
  for (std::size_t i = 2; i < length; ++i) {
    if ((text[i] & 0xC0) != 0x80) return 0;
  }
  return length;
}

}  // namespace

std::size_t blank_length(std::string_view text) {
  if (text.empty()) return 0;
  if (is_ascii(text[0])) return is_ascii_blank(text[0]) ? 1 : 0;
  for (const std::string_view blank : kWideBlanks) {
    if (text.starts_with(blank)) return blank.size();
  }
  return 0;
}

std::string_view trim(std::string_view text) {
  while (const std::size_t length = blank_length(text)) text.remove_prefix(length);
  while (const std::size_t length = trailing_blank_length(text)) text.remove_suffix(length);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  std::transform(result.begin(), result.end(), result.begin(), lower_letter);
  return result;
}

std::string folded(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t blank = blank_length(text);
    if (blank == 0 && text[0] != '-' && text[0] != '_') result += lower_letter(text[0]);
    text.remove_prefix(std::max<std::size_t>(blank, 1));
  }
  return result;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (;;) {
    const std::size_t end = text.find(separator);
    pieces.push_back(trim(text.substr(0, end)));
    if (end == std::string_view::npos) return pieces;
    text.remove_prefix(end + 1);
  }
}

std::size_t count_lines(std::string_view text) {
  // Counting in bytes vectorises eight times as wide as std::count does.
  constexpr std::size_t kRun = 240;
  std::size_t lines = 0;
  for (std::size_t start = 0; start < text.size(); start += kRun) {
    std::uint8_t in_run = 0;
    for (const char c : text.substr(start, kRun)) in_run += c == '\n' ? 1 : 0;
    lines += in_run;
  }
  return lines;
}

bool has_control_character(std::string_view text, std::string_view except) {
  return std::any_of(text.begin(), text.end(), [&](char c) {
    return is_ascii(c) && (c < 0x20 || c == 0x7F) && except.find(c) == std::string_view::npos;
  });
}

std::size_t character_length(std::string_view text) {
  return is_ascii(text[0]) ? 1 : wide_character_length(text);
}

bool is_utf8(std::string_view text) {
  // Nearly all input is ASCII, and this loop vectorises.
  char all_bits = 0;
  for (const char c : text) all_bits = static_cast<char>(all_bits | c);
  if (is_ascii(all_bits)) return true;
  while (!text.empty()) {
    const std::size_t length = character_length(text);
    if (length == 0) return false;
    text.remove_prefix(length);
  }
  return true;
}

void append_quoted(std::string& out, std::string_view text) {
  out += '"';
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte < 0x20 || byte == 0x7F) {
      out += fmt::format("\\u{:04X}", byte);
      continue;
    }
    if (c == '"' || c == '\\') out += '\\';
    out += c;
  }
  out += '"';
}

}  // namespace groundsweep
