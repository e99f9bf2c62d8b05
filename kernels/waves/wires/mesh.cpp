#include "kernels/waves/wires/mesh.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "kernels/core/special/gauss.h"

namespace groundsweep::kernels::wire {

Mesh::Mesh(const Shape& shape)
    : shape_(shape),
      tip_(std::max(shape.radius, 1e-4 * shape.length)),
      edge_(std::min(tip_, shape.gap) / 8),
      half_{0} {
  for (const double end : {shape.gap / 2, shape.length / 2}) {
    const double first = measure(half_.back()), span = measure(end) - first,
                 steps = std::ceil(span);
    for (int step = 1; step < steps; ++step)
      half_.push_back(place_of(first + span * step / steps, half_.back(), end));
    half_.push_back(end);
  }
  unfold();
}

Mesh Mesh::refined() const {
  Mesh finer = *this;
  finer.half_ = {0};
  for (std::size_t i = 1; i < half_.size(); ++i) {
    const double from = half_[i - 1], to = half_[i];
    finer.half_.insert(finer.half_.end(),
                       {place_of(0.5 * (measure(from) + measure(to)), from, to), to});
  }
  finer.unfold();
  return finer;
}

void Mesh::unfold() {
  nodes_.clear();
  for (std::size_t i = half_.size() - 1; !folded() && i > 0; --i) nodes_.push_back(-half_[i]);
  nodes_.insert(nodes_.end(), half_.begin(), half_.end());
}

/// Segments are equal steps of this. The charge has a logarithm at the edge of the gap, and an
/// inverse root at the tip.
double Mesh::measure(double x) const {
  return 2 * x + 0.5 * std::asinh((x - shape_.gap / 2) / edge_) -
         1.5 * std::asinh(std::cbrt((shape_.length / 2 - x) / tip_));
}

/// By false position, halving the weight of an end that stays.
double Mesh::place_of(double target, double from, double to) const {
  double low = measure(from) - target, high = measure(to) - target, x = from;
  for (int step = 0, stayed = 0; step < 200; ++step) {
    x = from + (to - from) * low / (low - high);
    const double miss = measure(x) - target;
    if (std::abs(miss) < 1e-4) break;
    (miss < 0 ? from : to) = x;
    (miss < 0 ? low : high) = miss;
    const int stays = miss < 0 ? 1 : -1;
    if (std::exchange(stayed, stays) == stays) (miss < 0 ? high : low) *= 0.5;
  }
  return x;
}

template <class Rows, class Share>
void Mesh::share_out(Rows& rows, std::size_t segment, const Share& falling,
                     const Share& rising) const {
  const Eigen::Index first = falling_along(segment);
  if (first >= 0) rows.row(first) += falling;
  if (first + 1 < unknowns()) rows.row(first + 1) += rising;
}

Eigen::VectorXd Mesh::feed() const {
  Eigen::VectorXd means = Eigen::VectorXd::Zero(unknowns());
  for (std::size_t i = 0; i + 1 < nodes_.size(); ++i) {
    if (std::abs(nodes_[i] + nodes_[i + 1]) >= shape_.gap) continue;
    const Eigen::Matrix<double, 1, 1> share(std::tan(0.5 * (nodes_[i + 1] - nodes_[i])) /
                                            shape_.gap);
    share_out(means, i, share, share);
  }
  return means;
}

Eigen::MatrixXd Mesh::overlaps() const {
  // The closed forms would lose the digits of a short segment.
  static const QuadratureRule rule = gauss_legendre(4);
  Eigen::MatrixXd sums = Eigen::MatrixXd::Zero(unknowns(), unknowns());
  for (std::size_t i = 0; i + 1 < nodes_.size(); ++i) {
    const double length = nodes_[i + 1] - nodes_[i], per_sine = 1 / std::sin(length);
    double own = 0, mutual = 0;
    for (const auto& [position, weight] : rule) {
      const double rising = per_sine * std::sin(position * length),
                   falling = per_sine * std::sin((1 - position) * length);
      own += weight * length * rising * rising;
      mutual += weight * length * rising * falling;
    }
    const Eigen::Index first = falling_along(i), second = first + 1;
    if (first >= 0) sums(first, first) += own;
    if (second < unknowns()) sums(second, second) += own;
    if (first >= 0 && second < unknowns()) sums(first, second) = sums(second, first) = mutual;
  }
  return sums;
}

Eigen::MatrixXd Mesh::impulses(const Eigen::MatrixXd& at_nodes) const {
  Eigen::MatrixXd sums = Eigen::MatrixXd::Zero(unknowns(), at_nodes.cols());
  Eigen::RowVectorXd falling, rising;
  for (std::size_t i = 0; i + 1 < nodes_.size(); ++i) {
    const double length = nodes_[i + 1] - nodes_[i], bend = std::tan(0.5 * length);
    const auto start = at_nodes.row(static_cast<Eigen::Index>(i)),
               end = at_nodes.row(static_cast<Eigen::Index>(i) + 1);
    // Neighbours are subtracted first, which keeps the digits of a short segment.
    falling = (end - start) * (1 / std::sin(length));
    rising = bend * end - falling;
    falling += bend * start;
    share_out(sums, i, falling, rising);
  }
  return sums;
}

std::array<Eigen::MatrixXd, 2> Mesh::spectra(const std::vector<double>& t) const {
  static const QuadratureRule rule = gauss_legendre(3);
  const Eigen::Index count = std::ssize(t);
  std::array<Eigen::MatrixXd, 2> parts;
  parts.fill(Eigen::MatrixXd::Zero(unknowns(), count));
  std::array<Eigen::RowVectorXd, 2> waves{Eigen::RowVectorXd(count), Eigen::RowVectorXd(count)};
  for (std::size_t i = 0; i + 1 < nodes_.size(); ++i) {
    const double length = nodes_[i + 1] - nodes_[i];
    for (const auto& [position, weight] : rule) {
      for (Eigen::Index j = 0; j < count; ++j) {
        const Number wave = std::polar(1.0, t[j] * (nodes_[i] + position * length));
        waves[0][j] = wave.real();
        waves[1][j] = wave.imag();
      }
      const double scale = weight * length / std::sin(length);
      const double falling = scale * std::sin((1 - position) * length),
                   rising = scale * std::sin(position * length);
      for (const int part : {0, 1})
        share_out(parts[part], i, falling * waves[part], rising * waves[part]);
    }
  }
  return parts;
}

}  // namespace groundsweep::kernels::wire
