// The tests call kernels as the benchmarks do.
#pragma once

#include "engine/bench/kernel_call.h"
#include "tests/support/table.h"

namespace groundsweep::testing {

using namespace bench;

}  // namespace groundsweep::testing
