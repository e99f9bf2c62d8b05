// Reads a text file however it was saved.
#pragma once

#include <filesystem>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>

#include "engine/text/notes.h"

namespace groundsweep {

/// Throws InputError if the file cannot be read.
std::unique_ptr<std::istream> open_text_file(const std::filesystem::path& path);

class Decoder;

/// Turns text in any encoding, and with any line ends, into UTF-8 whose lines all end in '\n'.
/// Memory does not grow with the file.
class TextReader {
 public:
  /// `origin` names the stream in messages. With an empty `encoding` it takes UTF-8, or what a
  /// byte-order mark says, or else guesses UTF-16 or Windows-1252 and adds a note.
  TextReader(std::istream& stream, std::string origin, std::size_t max_line_bytes,
             std::string encoding, Notes& notes);
  ~TextReader();

  /// Appends the next few hundred kilobytes of whole lines. Returns false if there were none left.
  /// Throws InputError.
  bool append_lines(std::string& text);

 private:
  void read_block();
  void detect_encoding(std::string& bytes);
  void append_with_plain_line_ends(std::string_view text);
  void append_decoded(std::string_view lines, std::string& text);
  void append_as_windows(std::string_view bytes, std::string& text);
  void note_guess(std::size_t line, std::string_view guess);
  [[noreturn]] void fail(std::string_view before, std::string_view cause) const;

  std::istream& stream_;
  std::string origin_;
  std::size_t max_line_bytes_;
  std::string encoding_;  ///< Empty unless it is known.
  Notes& notes_;
  std::unique_ptr<Decoder> decoder_;  ///< Null while the text is taken for UTF-8.
  std::unique_ptr<Decoder> windows_decoder_;
  std::string undecoded_;  ///< Read, and short of a whole wide character.
  std::string pending_;    ///< Read, and short of a whole line.
  std::size_t lines_given_ = 0;
  std::size_t sound_characters_ = 0;  ///< Those of UTF-8 beyond ASCII, in doubtful blocks.
  std::size_t stray_bytes_ = 0;
  bool guessed_ = false;
  bool started_ = false;
  bool ended_ = false;
  bool after_carriage_return_ = false;
};

}  // namespace groundsweep
