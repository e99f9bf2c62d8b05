// The notes of a sweep, found before it starts.
#pragma once

#include <string>
#include <vector>

#include "engine/input/config/config.h"

namespace groundsweep {

/// Those of its config, and those that its points would give rise to.
std::vector<std::string> sweep_notes(const Config& config);

}  // namespace groundsweep
