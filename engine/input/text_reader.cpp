#include "engine/input/text_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <utility>

#include "engine/error.h"
#include "engine/input/decoder.h"
#include "engine/place.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kReadBlockBytes = std::size_t{256} << 10;

struct ByteOrderMark {
  std::string_view bytes;
  const char* encoding;  ///< Null for UTF-8.
};

// UTF-32LE comes before UTF-16LE, whose mark starts its own.
constexpr std::array<ByteOrderMark, 5> kByteOrderMarks{{{"\xEF\xBB\xBF"sv, nullptr},
                                                        {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                        {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                        {"\xFF\xFE"sv, "UTF-16LE"},
                                                        {"\xFE\xFF"sv, "UTF-16BE"}}};

/// Without a mark, UTF-16 shows by the zero half of its ASCII characters.
const char* unmarked_utf16(std::string_view bytes) {
  const std::size_t pairs = std::min<std::size_t>(bytes.size() / 2, 512);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < 2 * pairs; ++i) zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
  if (2 * zeros[1] > pairs && 8 * zeros[0] < pairs) return "UTF-16LE";
  if (2 * zeros[0] > pairs && 8 * zeros[1] < pairs) return "UTF-16BE";
  return nullptr;
}

}  // namespace

std::unique_ptr<std::istream> open_text_file(const std::filesystem::path& path) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) {
    throw InputError(fmt::format("{}: is a folder, not a file", path.string()));
  }
  auto stream = std::make_unique<std::ifstream>(path, std::ios::binary);
  if (!*stream) {
    throw InputError(fmt::format("{}: cannot be read: {}", path.string(), std::strerror(errno)));
  }
  return stream;
}

TextReader::TextReader(std::istream& stream, std::string origin, std::size_t max_line_bytes,
                       std::string encoding, Notes& notes)
    : stream_(stream),
      origin_(std::move(origin)),
      max_line_bytes_(max_line_bytes),
      encoding_(std::move(encoding)),
      notes_(notes) {
  if (encoding_.empty()) return;
  at_place([] { return "--encoding"; }, [&] { decoder_ = std::make_unique<Decoder>(encoding_); });
}

TextReader::~TextReader() = default;

bool TextReader::append_lines(std::string& text) {
  std::size_t first_end = std::string::npos;
  while (first_end == std::string::npos && !ended_) {
    read_block();
    first_end = pending_.find('\n');
    // Only the first line can span blocks, and so be too long.
    if (std::min(first_end, pending_.size()) > max_line_bytes_) {
      fail("", fmt::format("the line is longer than the limit of {} MiB", max_line_bytes_ >> 20));
    }
  }
  if (pending_.empty()) return false;
  if (ended_ && pending_.back() != '\n') pending_ += '\n';
  const std::string_view lines(pending_.data(), pending_.rfind('\n') + 1);
  append_decoded(lines, text);
  lines_given_ += count_lines(lines);
  pending_.erase(0, lines.size());
  return true;
}

void TextReader::read_block() {
  const std::size_t kept = undecoded_.size();
  undecoded_.resize(kept + kReadBlockBytes);
  stream_.read(undecoded_.data() + kept, kReadBlockBytes);
  if (stream_.bad()) fail(pending_, fmt::format("cannot be read: {}", std::strerror(errno)));
  undecoded_.resize(kept + static_cast<std::size_t>(stream_.gcount()));
  ended_ = stream_.eof() || stream_.gcount() == 0;
  if (!std::exchange(started_, true)) detect_encoding(undecoded_);

  if (decoder_) {
    std::string text;
    const bool valid = decoder_->decode(undecoded_, text);
    if (ended_) decoder_->finish(text);
    append_with_plain_line_ends(text);
    if (!valid || (ended_ && !undecoded_.empty())) {
      fail(pending_, fmt::format("a character is damaged or cut short, or the text is not {}; save "
                                 "the file again as UTF-8",
                                 encoding_));
    }
  } else {
    append_with_plain_line_ends(undecoded_);
    undecoded_.clear();
  }
  if (const std::size_t zero = pending_.find('\0'); zero != std::string::npos) {
    fail(std::string_view(pending_).substr(0, zero), "holds a zero byte, so this is not text");
  }
  // DOS programs end a file with Ctrl-Z.
  if (ended_ && pending_.ends_with('\x1A')) pending_.pop_back();
}

