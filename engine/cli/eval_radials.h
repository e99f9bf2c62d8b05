// `eval` on a file of radials: placed on the earth, as a map, or drawn.
#pragma once

#include "engine/cli/eval_columns.h"
#include "engine/cli/model_commands.h"

namespace groundsweep::cli {

/// Whether the options ask for any of that. Throws InputError if they lack what it needs.
bool takes_rows_as_radials(const EvalOptions& options, const Model& model);

/// With --plot it does not return.
void print_radials(const EvalOptions& options, PointFile& file, EvalColumns columns,
                   const std::function<void()>& before_plot);

}  // namespace groundsweep::cli
