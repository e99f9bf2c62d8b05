#include "engine/input/environment.h"

#include <cstdlib>

#include "engine/catalogue/spellings.h"
#include "engine/place.h"
#include "kernels/core/simd/target.h"

namespace groundsweep {

void apply_simd_variable() {
  static constexpr const char* kVariable = "GROUNDSWEEP_SIMD";
  const char* value = std::getenv(kVariable);
  if (value == nullptr || *value == '\0') return;
  const Names targets = kernels::simd_target_names();
  const std::size_t index =
      at_place([] { return kVariable; }, [&] { return parse_name(value, targets, "SIMD target"); });
  kernels::cap_simd_target(targets[index]);
}

}  // namespace groundsweep
