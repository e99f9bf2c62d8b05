#pragma once

#include <filesystem>
#include <string>

#include "engine/error.h"

namespace groundsweep {

/// A file of ours is not as it was written.
class DamageError : public InputError {
 public:
  DamageError(const std::filesystem::path& path, const std::string& evidence)
      : InputError(path.string() + ": the file is damaged: " + evidence) {}
};

}  // namespace groundsweep
