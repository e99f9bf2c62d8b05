// Settings from the environment.
#pragma once

namespace groundsweep {

/// Caps the SIMD target at GROUNDSWEEP_SIMD, if that is set. Throws InputError for a bad value.
void apply_simd_variable();

}  // namespace groundsweep
