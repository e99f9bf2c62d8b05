// Evaluates blocks of points for every way in: directly, or by solving if an input is a target.
#pragma once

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

  /// Fills one array for each column, and `status`.
  void evaluate(const Block& block, std::span<double* const> columns, std::uint8_t* status) {
    std::visit([&](auto& way) { way.evaluate(block, columns, status); }, way_);
  }

 private:
  using Way = std::variant<DirectEvaluator, Solver>;
  Way way_;
};

}  // namespace groundsweep
