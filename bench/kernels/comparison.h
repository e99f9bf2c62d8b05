// Times a kernel and its scalar baseline on the same points.
#pragma once

#include <complex>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "tests/support/kernel_call.h"

namespace groundsweep::bench {

/// Computes the points of a call, as a user without groundsweep would.
using Baseline = std::function<void(const kernels::Job&, std::span<std::complex<double>>)>;

struct Comparison {
  std::string name;  ///< As the table of ratios shows it. No slashes.
  std::function<std::vector<KernelCall>()> calls;
  std::string output;
  Baseline baseline;
  /// The run fails if the two differ by more than this. Zero where they are different methods.
  double tolerance = 1e-6;
  /// The baseline's own points, where it cannot take those of `calls`.
  std::function<std::vector<KernelCall>()> baseline_calls = {};
};

/// Registers "ratio/NAME/product" and "ratio/NAME/baseline". Both report items_per_second.
/// Returns true, so that it can initialise a global.
bool compare(const Comparison& comparison);

}  // namespace groundsweep::bench
