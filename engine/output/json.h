// The numbers of JSON output.
#pragma once

#include <string>

namespace groundsweep {

/// JSON has no NaN and no infinity. NaN becomes null, and an infinity the string "Infinity" or
/// "-Infinity", which the number parsers of Python and JavaScript both read.
void append_json_number(std::string& out, double value);

}  // namespace groundsweep
