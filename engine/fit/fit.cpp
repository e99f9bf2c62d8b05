#include "engine/fit/fit.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "engine/error.h"
#include "engine/fit/intervals.h"
#include "engine/fit/minima.h"
#include "engine/fit/statistics.h"

namespace groundsweep {
namespace {

std::string amount(double value, std::string_view units) {
  return units == "1" ? fmt::format("{:.4g}", value) : fmt::format("{:.4g} {}", value, units);
}

class Fitter {
 public:
  Fitter(Misfit& misfit, const PointInputs& inputs, const ReadingPlace& place_of)
      : misfit_(misfit), unknowns_(misfit.unknowns()), inputs_(inputs), place_of_(place_of) {}

  FitResult fit() {
    const Minima minima = find_minima(misfit_);
    std::vector<Minimum> others = minima.found;
    best_ = polished(others[0]);
    limit_ = limit_of_squares(misfit_, best_.squares);
    prefer_good_status(others);
    std::vector<double> linear = find_intervals();
    // Of minima that the readings cannot tell apart, the one that the user started in is meant.
    if (const auto& own = minima.from_start; own && own->squares < limit_ && !is_inside(*own)) {
      others.push_back(std::exchange(best_, polished(*own)));
      linear = find_intervals();
    }
    predict();
    note_poor_search(minima, others);
    take_in_rivals(others);
    for (std::size_t u = 0; u < unknowns_.size(); ++u) result_.inputs.push_back(fitted_input(u));
    result_.outliers = find_outliers(linear, misfit_.readings(), 10 * misfit_.resolution());
    note_readings();
    note_waves();
    return std::move(result_);
  }

 private:
  void note(std::string text) const { inputs_.notes().add(std::move(text)); }

  Minimum polished(const Minimum& rough) const {
    return descend(misfit_, rough.places,
                   {.steps = static_cast<int>(20 + 10 * unknowns_.size()), .least = 1e-10});
  }

  /// Of minima that fit alike, those where the model holds go before the rest, as crossings do in a
  /// search. A ground that is nearly air can mimic a real one, for instance.
  void prefer_good_status(std::vector<Minimum>& minima) {
    const auto is_flagged = [&](const Minimum& each) {
      return std::ranges::max(misfit_.predict(each.places, nullptr).status) != kernels::kGood;
    };
    std::vector<Minimum> good = minima;
    std::erase_if(good, is_flagged);
    if (good.empty() || std::isinf(limit_) || !(good[0].squares < limit_)) return;
    if (good[0].places != minima[0].places) {
      best_ = polished(good[0]);
      limit_ = limit_of_squares(misfit_, best_.squares);
    }
    minima = std::move(good);
  }

  /// Returns the linearised residuals.
  std::vector<double> find_intervals() {
    std::vector<double> linear = linearised(misfit_, best_.places);
    intervals_.clear();
    for (std::size_t u = 0; u < unknowns_.size(); ++u)
      intervals_.push_back(interval_around(misfit_, best_, linear, limit_, u));
    return linear;
  }

  /// The descents end only roughly where they would.
  bool is_inside(const Minimum& other, std::size_t u) const {
    constexpr double kSlack = 1e-4;
    return other.places[u] > intervals_[u][0] - kSlack &&
           other.places[u] < intervals_[u][1] + kSlack;
  }
  bool is_inside(const Minimum& other) const {
    for (std::size_t u = 0; u < unknowns_.size(); ++u) {
      if (!is_inside(other, u)) return false;
    }
    return true;
  }

  void predict() {
    result_.places = best_.places;
    result_.model = misfit_.predict(best_.places, &inputs_.notes());
    double squares = 0;
    for (std::size_t i = 0; i < misfit_.readings(); ++i) {
      const double residual = misfit_.residual(i, result_.model.values[i]);
      if (!std::isfinite(residual)) {
        throw InputError(fmt::format(
            "{}: the model's {} is {} here, even at the best values of the unknowns; leave this "
            "reading out",
            place_of_(i), misfit_.column().name, result_.model.values[i]));
      }
      result_.residuals.push_back(residual);
      squares += residual * residual;
    }
    result_.rms = std::sqrt(squares / static_cast<double>(misfit_.readings()));
  }

  /// Among many hollows, the true one stands far lower than the rest, or many descents reach it.
  void note_poor_search(const Minima& minima, std::span<const Minimum> ends) const {
    constexpr double kFarHigher = 6;
    const auto is_near_rival = [&](const Minimum& other) {
      return other.squares < kFarHigher * best_.squares && !is_inside(other);
    };
    const auto rivals = std::ranges::count_if(ends, is_near_rival);
    const auto same =
        std::ranges::count_if(ends, [&](const Minimum& end) { return is_inside(end); });
    if (rivals == 0 || !(minima.is_coarse || (minima.has_more_hollows && rivals > same))) return;
    note(fmt::format("{}, so this may be a poor local minimum; give closer ends, as in {}=FROM..TO",
                     minima.is_coarse ? "the model is too costly to search closely"
                                      : "the misfit has many minima, and none stands out",
                     unknowns_[0].search.unknown->name));
  }

