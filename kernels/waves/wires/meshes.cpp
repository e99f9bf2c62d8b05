#include "kernels/waves/wires/meshes.h"

#include <memory>

namespace groundsweep::kernels::wire {

Equations& Meshes::operator[](std::size_t level) {
  while (levels_.size() <= level)
    levels_.emplace_back(shape_, levels_.empty() ? Mesh(shape_) : levels_.back().mesh().refined(),
                         stored_);
  return levels_[level];
}

Meshes& meshes_of(const Shape& shape) {
  thread_local std::unique_ptr<Meshes> last;
  if (last == nullptr || last->shape() != shape) last = std::make_unique<Meshes>(shape);
  return *last;
}

Impedances impedances_of(const Response& response) {
  const Eigen::MatrixXcd& y = response.admittance;
  if (y.rows() == 1) return {{{kOhmsPerCoupling / y(0, 0), 0}, {}}};
  const Number scale = kOhmsPerCoupling / (y(0, 0) * y(1, 1) - y(0, 1) * y(1, 0));
  return {{{scale * y(1, 1), -scale * y(0, 1)}, {-scale * y(1, 0), scale * y(0, 0)}}};
}

bool has_settled(const Response& coarse, const Response& fine) {
  // A fifth of this change is half the tolerance. Wire.ChoosesAFineEnoughMesh checks the outcome.
  constexpr double kSettled = 2.5e-3;
  const Impedances before = impedances_of(coarse), after = impedances_of(fine);
  const auto close = [](auto a, auto b) {
    return std::norm(a - b) <= kSettled * kSettled * std::norm(b);
  };
  if (fine.admittance.rows() > 1)
    return close(before[0][0], after[0][0]) && close(before[0][1], after[0][1]) &&
           close(before[1][1], after[1][1]);
  // The gain depends on the current's shape, and not on its size.
  const Number scale = fine.spectrum.dot(coarse.spectrum) / fine.spectrum.squaredNorm();
  constexpr double kSettledShape = 3e-4;
  return close(before[0][0], after[0][0]) && close(before[0][0].real(), after[0][0].real()) &&
         (coarse.spectrum / scale - fine.spectrum).norm() <= kSettledShape * fine.spectrum.norm();
}

}  // namespace groundsweep::kernels::wire
