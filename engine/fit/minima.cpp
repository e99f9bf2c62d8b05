#include "engine/fit/minima.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace groundsweep {
namespace {

/// An unknown that only shifts every residual alike, as a power does. The best shift is their mean,
/// so it takes up none of the trials.
struct Shift {
  std::size_t unknown;
  double at_first, at_last;  ///< Of the residuals at its two ends, from those at its middle.

  /// Sets its place, and returns the squares there.
  double settle(std::span<const double> residuals, Places& places) const {
    const double mean =
        std::reduce(residuals.begin(), residuals.end()) / static_cast<double>(residuals.size());
    const double shift =
        std::clamp(-mean, std::min(at_first, at_last), std::max(at_first, at_last));
    places[unknown] = 0.5 + (shift * at_last > 0 ? shift / at_last : -shift / at_first) / 2;
    double squares = 0;
    for (const double residual : residuals) squares += (residual + shift) * (residual + shift);
    return squares;
  }
};

std::optional<Shift> find_shift(Misfit& misfit) {
  const std::size_t readings = misfit.readings(), count = misfit.unknowns().size();
  for (std::size_t unknown = 0; unknown < count && readings > 1; ++unknown) {
    std::vector<Places> trials(3, Places(count, 0.5));
    trials[1][unknown] = 0;
    trials[2][unknown] = 1;
    const std::vector<double> residuals = misfit.residuals(trials);
    const auto change = [&](std::size_t end, std::size_t i) {
      return residuals[end * readings + i] - residuals[i];
    };
    bool alike = change(1, 0) * change(2, 0) < 0;
    for (std::size_t i = 1; i < readings; ++i) {
      for (const std::size_t end : {1, 2})
        alike =
            alike && std::abs(change(end, i) - change(end, 0)) < 1e-9 * std::abs(change(end, 0));
    }
    if (alike) return Shift{unknown, change(1, 0), change(2, 0)};
  }
  return std::nullopt;
}

/// Multiples of the powers of the generalised golden ratio are even in any number of dimensions.
std::vector<Places> spread_trials(std::size_t count, std::size_t unknowns,
                                  const std::optional<Shift>& shift) {
  const auto dimensions = static_cast<double>(unknowns - (shift ? 1 : 0));
  double ratio = 2;
  for (int i = 0; i < 50; ++i) ratio = std::pow(1 + ratio, 1 / (dimensions + 1));
  std::vector<Places> trials(count, Places(unknowns, 0.5));
  double stride = 1;
  for (std::size_t unknown = 0; unknown < unknowns; ++unknown) {
    if (shift && unknown == shift->unknown) continue;
    stride /= ratio;
    for (std::size_t i = 0; i < count; ++i)
      trials[i][unknown] = std::fmod(0.5 + stride * static_cast<double>(i), 1);
  }
  return trials;
}

class Survey {
 public:
  Survey(Misfit& misfit, std::size_t density)
      : misfit_(misfit),
        shift_(find_shift(misfit)),
        dimensions_(misfit.unknowns().size() - (shift_ ? 1 : 0)) {
    const std::size_t usual =
        dimensions_ == 0 ? 1 : 384 * density * std::max<std::size_t>(dimensions_, 2);
    trials_ = spread_trials(usual, misfit.unknowns().size(), shift_);
    trials_.resize(std::min(usual, std::max(64 * dimensions_ + 1, affordable_trials())));
    is_coarse_ = trials_.size() < usual;
    // Few enough at once that memory stays small, even with a profile for each.
    const std::size_t at_once = std::clamp<std::size_t>(32768 / misfit.readings(), 1, 64);
    for (std::size_t first = 0; first < trials_.size(); first += at_once)
      judge(std::span(trials_).subspan(first, std::min(at_once, trials_.size() - first)));
    std::ranges::stable_sort(judged_, {}, &Minimum::squares);
  }

  bool is_coarse() const { return is_coarse_; }

