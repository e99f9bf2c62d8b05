// The cells of CSV output.
#pragma once

#include <string>
#include <string_view>

namespace groundsweep {

/// The shortest digits that read back exactly, or "nan", "inf" or "-inf".
void append_csv_number(std::string& out, double value);

/// Text, quoted where RFC 4180 needs it. Text that a spreadsheet would run as a formula gets an
/// apostrophe in front; a plain signed number does not.
void append_csv_text(std::string& out, std::string_view text);

}  // namespace groundsweep
