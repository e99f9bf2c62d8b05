// 95% intervals by the profile of the squares: all the values of an unknown at which the others can
// still bring the squares under a limit (Bates and Watts 1988, chapter 6). Unlike a standard error,
// that holds for a model that is far from linear, and it may be open on one side.
#pragma once

#include <array>
#include <span>

#include "engine/fit/descent.h"

namespace groundsweep {

/// The two ends as places. One that is open is infinite.
using Interval = std::array<double, 2>;

/// The most that the squares may be within an interval. Infinite if no reading is to spare.
double limit_of_squares(const Misfit& misfit, double least_squares);

/// `linear` is as linearised() gives it at the minimum, whose squares are under the limit.
Interval interval_around(Misfit& misfit, const Minimum& minimum, std::span<const double> linear,
                         double limit, std::size_t unknown);

/// The same for the linear model alone, which takes no evaluations.
Interval linear_interval(const Misfit& misfit, const Minimum& minimum,
                         std::span<const double> linear, double limit, std::size_t unknown);

}  // namespace groundsweep
