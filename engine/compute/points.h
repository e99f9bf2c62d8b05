// Evaluates a model at scattered points, for `eval` and for Python.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "engine/catalogue/model.h"
#include "engine/compute/scheduler.h"

namespace groundsweep {

/// One checked input: a value for each point, or one for all. `name` is an input of the model,
/// `wavelength` or `loss_tangent`, or else `method` or `polarization` with indices as values.
struct PointInput {
  std::string name;
  std::span<const double> values;
  bool in_wavelengths = false;
};

/// One requested column: `factor_db`, `error` and so on, but not `status`.
struct PointOutput {
  std::string name;
  double* values = nullptr;
};

/// Fills the outputs and `status`, which has one element for each point. Defaults and named
/// grounds are the caller's to fill in. The results do not depend on the number of threads.
void evaluate_points(const Model& model, std::span<const PointInput> inputs,
                     std::span<const PointOutput> outputs, std::span<std::uint8_t> status,
                     BlockScheduler schedule = on_arena_threads);

}  // namespace groundsweep
