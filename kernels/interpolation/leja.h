// Newton polynomials on the evenly spaced points 0 ... size - 1.
#pragma once

#include <cstddef>
#include <map>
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

  /// The value of each term up to `term` at that term's node.
  const double* values_at_node(std::size_t term) const { return &at_nodes_[term * kMaxTerms]; }

 private:
  std::size_t size_;
  std::vector<std::size_t> nodes_;
  std::vector<double> values_, at_nodes_;
};

/// The tiles of a sweep ask for the same few bases again and again.
class LejaCache {
 public:
  /// Valid until trim().
  const LejaBasis& operator[](std::size_t size);

  /// Starts afresh if the cache has grown large.
  void trim();

 private:
  std::map<std::size_t, LejaBasis> bases_;
};

}  // namespace groundsweep::kernels
