#include "engine/fit/intervals.h"

#include <algorithm>
#include <cmath>

#include "engine/fit/statistics.h"

namespace groundsweep {
namespace {

using kernels::kInfinity;

/// `way` is 1 or -1, and `reach` is a guess at how far the end is.
double end_of_interval(Misfit& misfit, const Minimum& minimum, double limit, std::size_t unknown,
                       double way, double reach) {
  constexpr int kMostSteps = 10;
  const double centre = minimum.places[unknown], room = way > 0 ? 1 - centre : centre;
  // The rise is 1 at the limit, and for a linear model it is in proportion to the reach.
  struct Sample {
    double reach, rise;
  };
  Sample inner{0, 0}, outer{kInfinity, kInfinity};
  Places places = minimum.places;
  const Patience patience{.steps = static_cast<int>(3 * places.size()), .least = 1e-4};
  for (int step = 0; step < kMostSteps; ++step) {
    reach = std::min(reach, room);
    places[unknown] = centre + way * reach;
    const Minimum best = descend(misfit, places, patience, unknown);
    const double rise =
        std::sqrt(std::max(best.squares - minimum.squares, 0.0) / (limit - minimum.squares));
    if (rise < 1 && reach == room) return way * kInfinity;
    if (std::abs(rise - 1) < 0.01) return centre + way * std::min(reach / rise, room);
    (rise < 1 ? inner : outer) = {reach, rise};
    if (rise < 1) places = best.places;
    const double share = (1 - inner.rise) / (outer.rise - inner.rise);
    // Where it is far from linear, a secant would creep.
    const double least_share = step < 2 ? 0.02 : 0.25;
    reach =
        std::isinf(outer.reach)
            ? reach * std::clamp(1 / rise, 1 + 4 * least_share * (step > 0 ? 1 : 0), 8.0)
            : std::lerp(inner.reach, outer.reach, std::clamp(share, least_share, 1 - least_share));
  }
  return centre + way * outer.reach;
}

}  // namespace

double limit_of_squares(const Misfit& misfit, double least_squares) {
  if (misfit.readings() <= misfit.unknowns().size()) return kInfinity;
  const auto freedom = static_cast<double>(misfit.readings() - misfit.unknowns().size());
  const double variance = std::max(least_squares / freedom, std::pow(misfit.resolution(), 2));
  return least_squares + variance * std::pow(student_limit(0.05, freedom), 2);
}

Interval interval_around(Misfit& misfit, const Minimum& minimum, std::span<const double> linear,
                         double limit, std::size_t unknown) {
  const auto [alone, apart] = leverage_of(linear, misfit.readings(), unknown);
  // If others can take over all of its effect, only their own ends would close its interval.
  constexpr double kConfounded = 1e-6;
  if (std::isinf(limit) || apart < kConfounded * alone) return {-kInfinity, kInfinity};
  const double reach = std::clamp(std::sqrt(limit - minimum.squares) / apart, 1e-12, 0.05);
  return {end_of_interval(misfit, minimum, limit, unknown, -1, reach),
          end_of_interval(misfit, minimum, limit, unknown, 1, reach)};
}

Interval linear_interval(const Misfit& misfit, const Minimum& minimum,
                         std::span<const double> linear, double limit, std::size_t unknown) {
  const double reach =
      std::sqrt(limit - minimum.squares) / leverage_of(linear, misfit.readings(), unknown).apart;
  const double centre = minimum.places[unknown];
  return {centre > reach ? centre - reach : -kInfinity,
          centre + reach < 1 ? centre + reach : kInfinity};
}

}  // namespace groundsweep
