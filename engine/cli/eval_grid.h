// `eval` on the grid that its lists and ranges make.
#pragma once

#include "engine/cli/eval_columns.h"
#include "engine/cli/model_commands.h"
#include "engine/input/assignments.h"
#include "engine/output/rows.h"

namespace groundsweep::cli {

/// Computes it as a sweep and prints a row for each point. With --plot it does not return.
void print_grid(const EvalOptions& options, std::span<const Assignment> assignments,
                std::span<const OutputColumn> outputs, RowFormat format,
                const std::function<void()>& before_plot);

}  // namespace groundsweep::cli
