#include "engine/compute/crossing.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace groundsweep {
namespace {

using kernels::kNaN;

/// A fifth of the promised 1e-6, and well above the kernels' own noise.
constexpr double kRelativeResolution = 2e-7;

constexpr int kCoarseSteps = 16;
/// A very short first step shows the slope at the start, which may lie among lobes.
constexpr double kFirstStep = 1e-4;
/// The edge of a stretch where the curve is undefined is found to this part of the way. Beside
/// one that was abandoned each sample is as costly as can be.
constexpr double kEdgeResolution = 1e-6, kCostlyEdgeResolution = 1.0 / 256;
/// These bound the time and memory of a point.
constexpr std::size_t kMostSamples = 16384;
constexpr double kMostSeconds = 5;

/// A step may bend this many times as much as its neighbours show. On the lobed fields of
/// tests/engine/compute/solver_test.cpp, 8 misses one first crossing in 5,000 and 16 none in
/// 120,000. With 32, a smooth curve can take over 40 samples.
constexpr double kBendAllowance = 16;
/// Nepers. A null is far deeper than the samples around it suggest, so a target on the side of the
/// nulls never counts as further off than this.
constexpr double kGapToNulls = 0.1;

double knee_of(const Search& search) {
  const auto [least, most] = std::minmax({std::abs(search.from), std::abs(search.to)});
  switch (search.unknown->dimension) {
    case Dimension::kAngle:
    case Dimension::kDecibels:
    case Dimension::kTemperature:
    case Dimension::kSalinity:
      return most;
    case Dimension::kFraction:
      if (least == 0) return most;
      [[fallthrough]];
    default:
      return least > 0 && (search.from > 0) == (search.to > 0) ? std::max(least / 4, most * 1e-300)
                                                               : most * 1e-4;
  }
}

}  // namespace

SearchScale::SearchScale(const Search& search)
    : from_(search.from),
      to_(search.to),
      knee_(knee_of(search)),
      start_(std::asinh(from_ / knee_)),
      span_(std::asinh(to_ / knee_) - start_) {}

double SearchScale::value_at(double place) const {
  if (place <= 0 || place >= 1) return place <= 0 ? from_ : to_;
  return std::clamp(knee_ * std::sinh(start_ + span_ * place), std::min(from_, to_),
                    std::max(from_, to_));
}

double SearchScale::place_of(double value) const {
  return (std::asinh(value / knee_) - start_) / span_;
}

double SearchScale::resolution(double value) const {
  // Zero has no size of its own to be relative to.
  return kRelativeResolution * std::max(std::abs(value), 1e-6 * knee_);
}

CrossingFinder::CrossingFinder(const Search& search, const OutputColumn& curve)
    : in_decibels_(curve.units.starts_with("dB")),
      is_phase_(curve.part == Part::kPhase),
      is_loss_(curve.output->is_loss),
      search_(search),
      scale_(search) {}

void CrossingFinder::start(const Search& search, double target, std::span<const double> turns,
                           std::optional<std::size_t> samples_to_spare) {
  if (search.from != search_.from || search.to != search_.to) scale_ = SearchScale(search);
  search_ = search;
  target_ = target;
  samples_.clear();
  at_ = Progress();
  at_.samples_to_spare = samples_to_spare;
  findings_ = {};
  plan(turns);
}

void CrossingFinder::plan(std::span<const double> turns) {
  static const std::vector<double> coarse = [] {
    std::vector<double> places{0, kFirstStep};
    // Uneven steps cannot keep time with a periodic curve.
    for (int step = 1; step < kCoarseSteps; ++step)
      places.push_back((step + 0.4 * (std::fmod(step * std::numbers::phi, 1) - 0.5)) /
                       kCoarseSteps);
    places.push_back(1);
    return places;
  }();
  planned_ = coarse;
  for (const double turn : turns) {
    if (const double place = scale_.place_of(turn); place > 0 && place < 1)
      planned_.push_back(place);
  }
  if (planned_.size() == coarse.size()) return;
  std::ranges::sort(planned_);
  planned_.erase(std::unique(planned_.begin(), planned_.end()), planned_.end());
  // The many samples of a long path share most of their work if they go to the kernel together.
  at_.planned_at_once = (planned_.size() - coarse.size()) / 4 + 1;
}

std::span<const double> CrossingFinder::propose(std::size_t index, std::span<const double> places) {
  at_.proposed = index;
  at_.splitting = index < samples_.size();
  proposals_.clear();
  for (const double place : places) {
    samples_.insert(samples_.begin() + static_cast<std::ptrdiff_t>(index++),
                    {place, proposals_.emplace_back(scale_.value_at(place))});
  }
  return proposals_;
}

