// Newton polynomials on any distinct places.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "kernels/core/interpolation/matrix_product.h"

namespace groundsweep::kernels {

/// The nodes are among the places, in Leja's order: each is where the polynomial through those
/// before it is least certain. So they nest, and what a new node adds measures the error before it.
class LejaBasis {
 public:
  /// Beyond this many terms, halving the interval is cheaper and amplifies rounding less.
  static constexpr std::size_t kMaxTerms = 64;

  /// The places must outlive it.
  explicit LejaBasis(std::span<const double> places);

  std::size_t size() const { return places_.size(); }
  /// Makes the first `terms`, which the other members then serve.
  void extend(std::size_t terms);
  std::size_t node(std::size_t term) const { return nodes_[term]; }

  /// From the values at the nodes to the terms' coefficients.
  StridedMatrix analysis(std::size_t terms) const {
    return {inverse_.data(), terms, terms, 1, kMaxTerms};
  }
  /// From those to the values at every place. No term is much over 1 anywhere.
  StridedMatrix synthesis(std::size_t terms) const {
    return {values_.data(), size(), terms, 1, size()};
  }

 private:
  std::span<const double> places_;
  std::vector<std::size_t> nodes_;
  std::vector<double> values_;   ///< A row of size() for each term.
  std::vector<double> inverse_;  ///< A row of kMaxTerms for each node.
};

}  // namespace groundsweep::kernels
