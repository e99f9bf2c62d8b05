// Reads a text file however it was saved.
#pragma once

#include <filesystem>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>

namespace groundsweep {

/// Throws InputError if the file cannot be read.
std::unique_ptr<std::istream> open_text_file(const std::filesystem::path& path);

/// Turns UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a byte-order mark and with any line
/// ends, into UTF-8 whose lines all end in '\n'. Memory does not grow with the file.
class TextReader {
 public:
  /// `origin` names the stream in messages.
  TextReader(std::istream& stream, std::string origin, std::size_t max_line_bytes);
  ~TextReader();

  /// Appends the next few hundred kilobytes of whole lines. Returns false if there were none left.
  /// Throws InputError.
  bool append_lines(std::string& text);

 private:
  class Decoder;

  void read_block();
  void detect_encoding(std::string& bytes);
  void append_with_plain_line_ends(std::string_view text);
  void append_decoded(std::string_view lines, std::string& text);
  [[noreturn]] void fail(std::string_view before, std::string_view cause) const;

  std::istream& stream_;
  std::string origin_;
  std::size_t max_line_bytes_;
  std::unique_ptr<Decoder> wide_decoder_;  ///< Null for an encoding of single bytes.
  std::unique_ptr<Decoder> windows_decoder_;
  std::string undecoded_;  ///< Read, and short of a whole wide character.
  std::string pending_;    ///< Read, and short of a whole line.
  std::size_t lines_given_ = 0;
  bool started_ = false;
  bool ended_ = false;
  bool after_carriage_return_ = false;
};

}  // namespace groundsweep
