#include "engine/input/decoder.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cerrno>
#include <cstdint>

#include "engine/error.h"
#include "engine/text/names.h"

namespace groundsweep {

Decoder::Decoder(const std::string& encoding) {
  // After a slash, iconv takes orders, such as to drop what it cannot read.
  const bool is_name = std::ranges::all_of(encoding, [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("-_.:").find(static_cast<char>(c)) != std::string::npos;
  });
  handle_ = iconv_open("UTF-8", is_name ? encoding.c_str() : "unknown");
  if (reinterpret_cast<std::intptr_t>(handle_) == -1) {
    throw InputError(
        fmt::format("this system knows no encoding {}; `iconv --list` prints those that it does",
                    in_quotes(encoding)));
  }
}

Decoder::~Decoder() { iconv_close(handle_); }

bool Decoder::decode(std::string& bytes, std::string& text) {
  char* in = bytes.data();
  std::size_t in_left = bytes.size();
  int error = E2BIG;
  while (error == E2BIG) {
    std::array<char, 16384> room;
    char* out = room.data();
    std::size_t out_left = room.size();
    error = iconv(handle_, &in, &in_left, &out, &out_left) == ~std::size_t{0} ? errno : 0;
    text.append(room.data(), out);
  }
  bytes.erase(0, bytes.size() - in_left);
  return error == 0 || error == EINVAL;
}

void Decoder::finish(std::string& text) {
  std::array<char, 64> room;
  char* out = room.data();
  std::size_t out_left = room.size();
  iconv(handle_, nullptr, nullptr, &out, &out_left);
  text.append(room.data(), out);
}

}  // namespace groundsweep
