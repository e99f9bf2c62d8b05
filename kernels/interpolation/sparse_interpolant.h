// Interpolates a smooth function over a box of a grid, from as few of its points as will do.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "kernels/interpolation/leja.h"

namespace groundsweep::kernels {

/// A sum of products of Newton polynomials, one for each axis. Terms are added next to those that
/// were large, so easy axes and high mixed orders cost nothing (Gerstner and Griebel 2003; Narayan
/// and Jakeman 2014). Each term's coefficient is the error, at its node, of the terms before it.
class SparseInterpolant {
 public:
  static constexpr std::size_t kAxes = 4;
  using Index = std::array<std::size_t, kAxes>;
  using Value = std::array<double, 4>;  ///< Several real functions that share their nodes.
  using Bases = std::array<const LejaBasis*, kAxes>;
  /// Gives nothing where the function is not defined, which fails the fit.
  using Function = std::function<std::optional<Value>(const Index&)>;

  /// Adds terms until the newest are under `tolerance`, then tests points that were not nodes.
  bool fit(const Bases& bases, const Function& function, double tolerance);

  /// After a fit that succeeded: an estimate, on the high side, of its largest error.
  double error() const { return error_; }

  /// After a fit that failed: the axis along which a shorter box would help most.
  std::size_t hardest_axis() const { return hardest_axis_; }

  /// One of the functions at every point of the box, last axis fastest. Valid until the next call.
  std::span<const double> evaluate(std::size_t channel);

 private:
  struct Term {
    Index order;
    /// The sample after differencing along axes 0 to i. The last is the coefficient.
    std::array<Value, kAxes> differences;
    double size;
  };

  static std::size_t slot(const Index& order);
  bool add(const Index& order, const Function& function);
  bool grow(const Function& function, double tolerance);
  double frontier_size() const;
  std::optional<double> worst_test_error(const Function& function) const;

  Bases bases_{};
  Index used_{};  ///< Terms in use along each axis.
  std::vector<Term> terms_;
  std::vector<int> term_at_;  ///< By slot; -1 for none.
  std::vector<double> values_, scratch_;
  double error_ = 0;
  std::size_t hardest_axis_ = 0;
};

}  // namespace groundsweep::kernels