void CrossingFinder::record(std::size_t which, const Trial& trial) {
  const std::size_t index = at_.proposed + which;
  const double output = trial.output;
  Sample& sample = samples_[index];
  if (index == 0) findings_.first_output = output;
  sample.status = trial.status;
  sample.excess = is_phase_ ? std::remainder(output - target_, 360) : output - target_;
  if (in_decibels_) {
    sample.log_ratio = sample.excess * (std::numbers::ln10 / 20);
  } else if (!is_phase_ && target_ > 0) {
    sample.log_ratio =
        output < target_ / 2 ? std::log(output / target_) : std::log1p(sample.excess / target_);
  }
  if (!at_.splitting) return;
  at_.seconds += trial.seconds;
  at_.stalled = !(2 * std::abs(sample.excess) < std::min(std::abs(samples_[index - 1].excess),
                                                         std::abs(samples_[index + 1].excess)));
  if (at_.step > at_.first_open) --at_.step;
}

std::span<const double> CrossingFinder::next() {
  for (; !at_.over; ++at_.step) {
    const std::span<const double> left = std::span(planned_).subspan(at_.planned_taken);
    if (at_.step + 2 >= samples_.size() && !left.empty()) {
      const std::size_t count = std::min(at_.planned_at_once, left.size());
      at_.planned_taken += count;
      return propose(samples_.size(), left.first(count));
    }
    const Sample& first = samples_[at_.step];
    if (first.excess == 0) {
      meet(first.input, first.status == kernels::kGood);
    } else if (at_.step + 1 < samples_.size()) {
      if (const std::optional<double> place = split_of_step())
        return propose(at_.step + 1, {&*place, 1});
    }
    if (at_.step + 1 == samples_.size()) finish();
  }
  return {};
}

/// Takes note of a crossing within the current step.
void CrossingFinder::meet(double input, bool good) {
  at_.first_open = at_.step + 1;
  if (at_.answered) {
    findings_.other_crossing = input;
  } else if (good || std::isnan(findings_.crossing)) {
    findings_ = {input, has_passed_over_nothing(input), findings_.crossing, findings_.first_output};
    at_.answered = good || !search_.prefers_good();
  }
  at_.over = at_.answered && (!at_.samples_to_spare || !std::isnan(findings_.other_crossing));
}

void CrossingFinder::finish() {
  at_.over = true;
  if (!std::isnan(findings_.crossing)) return;
  findings_.complete = has_passed_over_nothing(samples_.back().input);
  const Sample& nearest = *std::ranges::min_element(samples_, {}, [](const Sample& sample) {
    return std::pair(std::isnan(sample.excess) ? kernels::kAbandoned + 1 : sample.status,
                     std::abs(sample.excess));
  });
  if (std::isnan(nearest.excess)) return;
  findings_.nearest_input = nearest.input;
  findings_.nearest_output = target_ + nearest.excess;
}

/// Whether the search has been whole up to this input, which is in the current step.
bool CrossingFinder::has_passed_over_nothing(double input) const {
  const std::span<const Sample> passed = std::span(samples_).first(at_.step + 1);
  const auto is_abandoned = [](const Sample& sample) {
    return sample.status == kernels::kAbandoned;
  };
  const auto edge = std::ranges::find_if_not(passed, is_abandoned);
  if (at_.hurried || edge == passed.end() || std::any_of(edge, passed.end(), is_abandoned))
    return false;
  if (edge == passed.begin()) return true;
  // A field that is 20 dB too weak, and has been too weak from a third of the distance on, has no
  // lobe further out that could reach the target.
  const double weakness = is_loss_ ? edge->log_ratio : -edge->log_ratio;
  return search_.sought == Sought::kOutermost && weakness > std::numbers::ln10 &&
         edge->input > 3 * input;
}

/// Whether it can afford to look between two samples on one side of the target.
bool CrossingFinder::may_split() {
  const bool affordable = samples_.size() < kMostSamples && at_.seconds < kMostSeconds;
  if (!at_.answered) {
    at_.hurried = at_.hurried || !affordable;
    return affordable;
  }
  if (!affordable || at_.samples_to_spare.value_or(0) == 0) return false;
  --*at_.samples_to_spare;
  return true;
}

