// The command that computes what `export` could only come near to.

#pragma once

#include <span>
#include <string>

#include "engine/cli/slice.h"

namespace groundsweep::cli {

/// An `eval` for the points that were asked for, as a shell would take it, or else why there is
/// none.
std::string advice_on_exact_points(const AtlasContents& atlas, const AtlasSlice& slice,
                                   std::span<const std::string> outputs);

}  // namespace groundsweep::cli
