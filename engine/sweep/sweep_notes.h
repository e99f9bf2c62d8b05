// The notes of a sweep, found before it starts.
#pragma once

#include <string>
#include <vector>

#include "engine/input/config/config.h"

namespace groundsweep {

/// The config's notes, with those that the inputs of its points call for. It computes nothing, so
/// those of a solver are still to come.
Notes& sweep_notes(const Config& config);

}  // namespace groundsweep
