// The point file that --input names.
#pragma once

#include <iostream>
#include <memory>
#include <string>

#include "engine/input/points/point_file.h"

namespace groundsweep::cli {

class PointSource {
 public:
  /// A path of "-" is standard input. Throws InputError.
  PointSource(const std::string& path, PointInputs& inputs, const std::string& encoding)
      : stream_(path == "-" ? nullptr : open_text_file(path)),
        file_(stream_ ? *stream_ : std::cin, stream_ ? path : "stdin", inputs, encoding) {}

  PointFile& file() { return file_; }

 private:
  std::unique_ptr<std::istream> stream_;
  PointFile file_;
};

}  // namespace groundsweep::cli
