// What every function of the public API does around its work.
#pragma once

#include <mutex>
#include <stdexcept>

#include "engine/error.h"
#include "engine/input/environment.h"

namespace groundsweep {

inline void apply_simd_variable_once() {
  static std::once_flag once;
  std::call_once(once, apply_simd_variable);
}

/// Callers see only the standard library's exceptions, so ours stay free to change.
template <class Work>
auto public_call(const Work& work) {
  try {
    apply_simd_variable_once();
    return work();
  } catch (const InputError& error) {
    throw std::invalid_argument(error.what());
  }
}

}  // namespace groundsweep
