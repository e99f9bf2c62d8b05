// What the drawing must know of a sweep, and could not tell from its atlas without the catalogue.

#pragma once

#include <vector>

#include "engine/input/config/config.h"
#include "engine/input/config/toml_tree.h"

namespace groundsweep {

/// `charts` are checked entries, whose units are then described too.
/// python/groundsweep/charts/facts.py reads the table.
TomlNode facts_of(const Config& config, const std::vector<TomlNode>& charts);

}  // namespace groundsweep
