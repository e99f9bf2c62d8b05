// The part of an atlas that AXIS=VALUE arguments choose.
#pragma once

#include <span>
#include <string>

#include "engine/atlas/reader.h"

namespace groundsweep::cli {

/// A number between two steps of a range takes the nearer, with a message. Throws InputError for a
/// number outside a range, or one that a list lacks.
Box select_slice(const AtlasContents& atlas, std::span<const std::string> selections);

}  // namespace groundsweep::cli
