// Text that is lined up for a terminal.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace groundsweep {

using TextRows = std::vector<std::vector<std::string>>;

/// To six digits.
std::string table_number(double value);

/// With a space for each control character, so that it cannot drive the terminal.
std::string table_text(std::string_view text);

/// The number of characters.
std::size_t display_width(std::string_view text);

/// Left-aligned columns, two spaces apart.
std::string align_columns(const TextRows& rows);

}  // namespace groundsweep
