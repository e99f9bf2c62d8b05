// Chooses the mesh. Each is solved beside the one with half its segments, and their difference both
// improves the answer and shows its error.
#pragma once

#include <array>
#include <deque>
#include <utility>

#include "kernels/core/stop.h"
#include "kernels/waves/wires/equations.h"

namespace groundsweep::kernels::wire {

/// These bound the time and the memory of a point, to about a second and 100 MB.
inline constexpr Eigen::Index kMostUnknowns = 900;
inline constexpr std::size_t kMostMeshes = 5;

/// The meshes of one wire, each made when it is first needed.
class Meshes {
 public:
  explicit Meshes(const Shape& shape) : shape_(shape), stored_(stored_field(shape)) {}

  const Shape& shape() const { return shape_; }
  Equations& operator[](std::size_t level);

 private:
  Shape shape_;
  Coupling stored_;
  std::deque<Equations> levels_;
};

/// A sweep of height and ground has the same wire throughout. They last until this thread asks for
/// those of another.
Meshes& meshes_of(const Shape& shape);

using Impedances = decltype(Solution::impedance);
Impedances impedances_of(const Response& response);

bool has_settled(const Response& coarse, const Response& fine);

/// Halving the segments divides the error by about 6, which leaves a fifth of the change to come.
template <class Value>
Value extrapolated(const Value& coarse, const Value& fine) {
  constexpr double kStillToCome = 0.2;
  return fine + kStillToCome * (fine - coarse);
}

/// The last two results of solve_on(equations), on meshes that are refined until they settle, or
/// until the next would have over `most_unknowns`.
template <class SolveOn>
auto on_two_meshes(Meshes& meshes, Eigen::Index most_unknowns, const SolveOn& solve_on) {
  const auto at = [&](std::size_t level) {
    throw_if_stopped();
    return solve_on(meshes[level]);
  };
  const auto can_refine = [&](std::size_t level) {
    return level + 1 < kMostMeshes && 2 * meshes[level].mesh().unknowns() <= most_unknowns;
  };
  std::array both{at(0), at(1)};
  auto& [coarse, fine] = both;
  for (std::size_t level = 1; !has_settled(coarse, fine) && can_refine(level);)
    coarse = std::exchange(fine, at(++level));
  return both;
}

}  // namespace groundsweep::kernels::wire
