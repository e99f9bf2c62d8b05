// A wire cut into segments. Its current is a sum of functions that each rise and fall as a sinusoid
// over two of them.
#pragma once

#include <Eigen/Core>
#include <array>
#include <vector>

#include "kernels/waves/wires/shape.h"

namespace groundsweep::kernels::wire {

/// A horizontal wire's current is even, so its mesh is folded: it covers one half, and each node
/// stands for itself and its mirror image.
class Mesh {
 public:
  /// The coarsest. Its segments are about half a radian long, and far shorter at the tips and the
  /// gap.
  explicit Mesh(const Shape& shape);

  /// With each segment cut in two.
  Mesh refined() const;

  bool folded() const { return !shape_.vertical; }
  const std::vector<double>& nodes() const { return nodes_; }
  Eigen::Index unknowns() const { return std::ssize(nodes_) - (folded() ? 1 : 2); }

  /// The mean of each function over the gap.
  Eigen::VectorXd feed() const;

  /// ∫ f g, for each two functions.
  Eigen::MatrixXd overlaps() const;

  /// The rows of `at_nodes` are the values of some y. Gives ∫ (f″ + f) y for each function f.
  Eigen::MatrixXd impulses(const Eigen::MatrixXd& at_nodes) const;

  /// ∫ f cos(tx) or ∫ f sin(tx), with a row for each function and a column for each t.
  std::array<Eigen::MatrixXd, 2> spectra(const std::vector<double>& t) const;

 private:
  double measure(double x) const;
  double place_of(double target, double from, double to) const;
  void unfold();
  /// The function that falls along a segment, or -1. The next one rises along it.
  Eigen::Index falling_along(std::size_t segment) const {
    return static_cast<Eigen::Index>(segment) - (folded() ? 0 : 1);
  }
  /// Adds what a segment gives to the functions that fall and rise along it.
  template <class Rows, class Share>
  void share_out(Rows& rows, std::size_t segment, const Share& falling, const Share& rising) const;

  Shape shape_;
  double tip_, edge_;  ///< The scales of the charge's peaks there.
  std::vector<double> half_, nodes_;
};

}  // namespace groundsweep::kernels::wire
