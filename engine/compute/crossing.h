// Finds where a curve first meets a target, knowing nothing of the curve but its samples.
//
// It walks from the start in coarse steps. A step is passed only if the curve could not reach the
// target within it, even with several times the bend that the steps beside it show. Otherwise the
// step is split, and the one before it is judged again. So lobes are followed one by one wherever
// they come near the target, and a smooth curve costs little.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "engine/catalogue/columns.h"
#include "engine/compute/block.h"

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

class CrossingFinder {
 public:
  /// The scale must outlive it. `curve` is the output that is sampled, and a costly one gets fewer
  /// samples.
  CrossingFinder(const SearchScale& scale, const OutputColumn& curve, bool costly = false);

  void start(double target);
  /// The input to try next, or nothing once the search is over.
  std::optional<double> next();
  /// The output at the input that next() gave.
  void record(double output);

  /// NaN if there is no crossing.
  double crossing() const { return crossing_; }
  /// False if the curve had too many lobes to follow, so that an earlier crossing may be missed.
  bool thorough() const;

 private:
  struct Sample {
    double place, input;
    double excess;     ///< Over the target.
    double log_ratio;  ///< To the target, in nepers. NaN if the two differ in sign.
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

  double propose(std::size_t index, double place);
  std::optional<double> split_of_step();
  Window window() const;
  bool could_reach_target(const Window& step) const;
  double estimate_of_crossing(const Window& step) const;
  bool is_jump(const Window& step) const;

  const SearchScale* scale_;
  std::size_t most_samples_;
  bool in_decibels_, is_phase_, is_loss_;
  double target_ = 0;
  std::vector<Sample> samples_;  ///< In order of place.
  std::size_t step_ = 0;         ///< The steps before this one hold no crossing.
  std::size_t proposed_ = 0;
  int coarse_samples_ = 0;
  bool stalled_ = false;  ///< The last sample came less than halfway nearer to the target.
  double crossing_ = 0;
};

}  // namespace groundsweep
