// Solves for one input at many points, which share each call of the kernel.
#pragma once

#include <vector>

#include "engine/compute/crossing.h"
#include "engine/compute/direct_evaluator.h"
#include "engine/compute/landmarks.h"

namespace groundsweep {

/// The search of the input that is a target, or null if none is.
const Search* search_among(std::span<const GivenInput> inputs);

/// Works as a DirectEvaluator does, with one input that is a target. The other columns are those at
/// the solution. A point with no solution is NaN throughout, with status 2. One whose search was
/// incomplete has status 1, and for lack of a crossing takes the input that came nearest.
class Solver {
 public:
  Solver(const Model& model, std::span<const GivenInput> inputs,
         std::span<const OutputColumn> columns, Notes* notes);

  void evaluate(const Block& block, std::span<double* const> columns, std::uint8_t* status);
  void find_costs(const Block& block, std::span<double> seconds);

 private:
  void find_crossings(const Block& block);
  void take_findings(const Block& block, std::size_t point, const CrossingFinder& finder);
  /// The inputs of `points_`, with the unknown at `trials_`.
  Block trial_block(const Block& block);
  /// Evaluates such a block into `results_` and `status_`.
  void evaluate_trials(const Block& trials, DirectEvaluator& evaluator, std::size_t columns);

  /// The target's place among the inputs, which the unknown takes in the evaluators.
  std::size_t target_;
  const Search* search_;
  Notes* notes_;
  Landmarks landmarks_;
  OutputColumn curve_;
  DirectEvaluator of_curve_, of_columns_;

  std::vector<double> solutions_;  ///< For each point of the block.
  std::vector<std::uint8_t> doubts_;
  std::vector<std::string_view> topics_noted_;  ///< For this block.
  std::vector<std::size_t> points_;
  std::vector<double> trials_, seconds_;
  std::vector<kernels::Column> trial_inputs_;
  std::vector<double*> results_;
  std::vector<std::uint8_t> status_;
  kernels::Scratch scratch_;
};

}  // namespace groundsweep
