// The values of JSON output.
#pragma once

#include <string>
#include <string_view>

namespace groundsweep {

/// JSON has no NaN and no infinity. NaN becomes null, and an infinity the string "Infinity" or
/// "-Infinity", which the number parsers of Python and JavaScript both read.
void append_json_number(std::string& out, double value);

/// `text` must be UTF-8.
void append_json_text(std::string& out, std::string_view text);

}  // namespace groundsweep
