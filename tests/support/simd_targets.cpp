#include "tests/support/simd_targets.h"

#include <gtest/gtest.h>

#include <string>

#include "kernels/core/simd/target.h"

namespace groundsweep::testing {

void on_every_target(const std::function<void()>& check) {
  const std::string_view before = kernels::simd_target();
  for (const std::string_view target : kernels::available_simd_targets()) {
    SCOPED_TRACE("SIMD target " + std::string(target));
    kernels::cap_simd_target(target);
    check();
  }
  kernels::cap_simd_target(before);
}

}  // namespace groundsweep::testing
