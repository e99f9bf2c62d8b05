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
/// The edge of a stretch where the curve is undefined is found to this part of the way.
constexpr double kEdgeResolution = 1e-6;
/// These bound the time and memory of a point.
constexpr std::size_t kMostSamples = 16384, kMostCostlySamples = 1024;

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
    case Dimension::kFraction:
      return most;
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

CrossingFinder::CrossingFinder(const SearchScale& scale, const OutputColumn& curve, bool costly)
    : scale_(&scale),
      most_samples_(costly ? kMostCostlySamples : kMostSamples),
      in_decibels_(curve.units.starts_with("dB")),
      is_phase_(curve.part == Part::kPhase),
      is_loss_(curve.output->is_loss) {}

void CrossingFinder::start(double target) {
  target_ = target;
  samples_.clear();
  step_ = 0;
  coarse_samples_ = 0;
  stalled_ = false;
  crossing_ = kNaN;
}

bool CrossingFinder::thorough() const { return samples_.size() < most_samples_; }

double CrossingFinder::propose(std::size_t index, double place) {
  proposed_ = index;
  const Sample sample{place, scale_->value_at(place), kNaN, kNaN};
  return samples_.insert(samples_.begin() + static_cast<std::ptrdiff_t>(index), sample)->input;
}

void CrossingFinder::record(double output) {
  Sample& sample = samples_[proposed_];
  sample.excess = is_phase_ ? std::remainder(output - target_, 360) : output - target_;
  if (in_decibels_) {
    sample.log_ratio = sample.excess * (std::numbers::ln10 / 20);
  } else if (!is_phase_ && target_ > 0) {
    sample.log_ratio =
        output < target_ / 2 ? std::log(output / target_) : std::log1p(sample.excess / target_);
  }
  if (proposed_ + 1 == samples_.size()) return;
  stalled_ = !(2 * std::abs(sample.excess) < std::min(std::abs(samples_[proposed_ - 1].excess),
                                                      std::abs(samples_[proposed_ + 1].excess)));
  if (step_ > 0) --step_;
}

std::optional<double> CrossingFinder::next() {
  for (;; ++step_) {
    if (step_ + 2 >= samples_.size() && coarse_samples_ < kCoarseSteps + 2) {
      // Uneven steps cannot keep time with a periodic curve.
      const int number = coarse_samples_++ - 1;
      const double offset = 0.4 * (std::fmod(number * std::numbers::phi, 1) - 0.5);
      const double place = number == kCoarseSteps ? 1 : (number + offset) / kCoarseSteps;
      return propose(samples_.size(), number > 0 ? place : kFirstStep * (number + 1));
    }
    if (samples_[step_].excess == 0) crossing_ = samples_[step_].input;
    if (step_ + 1 == samples_.size() || !std::isnan(crossing_)) return std::nullopt;
    if (const std::optional<double> place = split_of_step()) return propose(step_ + 1, *place);
    if (!std::isnan(crossing_)) return std::nullopt;
  }
}

/// Where the current step needs another sample. If it needs none, it may have set the crossing.
std::optional<double> CrossingFinder::split_of_step() {
  const Sample& first = samples_[step_];
  Sample& last = samples_[step_ + 1];
  const double middle = (first.place + last.place) / 2;
  const bool resolved = std::abs(last.input - first.input) <= scale_->resolution(last.input) ||
                        middle == first.place || middle == last.place;
  if (std::isnan(first.excess) || std::isnan(last.excess)) {
    const bool edge = std::isnan(first.excess) != std::isnan(last.excess);
    if (edge && thorough() && last.place - first.place > kEdgeResolution) return middle;
    return std::nullopt;
  }
  const Window step = window();
  if (last.excess == 0 || (first.excess < 0) == (last.excess < 0)) {
    if (!resolved && thorough() && could_reach_target(step)) return middle;
    return std::nullopt;
  }
  if (!resolved)
    return stalled_ || std::isinf(step.last - step.first) ? middle : estimate_of_crossing(step);
  last.after_jump = is_jump(step);
  if (!last.after_jump)
    crossing_ = std::lerp(first.input, last.input, step.first / (step.first - step.last));
  return std::nullopt;
}

CrossingFinder::Window CrossingFinder::window() const {
  const Sample* const first = &samples_[step_];
  const Sample* const last = first + 1;
  const Sample* const before = step_ > 0 && !first->after_jump ? first - 1 : nullptr;
  const Sample* const after =
      step_ + 2 < samples_.size() && !last[1].after_jump ? last + 1 : nullptr;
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
  const Sample &first = samples_[step_], &last = samples_[step_ + 1];
  const double linear = step.last - step.first - step.nearer;
  const double root = std::sqrt(std::max(0.0, linear * linear - 4 * step.nearer * step.first));
  const double part = -2 * step.first / (linear - std::copysign(root, step.first));
  const double place = std::lerp(first.place, last.place, part >= 0 && part <= 1 ? part : 0.5);
  const Sample& near = part < 0.5 ? first : last;
  const double margin = scale_->resolution(near.input) / 2;
  if (std::abs(scale_->value_at(place) - near.input) >= margin) return place;
  const double inwards = (first.input + last.input) / 2 - near.input;
  return scale_->place_of(near.input + std::copysign(margin, inwards));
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
