// Turns bytes in a named encoding into UTF-8, through iconv.
#pragma once

#include <iconv.h>

#include <string>

namespace groundsweep {

class Decoder {
 public:
  /// Throws InputError if the system does not know the encoding.
  explicit Decoder(const std::string& encoding);
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;
  ~Decoder();

  /// Moves whole characters from `bytes` to `text`. Returns false at one that is not valid.
  bool decode(std::string& bytes, std::string& text);
  /// Adds a last letter that was held back in case an accent followed.
  void finish(std::string& text);

 private:
  iconv_t handle_;
};

}  // namespace groundsweep
