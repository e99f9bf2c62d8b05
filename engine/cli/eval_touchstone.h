// `eval --format touchstone`: an impedance at the frequencies of a list, a range or a point file.
#pragma once

#include "engine/cli/model_commands.h"

namespace groundsweep::cli {

/// As eval_command().
int eval_touchstone(const EvalOptions& options);

}  // namespace groundsweep::cli
