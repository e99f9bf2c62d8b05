// Solves for one input at many points, which share each call of the kernel.
#pragma once

#include <vector>

#include "engine/compute/crossing.h"
#include "engine/compute/direct_evaluator.h"

namespace groundsweep {

/// The search of the input that is a target, or null if none is.
const Search* search_among(std::span<const GivenInput> inputs);

/// Works as a DirectEvaluator does, with one input that is a target. The other columns are those at
/// the solution. A point with no solution is NaN throughout, with status 2.
class Solver {
 public:
  Solver(const Model& model, std::span<const GivenInput> inputs,
         std::span<const OutputColumn> columns, Notes* notes);

  void evaluate(const Block& block, std::span<double* const> columns, std::uint8_t* status);

 private:
  void find_crossings(const Block& block);
  /// Evaluates `points_` with the unknown at `trials_`, into `results_` and `status_`.
  void evaluate_trials(const Block& block, DirectEvaluator& evaluator, std::size_t columns);

  bool costly_;
  /// The target's place among the inputs, which the unknown takes in the evaluators.
  std::size_t target_;
  SearchScale scale_;
  OutputColumn curve_;
  DirectEvaluator of_curve_, of_columns_;
  std::vector<double> crossings_;  ///< For each point of the block.
  std::vector<std::uint8_t> doubts_;

  std::vector<std::size_t> points_;
  std::vector<double> trials_;
  std::vector<double*> results_;
  std::vector<std::uint8_t> status_;
  kernels::Scratch scratch_;
};

}  // namespace groundsweep
