#include "engine/compute/solver.h"

#include <algorithm>
#include <cmath>

namespace groundsweep {
namespace {

/// Enough to hide the cost of a call, and few enough that their samples fit in memory.
constexpr std::size_t kSearchesAtOnce = 128;

std::size_t target_among(std::span<const GivenInput> inputs) {
  const auto is_target = [](const GivenInput& input) { return input.search != nullptr; };
  return std::ranges::find_if(inputs, is_target) - inputs.begin();
}

std::vector<GivenInput> with_unknown_for_target(std::span<const GivenInput> inputs) {
  std::vector<GivenInput> swapped(inputs.begin(), inputs.end());
  GivenInput& target = swapped[target_among(inputs)];
  target = {target.search->unknown, target.search->in_wavelengths};
  return swapped;
}

/// The curve comes too, since a solution is no better than the curve is there.
std::vector<OutputColumn> followed_by(std::span<const OutputColumn> columns,
                                      const OutputColumn& curve) {
  std::vector<OutputColumn> all(columns.begin(), columns.end());
  all.push_back(curve);
  return all;
}

}  // namespace

const Search* search_among(std::span<const GivenInput> inputs) {
  const std::size_t target = target_among(inputs);
  return target < inputs.size() ? inputs[target].search : nullptr;
}

Solver::Solver(const Model& model, std::span<const GivenInput> inputs,
               std::span<const OutputColumn> columns, Notes* notes)
    : costly_(model.costly),
      target_(target_among(inputs)),
      scale_(*inputs[target_].search),
      curve_(find_column(model, inputs[target_].parameter->name)),
      of_curve_(model, with_unknown_for_target(inputs), {&curve_, 1}, nullptr),
      of_columns_(model, with_unknown_for_target(inputs), followed_by(columns, curve_), notes) {}

void Solver::evaluate_trials(const Block& block, DirectEvaluator& evaluator, std::size_t columns) {
  scratch_.start_block(points_.size());
  std::vector<kernels::Column> inputs(block.inputs.begin(), block.inputs.end());
  inputs[target_].uniform = true;
  for (kernels::Column& input : inputs) {
    if (input.uniform) continue;
    const std::span<double> gathered = scratch_.column();
    for (std::size_t i = 0; i < points_.size(); ++i) gathered[i] = input.values[points_[i]];
    input.values = gathered.data();
  }
  inputs[target_] = {trials_.data()};
  results_.resize(columns);
  for (double*& result : results_) result = scratch_.column().data();
  status_.resize(points_.size());
  evaluator.evaluate({.size = points_.size(), .inputs = inputs}, results_, status_.data());
}

void Solver::find_crossings(const Block& block) {
  struct Lane {
    CrossingFinder finder;
    std::size_t point;
  };
  std::vector<Lane> lanes;
  std::size_t started = 0;
  const auto start_next = [&](Lane& lane) {
    lane.point = started++;
    lane.finder.start(block.inputs[target_][lane.point]);
  };
  while (started < std::min(block.size, kSearchesAtOnce))
    start_next(lanes.emplace_back(Lane{{scale_, curve_, costly_}, 0}));

  for (;;) {
    points_.clear();
    trials_.clear();
    while (points_.size() < lanes.size()) {
      Lane& lane = lanes[points_.size()];
      if (const std::optional<double> trial = lane.finder.next()) {
        points_.push_back(lane.point);
        trials_.push_back(*trial);
        continue;
      }
      crossings_[lane.point] = lane.finder.crossing();
      doubts_[lane.point] = lane.finder.thorough() ? kernels::kGood : kernels::kOutsideValidity;
      if (started < block.size) {
        start_next(lane);
      } else {
        std::swap(lane, lanes.back());
        lanes.pop_back();
      }
    }
    if (lanes.empty()) return;
    evaluate_trials(block, of_curve_, 1);
    for (std::size_t i = 0; i < lanes.size(); ++i) lanes[i].finder.record(results_[0][i]);
  }
}

void Solver::evaluate(const Block& block, std::span<double* const> columns, std::uint8_t* status) {
  crossings_.resize(block.size);
  doubts_.resize(block.size);
  find_crossings(block);

  for (double* column : columns) std::fill_n(column, block.size, kernels::kNaN);
  std::fill_n(status, block.size, kernels::kUndefined);
  for (std::size_t point = 0; point < block.size; ++point) {
    if (std::isnan(crossings_[point])) continue;
    points_.push_back(point);
    trials_.push_back(crossings_[point]);
  }
  if (points_.empty()) return;
  evaluate_trials(block, of_columns_, columns.size() + 1);
  for (std::size_t i = 0; i < points_.size(); ++i) {
    for (std::size_t c = 0; c < columns.size(); ++c) columns[c][points_[i]] = results_[c][i];
    status[points_[i]] = std::max(status_[i], doubts_[points_[i]]);
  }
}

}  // namespace groundsweep
