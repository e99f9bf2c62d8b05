// Evaluates a model at a list of points, for `eval`, Python and C++.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "engine/compute/evaluator.h"
#include "engine/compute/scheduler.h"

namespace groundsweep {

/// One checked input: a value for each point, or one for all.
struct PointInput {
  GivenInput given;
  std::span<const double> values;
};

/// One requested column: `factor_db`, `field:mV/m` and so on, but not `status`.
struct PointOutput {
  std::string name;
  double* values = nullptr;
};

/// Fills the outputs and `status`, which has one element for each point. Defaults are the
/// caller's to fill in. The results do not depend on the number of threads.
void evaluate_points(const Model& model, std::span<const PointInput> inputs,
                     std::span<const PointOutput> outputs, std::span<std::uint8_t> status,
                     BlockScheduler schedule = on_arena_threads, Notes* notes = nullptr);

/// The sum of Evaluator::cost() over the first of those points. It stops once that is `enough`. The
/// outputs need no arrays.
double cost_of_points(const Model& model, std::span<const PointInput> inputs,
                      std::span<const PointOutput> outputs, std::size_t points,
                      double enough = kernels::kInfinity);

/// The first of those points whose inputs the model refuses, or else their number.
std::size_t first_refused_point(const Model& model, std::span<const PointInput> inputs,
                                std::size_t points);

/// As evaluate_points(), for points that make a grid, over which every choice is the same. They are
/// one block, on this thread, so that the kernel can share work along the axes.
void evaluate_grid(const Model& model, std::span<const kernels::Axis> axes,
                   std::span<const PointInput> inputs, std::span<const PointOutput> outputs,
                   std::span<std::uint8_t> status, Notes* notes);

}  // namespace groundsweep
