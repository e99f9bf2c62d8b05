// Which SIMD instruction set the kernels run on.
#pragma once

#include <string_view>
#include <vector>

namespace groundsweep::kernels {

/// Every name that `cap_simd_target` takes, widest first: avx512, avx2, sse4, neon, scalar.
std::vector<std::string_view> simd_target_names();

/// The targets that this build has and this processor runs, widest first.
std::vector<std::string_view> available_simd_targets();

/// The target that kernels dispatch to now.
std::string_view simd_target();

/// From now on use the widest available target that is no wider than `name`. Returns false, and
/// changes nothing, if the name is unknown. Not to be called while a kernel runs.
bool cap_simd_target(std::string_view name);

}  // namespace groundsweep::kernels
