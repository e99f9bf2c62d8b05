#pragma once

#include <functional>

namespace groundsweep::testing {

/// Runs `check` once on each SIMD target of this processor, naming the target in any failure.
void on_every_target(const std::function<void()>& check);

}  // namespace groundsweep::testing
