// What this release must know of earlier ones, to read what they stored.
#pragma once

#include <string_view>

#include "engine/atlas/tiling.h"
#include "engine/input/config/config.h"

namespace groundsweep {

/// The tiles into which 0.2.0 cut this sweep. Its shards do not record them.
Tiling tiling_of_0_2_0(const Config& config);

/// What a later release has corrected in the values that `version` gave for this sweep, as a phrase
/// for a message. Empty if nothing. docs/reference/atlas.md lists the corrections.
std::string corrections_since(std::string_view version, const Config& config);

}  // namespace groundsweep