void TextReader::detect_encoding(std::string& bytes) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    fail("", "this is a workbook or an archive, not text; save the sheet as CSV");
  }
  if (bytes.starts_with("\x89HDF")) fail("", "this is an HDF5 file, not text");
  if (bytes.starts_with("\x1F\x8B")) fail("", "this is compressed, not text; unpack it first");
  const auto mark = std::ranges::find_if(
      kByteOrderMarks, [&](const ByteOrderMark& each) { return bytes.starts_with(each.bytes); });
  const char* encoding = nullptr;
  if (mark != kByteOrderMarks.end()) {
    bytes.erase(0, mark->bytes.size());
    encoding = mark->encoding;
    if (decoder_ && !folded(encoding_).starts_with("utf")) {
      notes_.add(fmt::format("{}: its byte-order mark says {}, which holds in place of --encoding",
                             origin_, encoding != nullptr ? encoding : "UTF-8"));
    }
    decoder_.reset();
  } else if (!decoder_) {
    encoding = unmarked_utf16(bytes);
    if (encoding != nullptr)
      note_guess(1, fmt::format("the encoding is guessed to be {}", encoding));
  }
  if (encoding != nullptr) decoder_ = std::make_unique<Decoder>(encoding_ = encoding);
}

void TextReader::note_guess(std::size_t line, std::string_view guess) {
  if (std::exchange(guessed_, true)) return;
  notes_.add(fmt::format("{}:{}: {}; if letters come out wrong, name the encoding with --encoding",
                         origin_, line, guess));
}

void TextReader::append_with_plain_line_ends(std::string_view text) {
  while (!text.empty()) {
    if (after_carriage_return_ && text[0] == '\n') text.remove_prefix(1);
    const std::size_t end = text.find('\r');
    pending_ += text.substr(0, end);
    after_carriage_return_ = end != std::string_view::npos;
    if (!after_carriage_return_) return;
    pending_ += '\n';
    text.remove_prefix(end + 1);
  }
}

void TextReader::append_as_windows(std::string_view bytes, std::string& text) {
  if (!windows_decoder_) windows_decoder_ = std::make_unique<Decoder>("WINDOWS-1252");
  // Five bytes mean nothing in it.
  for (std::string rest(bytes); !windows_decoder_->decode(rest, text); rest.erase(0, 1))
    text += "\uFFFD";
}

/// A stream may be ASCII for gigabytes before its first accent, so the encoding is judged as it
/// goes. Other encodings seldom make sound UTF-8 by chance, so where that is the greater part, the
/// rest are stray bytes.
void TextReader::append_decoded(std::string_view lines, std::string& text) {
  if (is_utf8(lines)) {
    text += lines;
    return;
  }
  for (std::string_view rest = lines; !rest.empty();) {
    const std::size_t length = character_length(rest);
    if (length != 1) ++(length == 0 ? stray_bytes_ : sound_characters_);
    rest.remove_prefix(std::max<std::size_t>(length, 1));
  }
  const bool mostly_utf8 = sound_characters_ >= stray_bytes_;
  for (std::size_t number = lines_given_ + 1; !lines.empty(); ++number) {
    std::string_view line = lines.substr(0, lines.find('\n') + 1);
    lines.remove_prefix(line.size());
    if (is_utf8(line)) {
      text += line;
      continue;
    }
    note_guess(number, mostly_utf8 ? "a stray byte in this UTF-8 is guessed to be Windows-1252"
                                   : "this is not UTF-8, and is guessed to be Windows-1252");
    if (!mostly_utf8) append_as_windows(std::exchange(line, {}), text);
    while (!line.empty()) {
      const std::size_t length = character_length(line);
      if (length == 0) append_as_windows(line.substr(0, 1), text);
      text += line.substr(0, length);
      line.remove_prefix(std::max<std::size_t>(length, 1));
    }
  }
}

void TextReader::fail(std::string_view before, std::string_view cause) const {
  throw InputError(
      fmt::format("{}:{}: {}", origin_, lines_given_ + count_lines(before) + 1, cause));
}

}  // namespace groundsweep
