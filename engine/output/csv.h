// CSV output.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "engine/output/cells.h"

namespace groundsweep {

/// The shortest digits that read back exactly, or "nan", "inf" or "-inf".
void append_csv_number(std::string& out, double value);

/// Text, quoted where RFC 4180 needs it. Text that a spreadsheet would run as a formula gets an
/// apostrophe in front; a plain signed number does not.
void append_csv_text(std::string& out, std::string_view text);

void append_csv_rows(std::string& out, std::span<const ColumnCells> columns, std::size_t rows);

}  // namespace groundsweep
