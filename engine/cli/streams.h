// Results go to standard output, and messages to standard error.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "engine/text/notes.h"

namespace groundsweep::cli {

/// These throw RunError if standard output does not take the text, as on a full disk.
void print_results(std::string_view text);
void flush_results();

/// One line, after the program's name.
void print_message(std::string_view text);

void print_note(std::string_view note);
/// Those that have not been printed yet.
void print_notes(Notes& notes, bool quiet);

}  // namespace groundsweep::cli
