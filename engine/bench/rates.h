// Registers Google Benchmarks that count points as items. A name is KIND/MODEL METHOD/TARGET.
#pragma once

#include <optional>

#include "engine/catalogue/model.h"

namespace groundsweep::bench {

// Each runs for at least `seconds`, or without that for as long as Google Benchmark's flags say.

/// "rate/...": each method's kernel on one core, on the SIMD target in use and each narrower one.
void register_kernels(const Model& model, std::optional<double> seconds = {});

/// "sweep/.../threads:N": a whole run by the clock, with its atlas in memory, on the target in use.
/// It is on one thread, and on as many as there are cores.
void register_sweeps(const Model& model, std::optional<double> seconds = {});

}  // namespace groundsweep::bench
