// Finds where a curve first meets a target, knowing nothing of the curve but its samples.
//
// It walks from the start in coarse steps. A step is passed only if the curve could not reach the
// target within it, even with several times the bend that the steps beside it show. Otherwise the
// step is split, and the one before it is judged again. So lobes are followed one by one wherever
// they come near the target, and a smooth curve costs little.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "engine/catalogue/block.h"
#include "engine/catalogue/columns.h"

namespace groundsweep {

/// The way of a search as places from 0 to 1. A size is spread logarithmically, down to a knee.
class SearchScale {
 public:
  explicit SearchScale(const Search& search);

  double value_at(double place) const;
  double place_of(double value) const;
  /// How close two values near this one need come.
  double resolution(double value) const;

 private:
  double from_, to_, knee_, start_, span_;
};

/// The curve at one input.
struct Trial {
  double output;
  std::uint8_t status = kernels::kGood;
  double seconds = 0;  ///< Its Kernel::cost.
};

/// What a search has come to. An input that it lacks is NaN.
struct Findings {
  double crossing = kernels::kNaN;
  /// False if there may be a crossing before that one: the curve had too many lobes to follow, or
  /// its kernel abandoned a stretch of it.
  bool complete = true;
  double other_crossing = kernels::kNaN;
  /// The output where the search starts, and whether the answer lies further out than a profile.
  double first_output = kernels::kNaN;
  bool is_beyond_profile = false;
  /// Of the sample that came nearest to the target, if there is no crossing.
  double nearest_input = kernels::kNaN, nearest_output = kernels::kNaN;
};

class CrossingFinder {
 public:
  /// `curve` is the output that is sampled.
  CrossingFinder(const Search& search, const OutputColumn& curve);

  /// `turns` are inputs at which the curve may turn without warning. With `samples_to_spare` it
  /// goes on past the answer, to see if there is another crossing, and splits steps that many
  /// times.
  void start(const Search& search, double target, std::span<const double> turns = {},
             std::optional<std::size_t> samples_to_spare = {});

  /// The inputs to try next. There are none once the search is over.
  std::span<const double> next();
  /// The curve at one of the inputs that next() gave.
  void record(std::size_t which, const Trial& trial);

  const Search& search() const { return search_; }
  const Findings& findings() const { return findings_; }

 private:
  struct Sample {
    double place, input;
    double excess = kernels::kNaN;     ///< Over the target.
    double log_ratio = kernels::kNaN;  ///< To the target, in nepers. NaN if the two differ in sign.
    std::uint8_t status = kernels::kGood;
    bool after_jump = false;
  };

  /// A step and its neighbours, in logarithms if they all have one.
  struct Window {
    bool logarithmic;
    double first, last;  ///< The excess at its ends.
    double left, right;  ///< The c of c·t(1 - t) that each neighbour shows, or 0.
    double nearer;       ///< That of the narrower neighbour.
    bool steeper_than_both;
  };

  void plan(std::span<const double> turns);
  std::span<const double> propose(std::size_t index, std::span<const double> places);
  std::optional<double> split_of_step();
  bool may_split();
  void meet(double input, bool good);
  void finish();
  bool has_passed_over_nothing(double input) const;
  Window window() const;
  bool could_reach_target(const Window& step) const;
  double estimate_of_crossing(const Window& step) const;
  bool is_jump(const Window& step) const;

  bool in_decibels_, is_phase_, is_loss_;
  Search search_;
  SearchScale scale_;
  double target_ = 0;
  std::vector<double> planned_;  ///< The places that are sampled whatever the curve does.
  std::vector<Sample> samples_;  ///< In order of place.
  std::vector<double> proposals_;

  struct Progress {
    std::size_t step = 0;        ///< The steps before this one are done with.
    std::size_t first_open = 0;  ///< Those before this one are never judged again.
    std::size_t planned_taken = 0, planned_at_once = 1;
    std::size_t proposed = 0;  ///< The first of the samples that await their trials.
    bool splitting = false;
    bool stalled = false;  ///< The last sample came less than halfway nearer to the target.
    double seconds = 0;    ///< Spent on splitting.
    bool hurried = false;  ///< It has passed a step that it should have split.
    bool answered = false, over = false;
    std::optional<std::size_t> samples_to_spare = {};
  } at_;
  Findings findings_;
};

}  // namespace groundsweep
