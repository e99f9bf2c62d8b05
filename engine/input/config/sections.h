// The readers of a config's sections. Each checks its section, fills its part of the Config, and
// returns what the effective config holds for it. Each throws InputError.
#pragma once

#include <span>
#include <vector>

#include "engine/input/config/config.h"
#include "engine/input/config/entry.h"
#include "engine/input/request.h"

namespace groundsweep {

/// [grounds]. Adds the user's grounds to `grounds`.
TomlNode read_grounds(const Entry& section, std::vector<Label>& grounds);

/// [axes] and [fixed], in that order. `grounds` are the user's own.
std::vector<TomlNode> read_settings(const Entry& root, std::span<const Label> grounds,
                                    Request given, Config& config);

/// A list or a range by itself, as the argument of a command gives it.
Setting read_list(const TomlNode& list, Request given, Notes& notes);

inline const Names kPapers{"A4", "letter"};

/// One [[chart]], checked against the axes and outputs of the config.
TomlNode read_chart(const Entry& chart, const Config& config);

}  // namespace groundsweep
