#include "engine/cli/streams.h"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <string>

#include "engine/error.h"

namespace groundsweep::cli {
namespace {

[[noreturn]] void fail_to_write_results() {
  throw RunError(std::string("cannot write to standard output: ") + std::strerror(errno));
}

}  // namespace

void print_results(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) fail_to_write_results();
}

void flush_results() {
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) fail_to_write_results();
}

void print_message(std::string_view text) {
  // One write, so that the lines of several processes do not interleave.
  std::string line = "groundsweep: ";
  line.append(text).push_back('\n');
  std::fwrite(line.data(), 1, line.size(), stderr);
}

void print_note(std::string_view note) { print_message(std::string("note: ").append(note)); }

void print_notes(Notes& notes, bool quiet) {
  for (const std::string& note : notes.take(quiet)) print_note(note);
}

}  // namespace groundsweep::cli
