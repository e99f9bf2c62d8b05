// Results go to standard output, and messages to standard error.
#pragma once

#include <string_view>

namespace groundsweep::cli {

/// These throw RunError if standard output does not take the text, as on a full disk.
void print_results(std::string_view text);
void flush_results();

/// One line, after the program's name.
void print_message(std::string_view text);

}  // namespace groundsweep::cli
