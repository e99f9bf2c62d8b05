// A mast that is fed at its base. With its image in a perfect ground it is a dipole in free space,
// and a real ground adds to the reactions between the parts of its current.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "kernels/core/batch.h"
#include "kernels/waves/wires/shape.h"

namespace groundsweep::kernels::wire {

/// A current I that is made of pieces of sinusoids has I″ + I = 0, but for an impulse at each
/// joint.
struct Joint {
  double height = 0;
  Number impulse;  ///< At the base, it is half of that between the mast and its image.
};

/// The functions that make up a mast's current. Function i peaks at joint i.
struct MastBasis {
  std::vector<double> heights;  ///< Of the joints.
  /// Of each function, at the joint below its own, at its own and at the one above.
  std::vector<std::array<double, 3>> impulses;
};

/// What a ground adds to the reaction between each two functions, in ohms. It is empty for a
/// perfect ground.
using GroundReactions = std::function<std::vector<Number>(const MastBasis&)>;

struct MastSolution {
  /// In ohms, and its change from perfect ground.
  Number impedance{kNaN, kNaN}, change{kNaN, kNaN};
  /// Of the current for 1 A at the feed, from the base up. Empty if there is no solution.
  std::vector<Joint> current;
  Status status = kOutsideValidity;  ///< As Solution::status.
};

/// The shape is that of the mast with its image, and is not marked vertical, since its current is
/// even.
MastSolution solve_mast(const Shape& shape, const GroundReactions& ground);

}  // namespace groundsweep::kernels::wire