/// Where the current step needs another sample. If it needs none, it may have met a crossing.
std::optional<double> CrossingFinder::split_of_step() {
  const Sample& first = samples_[at_.step];
  Sample& last = samples_[at_.step + 1];
  const bool lacks_only_a_good_one = !at_.answered && !std::isnan(findings_.crossing);
  if (lacks_only_a_good_one && first.status != kernels::kGood && last.status != kernels::kGood)
    return std::nullopt;

  const double middle = (first.place + last.place) / 2;
  const bool resolved = std::abs(last.input - first.input) <= scale_.resolution(last.input) ||
                        middle == first.place || middle == last.place;
  if (std::isnan(first.excess) || std::isnan(last.excess)) {
    const bool edge = std::isnan(first.excess) != std::isnan(last.excess);
    const bool costly = std::max(first.status, last.status) == kernels::kAbandoned;
    const double resolution = costly ? kCostlyEdgeResolution : kEdgeResolution;
    if (edge && !at_.answered && last.place - first.place > resolution && may_split())
      return middle;
    return std::nullopt;
  }

  const Window step = window();
  if (last.excess == 0 || (first.excess < 0) == (last.excess < 0)) {
    if (!resolved && could_reach_target(step) && may_split()) return middle;
    return std::nullopt;
  }
  if (!resolved)
    return at_.stalled || std::isinf(step.last - step.first) ? middle : estimate_of_crossing(step);
  last.after_jump = is_jump(step);
  if (!last.after_jump) {
    meet(std::lerp(first.input, last.input, step.first / (step.first - step.last)),
         std::max(first.status, last.status) == kernels::kGood);
  }
  return std::nullopt;
}

CrossingFinder::Window CrossingFinder::window() const {
  const Sample* const first = &samples_[at_.step];
  const Sample* const last = first + 1;
  const Sample* const before = at_.step > 0 && !first->after_jump ? first - 1 : nullptr;
  const Sample* const after =
      at_.step + 2 < samples_.size() && !last[1].after_jump ? last + 1 : nullptr;
  const auto has_logarithm = [](const Sample* sample) {
    return sample == nullptr || !std::isnan(sample->log_ratio) || std::isnan(sample->excess);
  };
  const bool logarithmic =
      std::ranges::all_of(std::array{before, first, last, after}, has_logarithm);
  const auto height = logarithmic ? &Sample::log_ratio : &Sample::excess;
  const auto slope_of = [&](const Sample* from, const Sample* to) {
    if (from == nullptr || to == nullptr) return kNaN;
    return (to->*height - from->*height) / (to->place - from->place);
  };
  const double width = last->place - first->place, slope = slope_of(first, last);
  const double slope_before = slope_of(before, first), slope_after = slope_of(last, after);
  const bool has_left = std::isfinite(slope - slope_before);
  const bool has_right = std::isfinite(slope - slope_after);
  const double reach_left = has_left ? last->place - before->place : kernels::kInfinity;
  const double reach_right = has_right ? after->place - first->place : kernels::kInfinity;
  const double left = has_left ? (slope - slope_before) * width * width / reach_left : 0;
  const double right = has_right ? (slope_after - slope) * width * width / reach_right : 0;
  constexpr double kFarFlatter = 0.01;
  return {logarithmic,
          first->*height,
          last->*height,
          left,
          right,
          reach_left < reach_right ? left : right,
          !(slope_before / slope > kFarFlatter) && !(slope_after / slope > kFarFlatter)};
}

bool CrossingFinder::could_reach_target(const Window& step) const {
  const auto gap = [&](double excess) {
    const bool towards_nulls = step.logarithmic && (excess > 0) != is_loss_;
    return towards_nulls ? std::min(std::abs(excess), kGapToNulls) : std::abs(excess);
  };
  // A parabola c·t(1 - t) touches the chord between the gaps when √c is the sum of their roots.
  const double bend = kBendAllowance * std::max(std::abs(step.left), std::abs(step.right));
  return std::sqrt(bend) > std::sqrt(gap(step.first)) + std::sqrt(gap(step.last));
}

/// By Muller's method, but far enough from each end that the step can close on the crossing.
double CrossingFinder::estimate_of_crossing(const Window& step) const {
  const Sample &first = samples_[at_.step], &last = samples_[at_.step + 1];
  const double linear = step.last - step.first - step.nearer;
  const double root = std::sqrt(std::max(0.0, linear * linear - 4 * step.nearer * step.first));
  const double part = -2 * step.first / (linear - std::copysign(root, step.first));
  const double place = std::lerp(first.place, last.place, part >= 0 && part <= 1 ? part : 0.5);
  const Sample& near = part < 0.5 ? first : last;
  const double margin = scale_.resolution(near.input) / 2;
  if (std::abs(scale_.value_at(place) - near.input) >= margin) return place;
  const double inwards = (first.input + last.input) / 2 - near.input;
  return scale_.place_of(near.input + std::copysign(margin, inwards));
}

/// At a pole, or where a phase wraps, the curve changes sides and never meets the target.
bool CrossingFinder::is_jump(const Window& step) const {
  double size = 1;
  if (!step.logarithmic) {
    const double start = std::abs(samples_[0].excess);
    size = is_phase_ ? 360 : std::max(std::abs(target_), std::isfinite(start) ? start : 0);
  }
  constexpr double kAboveNoise = 1e-4;
  const double rise = std::abs(step.last - step.first);
  return std::isinf(rise) || (step.steeper_than_both && rise > kAboveNoise * size);
}

}  // namespace groundsweep
