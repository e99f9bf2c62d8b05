// Counts the turns of a phase.
#pragma once

#include <cmath>

#include "kernels/core/constants.h"

namespace groundsweep::kernels {

/// The angle, on the turn nearest to `estimate`.
inline double on_turn_of(double estimate, double angle) {
  return estimate + std::remainder(angle - estimate, 2 * kPi);
}

}  // namespace groundsweep::kernels
