#include "engine/input/text_reader.h"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <fstream>
#include <utility>

#include "engine/error.h"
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

class TextReader::Decoder {
 public:
  explicit Decoder(const char* encoding) : handle_(iconv_open("UTF-8", encoding)) {
    if (reinterpret_cast<std::intptr_t>(handle_) == -1) {
      throw RunError(fmt::format("this system cannot decode {}; save the file as UTF-8", encoding));
    }
  }
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;
  ~Decoder() { iconv_close(handle_); }

  /// Moves whole characters from `bytes` to `text`. Returns false at one that is not valid.
  bool decode(std::string& bytes, std::string& text) {
    constexpr std::size_t kMostGrowth = 3;
    char* in = bytes.data();
    std::size_t in_left = bytes.size();
    std::size_t out_left = kMostGrowth * in_left;
    text.resize(text.size() + out_left);
    char* out = text.data() + text.size() - out_left;
    const bool stopped = iconv(handle_, &in, &in_left, &out, &out_left) == ~std::size_t{0};
    const bool valid = !stopped || errno == EINVAL;
    text.resize(text.size() - out_left);
    bytes.erase(0, bytes.size() - in_left);
    return valid;
  }

 private:
  iconv_t handle_;
};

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

TextReader::TextReader(std::istream& stream, std::string origin, std::size_t max_line_bytes)
    : stream_(stream), origin_(std::move(origin)), max_line_bytes_(max_line_bytes) {}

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

  if (wide_decoder_) {
    std::string text;
    const bool valid = wide_decoder_->decode(undecoded_, text);
    append_with_plain_line_ends(text);
    if (!valid || (ended_ && !undecoded_.empty())) {
      fail(pending_, "a character is damaged or cut short; save the file again as UTF-8");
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
  const char* encoding = unmarked_utf16(bytes);
  for (const ByteOrderMark& mark : kByteOrderMarks) {
    if (bytes.starts_with(mark.bytes)) {
      bytes.erase(0, mark.bytes.size());
      encoding = mark.encoding;
      break;
    }
  }
  if (encoding != nullptr) wide_decoder_ = std::make_unique<Decoder>(encoding);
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

/// A stream may be ASCII for gigabytes before its first accent, so each line is judged alone.
void TextReader::append_decoded(std::string_view lines, std::string& text) {
  if (is_utf8(lines)) {
    text += lines;
    return;
  }
  if (!windows_decoder_) windows_decoder_ = std::make_unique<Decoder>("WINDOWS-1252");
  for (std::size_t start = 0; start < lines.size();) {
    std::string line(lines.substr(start, lines.find('\n', start) + 1 - start));
    const std::size_t length = line.size();
    if (is_utf8(line)) {
      text += line;
    } else if (!windows_decoder_->decode(line, text)) {
      fail(lines.substr(0, start), "this is neither UTF-8 nor Windows-1252; save it as UTF-8");
    }
    start += length;
  }
}

void TextReader::fail(std::string_view before, std::string_view cause) const {
  throw InputError(
      fmt::format("{}:{}: {}", origin_, lines_given_ + count_lines(before) + 1, cause));
}

}  // namespace groundsweep
