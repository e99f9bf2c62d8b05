#include "kernels/waves/wires/mast.h"

#include <algorithm>
#include <map>
#include <optional>

#include "kernels/waves/wires/meshes.h"

namespace groundsweep::kernels::wire {
namespace {

MastBasis basis_of(const Mesh& mesh) {
  const Eigen::Index joints = std::ssize(mesh.nodes());
  const Eigen::MatrixXd all = mesh.impulses(Eigen::MatrixXd::Identity(joints, joints));
  MastBasis basis{mesh.nodes(), {}};
  for (Eigen::Index i = 0; i < all.rows(); ++i)
    basis.impulses.push_back({i > 0 ? all(i, i - 1) : 0, all(i, i), all(i, i + 1)});
  return basis;
}

std::vector<Number> impulses_of(const MastBasis& basis, const Eigen::VectorXcd& current) {
  std::vector<Number> sums(basis.heights.size());
  for (Eigen::Index i = 0; i < current.size(); ++i) {
    const auto& [below, own, above] = basis.impulses[i];
    if (i > 0) sums[i - 1] += below * current[i];
    sums[i] += own * current[i];
    sums[i + 1] += above * current[i];
  }
  return sums;
}

/// A mast over perfect ground, on each mesh that has been asked for.
class MirroredMast {
 public:
  struct OnMesh {
    MastBasis basis;
    Eigen::MatrixXcd matrix;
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
    const Eigen::Index unknowns = equations.mesh().unknowns();
    if (!by_unknowns_.contains(unknowns)) {
      const Eigen::MatrixXcd matrix = equations.matrix_alone(radiated_);
      by_unknowns_[unknowns] = {basis_of(equations.mesh()), matrix,
                                equations.solve_in_full(matrix)};
    }
    return by_unknowns_.at(unknowns);
  }

  const OnMesh& on_mesh_of(const FullResponse& other) const {
    return by_unknowns_.at(other.current.size());
  }

 private:
  Shape shape_;
  Coupling radiated_;
  std::map<Eigen::Index, OnMesh> by_unknowns_;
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
    const auto& [basis, matrix, over_metal] = mirrored.on(equations);
    if (!ground) return over_metal;
    const std::vector<Number> ohms = ground(basis);
    const Eigen::Map<const Eigen::MatrixXcd> added(ohms.data(), matrix.rows(), matrix.cols());
    return equations.solve_in_full(matrix + added * (1.0 / kOhmsPerCoupling));
  };
  // No mesh makes a flagged mast good, and a search passes through many of them.
  const auto [coarse, fine] =
      on_two_meshes(meshes_of(shape), shape.is_within_model() ? kMostUnknowns : 0, solve_on);
  if (has_settled(coarse, fine) && shape.is_within_model()) solution.status = kGood;

  const MirroredMast::OnMesh& on_coarse = mirrored.on_mesh_of(coarse);
  const MirroredMast::OnMesh& on_fine = mirrored.on_mesh_of(fine);
  solution.impedance = impedance_at_base(coarse, fine);
  solution.change = solution.impedance - impedance_at_base(on_coarse.response, on_fine.response);
  const std::vector<Number> before = impulses_of(on_coarse.basis, coarse.current),
                            after = impulses_of(on_fine.basis, fine.current);
  // Every second joint is also one of the coarse mesh.
  for (std::size_t i = 0; i < after.size(); ++i) {
    solution.current.push_back(
        {on_fine.basis.heights[i], extrapolated(i % 2 == 0 ? before[i / 2] : 0.0, after[i])});
  }
  return solution;
}

}  // namespace groundsweep::kernels::wire
