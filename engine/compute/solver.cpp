#include "engine/compute/solver.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/compute/search_notes.h"

namespace groundsweep {
namespace {

/// Enough to hide the cost of a call, and few enough that their samples fit in memory.
constexpr std::size_t kSearchesAtOnce = 128;

/// What a point may spend between its samples, in looking for a second crossing. Looking at all
/// doubles the time, so among many points with no known turns only a few look.
std::optional<std::size_t> spare_samples(std::size_t point, std::size_t points, bool has_turns) {
  constexpr std::size_t kFew = 16;
  if (points < kFew) return 256 / points;
  if (has_turns || point % kFew == 0) return 0;
  return std::nullopt;
}

/// False for an output that says nothing of how strong the wave is.
bool is_stronger(const OutputColumn& curve, double output, double target) {
  if (curve.output->is_loss) return output < target;
  const Unit* unit = unit_with_symbol(curve.units);
  return unit != nullptr && output > target &&
         (unit->dimension == Dimension::kField || unit->dimension == Dimension::kPower);
}

std::size_t target_among(std::span<const GivenInput> inputs) {
  const auto is_target = [](const GivenInput& input) { return input.search != nullptr; };
  return std::ranges::find_if(inputs, is_target) - inputs.begin();
}

std::vector<GivenInput> with_unknown_for_target(std::span<const GivenInput> inputs) {
  std::vector<GivenInput> swapped(inputs.begin(), inputs.end());
  GivenInput& target = swapped[target_among(inputs)];
  target = {target.search->unknown, target.search->in_wavelengths};
  target.is_found = true;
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
    : target_(target_among(inputs)),
      search_(inputs[target_].search),
      notes_(notes),
      landmarks_(inputs, *search_),
      curve_(find_column(model, inputs[target_].parameter->name)),
      of_curve_(model, with_unknown_for_target(inputs), {&curve_, 1}, nullptr),
      of_columns_(model, with_unknown_for_target(inputs), followed_by(columns, curve_), notes) {}

Block Solver::trial_block(const Block& block) {
  scratch_.start_block(points_.size());
  trial_inputs_.clear();
  for (const kernels::Column& input : block.inputs) {
    trial_inputs_.push_back(trial_inputs_.size() == target_ ? kernels::Column{trials_.data()}
                                                            : scratch_.pick(input, points_));
  }
  return {.size = points_.size(), .inputs = trial_inputs_};
}

void Solver::evaluate_trials(const Block& trials, DirectEvaluator& evaluator, std::size_t columns) {
  results_.resize(columns);
  for (double*& result : results_) result = scratch_.column().data();
  status_.resize(trials.size);
  evaluator.evaluate(trials, results_, status_.data());
}

void Solver::find_costs(const Block& block, std::span<double> seconds) {
  constexpr std::size_t kProbes = 16, kUsualTrials = 40;
  for (std::size_t point = 0; point < block.size; ++point) {
    const SearchScale scale(landmarks_.search_at(block, point));
    points_.assign(kProbes, point);
    trials_.clear();
    for (std::size_t i = 0; i < kProbes; ++i)
      trials_.push_back(scale.value_at(static_cast<double>(i) / (kProbes - 1)));
    seconds_.resize(kProbes);
    of_curve_.find_costs(trial_block(block), seconds_);
    const std::size_t trials = kUsualTrials + landmarks_.turns_at(block, point).size();
    seconds[point] =
        std::reduce(seconds_.begin(), seconds_.end()) * static_cast<double>(trials) / kProbes;
  }
}

void Solver::take_findings(const Block& block, std::size_t point, const CrossingFinder& finder) {
  Findings found = finder.findings();
  // Any crossing is then that of a dip on the way.
  if (search_->sought == Sought::kOutermost && finder.search().from < search_->from &&
      is_stronger(curve_, found.first_output, block.inputs[target_][point]))
    found = {.first_output = found.first_output, .is_beyond_profile = true};
  const bool settles_for_nearest = std::isnan(found.crossing) && !found.complete;
  solutions_[point] = settles_for_nearest ? found.nearest_input : found.crossing;
  doubts_[point] = found.complete ? kernels::kGood : kernels::kOutsideValidity;

  const std::string_view topic = topic_of(finder.search(), found);
  if (notes_ == nullptr || topic.empty() || std::ranges::count(topics_noted_, topic) > 0) return;
  topics_noted_.push_back(topic);
  const bool alone = std::ranges::all_of(block.inputs, &kernels::Column::uniform);
  notes_->add(search_note(finder.search(), found, curve_, block.inputs[target_][point], alone),
              topic);
}

void Solver::find_crossings(const Block& block) {
  struct Lane {
    CrossingFinder finder;
    std::size_t point = 0, trials = 0;
  };
  std::vector<Lane> lanes;
  std::size_t started = 0;
  const auto start_next = [&](Lane& lane) {
    // A value's last bits may depend on its neighbours, so this must depend on the block alone.
    const bool looks_further = notes_ != nullptr && search_->sought != Sought::kLowestResonance &&
                               std::ranges::count(topics_noted_, kOtherCrossing) == 0;
    lane.point = started++;
    const std::span<const double> turns = landmarks_.turns_at(block, lane.point);
    lane.finder.start(
        landmarks_.search_at(block, lane.point), block.inputs[target_][lane.point], turns,
        looks_further ? spare_samples(lane.point, block.size, !turns.empty()) : std::nullopt);
  };
  while (started < std::min(block.size, kSearchesAtOnce))
    start_next(lanes.emplace_back(Lane{{*search_, curve_}}));

  for (;;) {
    points_.clear();
    trials_.clear();
    for (std::size_t i = 0; i < lanes.size();) {
      Lane& lane = lanes[i];
      if (const std::span<const double> trials = lane.finder.next(); !trials.empty()) {
        lane.trials = trials.size();
        points_.insert(points_.end(), trials.size(), lane.point);
        trials_.insert(trials_.end(), trials.begin(), trials.end());
        ++i;
        continue;
      }
      take_findings(block, lane.point, lane.finder);
      if (started < block.size) {
        start_next(lane);
      } else {
        std::swap(lane, lanes.back());
        lanes.pop_back();
      }
    }
    if (lanes.empty()) return;
    const Block trials = trial_block(block);
    seconds_.resize(trials.size);
    of_curve_.find_costs(trials, seconds_);
    evaluate_trials(trials, of_curve_, 1);
    std::size_t next = 0;
    for (Lane& lane : lanes) {
      for (std::size_t which = 0; which < lane.trials; ++which, ++next)
        lane.finder.record(which, {results_[0][next], status_[next], seconds_[next]});
    }
  }
}

void Solver::evaluate(const Block& block, std::span<double* const> columns, std::uint8_t* status) {
  solutions_.resize(block.size);
  doubts_.resize(block.size);
  topics_noted_.clear();
  find_crossings(block);

  for (double* column : columns) std::fill_n(column, block.size, kernels::kNaN);
  std::fill_n(status, block.size, kernels::kUndefined);
  for (std::size_t point = 0; point < block.size; ++point) {
    if (std::isnan(solutions_[point])) continue;
    points_.push_back(point);
    trials_.push_back(solutions_[point]);
  }
  if (points_.empty()) return;
  evaluate_trials(trial_block(block), of_columns_, columns.size() + 1);
  for (std::size_t i = 0; i < points_.size(); ++i) {
    for (std::size_t c = 0; c < columns.size(); ++c) columns[c][points_[i]] = results_[c][i];
    status[points_[i]] = std::max(status_[i], doubts_[points_[i]]);
  }
}

}  // namespace groundsweep
