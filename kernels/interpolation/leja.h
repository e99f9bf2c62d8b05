// Newton polynomials on the evenly spaced points 0 ... size - 1.
#pragma once

#include <cstddef>
#include <vector>

namespace groundsweep::kernels {

/// The nodes are grid points in Leja's order: each is where the polynomial through those before it
/// is least certain. So they nest, and what a new node adds measures the error before it.
class LejaBasis {
 public:
  /// Beyond this many terms, halving the interval is cheaper and amplifies rounding less.
  static constexpr std::size_t kMaxTerms = 28;

  explicit LejaBasis(std::size_t size);

  std::size_t size() const { return size_; }
  std::size_t terms() const { return nodes_.size(); }
  std::size_t node(std::size_t term) const { return nodes_[term]; }

  /// A row of size() values for each term: 0 at earlier nodes, 1 at its own, and never more in
  /// size.
  const double* values(std::size_t term = 0) const { return &values_[term * size_]; }

 private:
  std::size_t size_;
  std::vector<std::size_t> nodes_;
  std::vector<double> values_;
};

}  // namespace groundsweep::kernels
