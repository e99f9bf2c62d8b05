#include "kernels/waves/wires/mast.h"

#include <algorithm>
#include <map>
#include <optional>

#include "kernels/waves/wires/meshes.h"

namespace groundsweep::kernels::wire {
namespace {

/// A mast over perfect ground, on each mesh that has been asked for.
class MirroredMast {
 public:
  struct OnMesh {
    Eigen::MatrixXcd radiated;
    FullResponse response;
  };

  /// A sweep of the radials has the same mast throughout.
  static MirroredMast& of(const Shape& shape) {
    thread_local std::optional<MirroredMast> last;
    if (!last || last->shape_ != shape) last.emplace(shape);
    return *last;
  }

  explicit MirroredMast(const Shape& shape) : shape_(shape), radiated_(radiated_field(shape)) {}

  const OnMesh& on(const Equations& equations) {
    const std::size_t nodes = equations.mesh().nodes().size();
    if (!by_nodes_.contains(nodes)) {
      const Eigen::MatrixXcd radiated = equations.at_nodes(radiated_);
      by_nodes_.emplace(nodes, OnMesh{radiated, equations.solve_in_full(radiated)});
    }
    return by_nodes_.at(nodes);
  }

  /// On the mesh of this response.
  const Response& beside(const FullResponse& other) const {
    return by_nodes_.at(other.nodes.size()).response;
  }

 private:
  Shape shape_;
  Coupling radiated_;
  std::map<std::size_t, OnMesh> by_nodes_;
};

/// The image has the other half.
Number impedance_at_base(const Response& coarse, const Response& fine) {
  return 0.5 * extrapolated(impedances_of(coarse)[0][0], impedances_of(fine)[0][0]);
}

}  // namespace

MastSolution solve_mast(const Shape& shape, const GroundReactions& ground) {
  MastSolution solution;
  // Under this the resistance is lost to rounding, and a mast that is wider than high is no wire.
  constexpr double kShortestMast = 1e-3;
  if (!shape.can_be_meshed() || shape.length / 2 < std::max(kShortestMast, shape.radius))
    return solution;
  if (shape.is_too_long_to_solve()) {
    solution.status = kAbandoned;
    return solution;
  }
  MirroredMast& mirrored = MirroredMast::of(shape);
  const auto solve_on = [&](const Equations& equations) {
    const auto& [radiated, over_metal] = mirrored.on(equations);
    if (!ground) return over_metal;
    const std::vector<Number> ohms = ground(equations.mesh().nodes());
    const Eigen::Map<const Eigen::MatrixXcd> added(ohms.data(), radiated.rows(), radiated.cols());
    return equations.solve_in_full(radiated + added * (1.0 / kOhmsPerCoupling));
  };
  // No mesh makes a flagged mast good, and a search passes through many of them.
  const auto [coarse, fine] =
      on_two_meshes(meshes_of(shape), shape.is_within_model() ? kMostUnknowns : 0, solve_on);
  if (has_settled(coarse, fine) && shape.is_within_model()) solution.status = kGood;

  solution.impedance = impedance_at_base(coarse, fine);
  solution.change =
      solution.impedance - impedance_at_base(mirrored.beside(coarse), mirrored.beside(fine));
  // Every second node is also one of the coarse mesh.
  for (Eigen::Index node = 0; node < fine.impulses.size(); ++node) {
    const Number before = node % 2 == 0 ? coarse.impulses[node / 2] : 0;
    solution.current.push_back({fine.nodes[node], extrapolated(before, fine.impulses[node])});
  }
  return solution;
}

}  // namespace groundsweep::kernels::wire
