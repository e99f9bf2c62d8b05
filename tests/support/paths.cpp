#include "tests/support/paths.h"

namespace groundsweep::testing {

std::filesystem::path source_path(const std::filesystem::path& relative) {
  return GROUNDSWEEP_SOURCE_DIR / relative;
}

}  // namespace groundsweep::testing
