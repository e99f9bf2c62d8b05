// Looks over the whole range of the unknowns, so that a fit needs no starting value.
#pragma once

#include <vector>

#include "engine/fit/descent.h"

namespace groundsweep {

struct Minima {
  /// Where each descent ended, roughly. The lowest is first.
  std::vector<Minimum> found;
  std::optional<Minimum> from_start;  ///< That of the user's start, which is among them too.
  bool has_more_hollows = false;      ///< Than were descended into.
  bool is_coarse = false;             ///< The model was too costly for the usual number of trials.
};

/// It spreads trials evenly, and descends from the best of those that are lower than all their
/// neighbours (Törn and Viitanen 1992).
Minima find_minima(Misfit& misfit);

}  // namespace groundsweep
