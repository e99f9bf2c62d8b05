// Galerkin's equations on one mesh.
#pragma once

#include <Eigen/LU>
#include <map>
#include <span>
#include <variant>

#include "kernels/waves/wires/fields.h"
#include "kernels/waves/wires/mesh.h"

namespace groundsweep::kernels::wire {

/// Both are for the feeds' voltages divided by iη0/4π.
struct Response {
  Eigen::MatrixXcd admittance;
  Eigen::VectorXcd spectrum;  ///< Of the first wire, as Solution::spectrum.
};

struct FullResponse : Response {
  Eigen::VectorXcd current;  ///< In each function of the mesh, for 1 A at the feed.
};

/// The smooth fields of a site, at the places that a set of equations asks for.
class SiteFields {
 public:
  SiteFields(const Shape& shape, const Site& site);

  Eigen::Index wires() const { return wires_; }
  double convergence() const;
  /// A block for each pair of wires.
  Eigen::MatrixXcd at(const std::vector<double>& places) const;

 private:
  Eigen::Index wires_;
  bool folded_;
  std::vector<SmoothField> fields_;  ///< Of the lower triangle, by rows.
};

/// The stored field and the metal are factored once, for every site. Away from the ground all else
/// is a polynomial of low degree along the wire, so a site then has only as many unknowns as that
/// has terms (Woodbury's identity).
class Equations {
 public:
  Equations(const Shape& shape, Mesh mesh, const Coupling& stored);

  const Mesh& mesh() const { return mesh_; }

  /// With the fields taken at each node.
  Response solve(const SiteFields& fields) const;

  /// With a polynomial through these values at chebyshev_places().
  Response solve(const Eigen::MatrixXcd& fields, Eigen::Index wires);

  /// The matrix of a single wire in free space, from its radiated_field().
  Eigen::MatrixXcd matrix_alone(const Coupling& radiated) const;

  /// Of a single folded wire, from its whole matrix.
  FullResponse solve_in_full(const Eigen::MatrixXcd& matrix) const;

 private:
  /// What no site changes. It is real for a perfect conductor, which is then solved faster.
  template <class Scalar>
  struct OwnPart {
    using Matrix = Eigen::MatrixX<Scalar>;

    /// The currents that the feed drives, and that each of Lagrange's polynomials does.
    struct Reduction {
      Matrix reactions;  ///< Between them. The feed's come first.
      Eigen::MatrixXcd spectra;
    };

    Matrix matrix;
    Eigen::PartialPivLU<Matrix> factors;
    std::map<Eigen::Index, Reduction> reductions;
  };

  template <class Scalar>
  const typename OwnPart<Scalar>::Reduction& reduction(OwnPart<Scalar>& own,
                                                       Eigen::Index places) const;
  /// The whole matrix, from the smooth fields at each pair of nodes.
  Eigen::MatrixXcd matrix_with(const Eigen::MatrixXcd& at_nodes) const;

  Shape shape_;
  Mesh mesh_;
  double copies_;  ///< 2 for a folded mesh.
  Eigen::VectorXd feed_;
  Eigen::MatrixXcd spectra_;  ///< A column for each function of the mesh.
  std::variant<OwnPart<double>, OwnPart<Number>> own_;
};

/// Along a wire, or along half of one that is folded.
std::vector<double> chebyshev_places(const Shape& shape, Eigen::Index count);

/// The terms of a Chebyshev series that follow exp(itx) along the wire to 1e-6, for |t| ≤ 1. It is
/// even.
int terms_for_a_wave(const Shape& shape);

}  // namespace groundsweep::kernels::wire
