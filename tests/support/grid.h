// Blocks of a sweep, for tests and benchmarks.
#pragma once

#include "tests/support/kernel_call.h"

namespace groundsweep::testing {

Values linear_range(double from, double to, std::size_t points);
Values log_range(double from, double to, std::size_t points);

struct GridAxis {
  int slot;
  Values values;
};

/// The call with these inputs spread over their grid, last axis fastest, and its shape set.
KernelCall over_grid(KernelCall call, const std::vector<GridAxis>& axes);

}  // namespace groundsweep::testing
