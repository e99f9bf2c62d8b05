#pragma once

#include "engine/cli/atlas_commands.h"
#include "engine/sweep/run.h"

namespace groundsweep::cli {

/// `run`, with the tiles made by `compute` on `processes` processes.
int run_command_on(const RunOptions& options, const TileSource& compute, int processes);

}  // namespace groundsweep::cli
