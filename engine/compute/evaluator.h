// Evaluates blocks of points for every way in: directly, or by solving if an input is a target.
#pragma once

#include <algorithm>
#include <variant>

#include "engine/compute/direct_evaluator.h"
#include "engine/compute/solver.h"

namespace groundsweep {

/// Holds scratch columns, so each thread needs its own.
class Evaluator {
 public:
  /// The inputs must be complete, and what they point to must outlive it. `notes` may be null.
  Evaluator(const Model& model, std::span<const GivenInput> inputs,
            std::span<const OutputColumn> columns, Notes* notes = nullptr)
      : way_(search_among(inputs) != nullptr
                 ? Way(Solver(model, inputs, columns, notes))
                 : Way(DirectEvaluator(model, inputs, columns, notes))) {}

  /// Fills one array for each column, and `status`. Throws kernels::Stopped if it is told to stop.
  void evaluate(const Block& block, std::span<double* const> columns, std::uint8_t* status) {
    const std::span<std::uint8_t> flags(status, block.size);
    std::visit([&](auto& way) { way.evaluate(block, columns, status); }, way_);
    for (std::uint8_t& flag : flags) flag = std::min<std::uint8_t>(flag, kernels::kUndefined);
  }

  /// Gives the notes that the inputs alone call for. A solver's come with its solutions.
  void watch(const Block& block) {
    if (auto* direct = std::get_if<DirectEvaluator>(&way_)) direct->watch(block);
  }

  /// About how many seconds one point takes, from its inputs alone. This is the one rule by which
  /// work is cut up, watched for Ctrl-C and estimated.
  double cost(std::span<const kernels::Column> point) {
    double seconds = 0;
    std::visit(
        [&](auto& way) {
          way.find_costs({.size = 1, .inputs = point}, {&seconds, 1});
        },
        way_);
    return seconds;
  }

 private:
  using Way = std::variant<DirectEvaluator, Solver>;
  Way way_;
};

}  // namespace groundsweep
