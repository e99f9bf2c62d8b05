// An impedance against frequency as a one-port Touchstone file (.s1p, version 1.1).
#pragma once

#include <span>
#include <string>

#include "engine/atlas/reader.h"
#include "engine/cli/slice.h"

namespace groundsweep::cli {

/// The slice must vary in frequency alone. `outputs` may name the impedance, which is by default
/// the atlas's first. Throws InputError.
void print_touchstone(const AtlasReader& reader, const AtlasSlice& slice,
                      std::span<const std::string> outputs);

}  // namespace groundsweep::cli
