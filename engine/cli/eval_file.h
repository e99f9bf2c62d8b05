// Streams a point file through a model to standard output.
#pragma once

#include "engine/cli/eval_columns.h"
#include "engine/input/points/point_file.h"
#include "engine/output/rows.h"

namespace groundsweep::cli {

/// Blocks of rows are read and printed in order, and parsed, evaluated and formatted on all cores.
/// Throws InputError for the first bad row, when the blocks before its own have been printed.
/// `tell_notes` is called before each block is printed, and at the end.
StatusCounts print_point_file(PointFile& file, const EvalColumns& columns, RowFormat format,
                              const std::function<void()>& tell_notes);

}  // namespace groundsweep::cli