  /// Another minimum that is under the limit belongs to the intervals too.
  void take_in_rivals(std::span<const Minimum> others) {
    for (const Minimum& rival : others) {
      if (!(rival.squares < limit_) || is_inside(rival)) continue;
      const std::vector<double> linear = linearised(misfit_, rival.places);
      std::vector<std::string> values;
      bool is_apart = false;  // Otherwise the two lie in one long valley.
      for (std::size_t u = 0; u < unknowns_.size(); ++u) {
        values.push_back(fmt::format("{} of {}", unknowns_[u].name,
                                     amount(unknowns_[u].value_at(rival.places[u]), units_of(u))));
        if (is_inside(rival, u)) continue;
        // This holds two unknowns to 2,000 evaluations, however many their minima are.
        const bool is_costly =
            unknowns_.size() > 1 && misfit_.evaluations() > 800 * unknowns_.size();
        const Interval own = is_costly ? linear_interval(misfit_, rival, linear, limit_, u)
                                       : interval_around(misfit_, rival, linear, limit_, u);
        is_apart = is_apart || own[0] > intervals_[u][1] || own[1] < intervals_[u][0];
        intervals_[u] = {std::min(intervals_[u][0], own[0]), std::max(intervals_[u][1], own[1])};
      }
      if (!is_apart) continue;
      inputs_.notes().add(
          fmt::format("another minimum fits about as well, at {}, and the intervals span both; "
                      "to choose one, give closer ends as INPUT=FROM..TO",
                      fmt::join(values, " and ")),
          "rival minimum");
    }
  }

  std::string_view units_of(std::size_t u) const { return unknowns_[u].search.unknown->units(); }

  FittedInput fitted_input(std::size_t u) const {
    const Unknown& unknown = unknowns_[u];
    const Range& range = unknown.search.unknown->range;
    const auto [low, high] = intervals_[u];
    const auto end = [&](double place) { return amount(unknown.value_at(place), units_of(u)); };
    if (std::isinf(low) && std::isinf(high)) {
      note(fmt::format("the readings cannot fix {}, so its interval is open; {}", unknown.name,
                       std::isinf(limit_) ? "there must be more readings than unknowns"
                                          : "give it a value, and leave it out of the unknowns"));
    } else if (std::isinf(low) || std::isinf(high)) {
      note(fmt::format(
          "the readings fix {} from {} only: they fit as well at {}, where the search ends, so its "
          "interval is open",
          unknown.name, std::isinf(low) ? "above" : "below", end(std::isinf(low) ? 0 : 1)));
    }
    return {unknown.name, units_of(u), unknown.value_at(best_.places[u]),
            std::isinf(low) ? range.min : unknown.value_at(low),
            std::isinf(high) ? range.max : unknown.value_at(high)};
  }

  void note_readings() const {
    for (const std::size_t i : result_.outliers) {
      note(fmt::format(
          "{}: the reading is an outlier, {} {} the model; it is in the fit, so check it or leave "
          "it out",
          place_of_(i), amount(std::abs(result_.residuals[i]), misfit_.residual_units()),
          result_.residuals[i] > 0 ? "above" : "below"));
    }
    const std::vector<std::uint8_t>& status = result_.model.status;
    const auto flagged = std::ranges::count(status, kernels::kOutsideValidity);
    if (flagged == 0) return;
    note(fmt::format(
        "{}: the model is outside its range of validity at this reading{}, and has status 1 there",
        place_of_(std::ranges::find(status, kernels::kOutsideValidity) - status.begin()),
        flagged > 1 ? fmt::format(" and at {} more", flagged - 1) : ""));
  }

  void note_waves() const {
    const std::optional<std::size_t> along = most_varied_input(inputs_, misfit_.readings());
    if (!along || result_.rms < 10 * misfit_.resolution()) return;
    std::vector<std::size_t> order(misfit_.readings());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return inputs_.number(*along, i); });
    std::vector<double> residuals(order.size());
    std::ranges::transform(order, residuals.begin(), [&](auto i) { return result_.residuals[i]; });
    if (!run_in_waves(residuals)) return;
    note(fmt::format(
        "the residuals run in waves along {}, so the intervals are too narrow; another input may "
        "be wrong, the ground may change, or this may be a poor local minimum",
        inputs_.parameter(*along).name));
  }

  Misfit& misfit_;
  const std::vector<Unknown>& unknowns_;
  const PointInputs& inputs_;
  const ReadingPlace& place_of_;
  Minimum best_;
  double limit_ = 0;
  std::vector<Interval> intervals_;
  FitResult result_;
};

}  // namespace

std::optional<std::size_t> most_varied_input(const PointInputs& inputs, std::size_t readings) {
  std::optional<std::size_t> found;
  std::size_t most = 1;
  for (std::size_t input = 0; input < inputs.size(); ++input) {
    if (inputs.parameter(input).kind != Parameter::Kind::kNumber || !inputs.varies(input)) continue;
    std::set<double> values;
    for (std::size_t i = 0; i < readings; ++i) {
      if (const double value = inputs.number(input, i); std::isfinite(value)) values.insert(value);
    }
    if (values.size() > most) found = input, most = values.size();
  }
  return found;
}

FitResult fit_readings(Misfit& misfit, const PointInputs& inputs, const ReadingPlace& place_of) {
  return Fitter(misfit, inputs, place_of).fit();
}

}  // namespace groundsweep