  /// The lowest first.
  std::vector<Places> hollows(std::size_t most) const {
    std::vector<Places> found;
    for (std::size_t i = 0; i < judged_.size() && found.size() < most; ++i) {
      double to_lower = kernels::kInfinity;
      for (std::size_t j = 0; j < i; ++j) to_lower = std::min(to_lower, gap(i, j));
      std::size_t nearer = 0;
      for (std::size_t j = i + 1; j < judged_.size(); ++j) nearer += gap(i, j) < to_lower ? 1 : 0;
      if (i == 0 || nearer >= 2 * dimensions_) found.push_back(judged_[i].places);
    }
    return found;
  }

 private:
  std::size_t affordable_trials() const {
    constexpr double kMostSeconds = 20;
    const std::size_t probes = std::min<std::size_t>(trials_.size(), 16);
    double seconds = 0;
    for (std::size_t i = 0; i < probes; ++i) seconds += misfit_.seconds_of(trials_[i]);
    return static_cast<std::size_t>(kMostSeconds * static_cast<double>(probes) / seconds);
  }

  void judge(std::span<const Places> trials) {
    const std::vector<double> all = misfit_.residuals(trials);
    for (std::size_t i = 0; i < trials.size(); ++i) {
      const auto residuals = std::span(all).subspan(i * misfit_.readings(), misfit_.readings());
      Minimum& trial = judged_.emplace_back(Minimum{trials[i]});
      trial.squares =
          shift_ ? shift_->settle(residuals, trial.places)
                 : std::inner_product(residuals.begin(), residuals.end(), residuals.begin(), 0.0);
    }
  }

  /// The square of the distance between two trials.
  double gap(std::size_t first, std::size_t second) const {
    double sum = 0;
    for (std::size_t unknown = 0; unknown < misfit_.unknowns().size(); ++unknown) {
      const double step = judged_[first].places[unknown] - judged_[second].places[unknown];
      if (!shift_ || unknown != shift_->unknown) sum += step * step;
    }
    return sum;
  }

  Misfit& misfit_;
  std::optional<Shift> shift_;
  std::size_t dimensions_;
  std::vector<Places> trials_;
  std::vector<Minimum> judged_;
  bool is_coarse_ = false;
};

Minima search_at(std::size_t density, Misfit& misfit) {
  const std::vector<Unknown>& unknowns = misfit.unknowns();
  const Survey survey(misfit, density);
  const std::size_t size = std::max<std::size_t>(unknowns.size(), 2), most = 4 * size * density;
  std::vector<Places> starts = survey.hollows(most + 1);
  Minima minima{.found = {},
                .from_start = {},
                .has_more_hollows = starts.size() > most,
                .is_coarse = survey.is_coarse()};
  starts.resize(std::min(starts.size(), most));

  const Patience rough{.steps = static_cast<int>(8 * size), .least = 1e-5};
  for (const Places& start : starts) minima.found.push_back(descend(misfit, start, rough));
  if (std::ranges::any_of(unknowns, [](const Unknown& each) { return each.start.has_value(); })) {
    Places start = starts[0];
    for (std::size_t u = 0; u < unknowns.size(); ++u) {
      if (const auto own = unknowns[u].start)
        start[u] = SearchScale(unknowns[u].search).place_of(*own);
    }
    minima.from_start = minima.found.emplace_back(descend(misfit, start, rough));
  }
  std::ranges::stable_sort(minima.found, {}, &Minimum::squares);
  return minima;
}

}  // namespace

Minima find_minima(Misfit& misfit) {
  Minima minima = search_at(1, misfit);
  // Along one line, more trials do resolve the lobes of a height or a thickness.
  constexpr std::size_t kCloser = 16;
  if (!minima.has_more_hollows || minima.is_coarse || misfit.unknowns().size() > 1) return minima;
  minima = search_at(kCloser, misfit);
  minima.is_coarse = false;
  return minima;
}

}  // namespace groundsweep
