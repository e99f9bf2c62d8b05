// Least squares from one starting point, by Eigen's Levenberg-Marquardt solver.
#pragma once

#include <optional>
#include <vector>

#include "engine/fit/misfit.h"

namespace groundsweep {

struct Minimum {
  Places places;
  double squares = kernels::kInfinity;  ///< The sum of those of the residuals.
};

struct Patience {
  int steps;     ///< The most that are tried.
  double least;  ///< It stops once a step would take less than this part off the squares.
};

/// It stays between the ends of each unknown, and leaves one that is `held` where it is.
Minimum descend(Misfit& misfit, Places start, Patience patience,
                std::optional<std::size_t> held = {});

/// The residuals at a point, and then their slopes along each unknown's places in turn.
std::vector<double> linearised(Misfit& misfit, const Places& places);

}  // namespace groundsweep
