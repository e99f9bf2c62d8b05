// Small operations on UTF-8 text.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace groundsweep {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// The length in bytes of the blank that `text` starts with, or 0. Blanks include the no-break,
/// thin and zero-width spaces that come with pasted text.
std::size_t blank_length(std::string_view text);

std::string_view trim(std::string_view text);

/// ASCII letters only.
std::string lower_case(std::string_view text);

/// Lower case without blanks, hyphens and underscores, so that "Wet Ground" equals "wet-ground".
std::string folded(std::string_view text);

/// The trimmed pieces between separators.
std::vector<std::string_view> split(std::string_view text, char separator);

std::size_t count_lines(std::string_view text);

bool has_control_character(std::string_view text, std::string_view except = "");

/// The length in bytes of the UTF-8 character that `text` starts with, or 0 if it is not one.
std::size_t character_length(std::string_view text);

bool is_utf8(std::string_view text);

/// Appends UTF-8 text as a string of JSON, which is one of TOML too.
void append_quoted(std::string& out, std::string_view text);

}  // namespace groundsweep
