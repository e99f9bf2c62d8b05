// Interpolates a smooth function over a box of a grid, from as few of its points as will do.
#pragma once

#include <array>
#include <complex>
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
  using Number = std::complex<double>;
  using Bases = std::array<const LejaBasis*, kAxes>;
  /// Writes each channel: any number of functions that share their nodes. Returns false where they
  /// are not defined, which fails the fit.
  using Function = std::function<bool(const Index&, std::span<Number>)>;

  /// Adds terms until the newest are under `tolerance`, then tests points that were not nodes.
  bool fit(const Bases& bases, std::size_t channels, const Function& function, double tolerance);

  /// After a fit that succeeded: an estimate, on the high side, of its largest error.
  double error() const { return error_; }

  /// After a fit that failed: the axis along which a shorter box would help most.
  std::size_t hardest_axis() const { return hardest_axis_; }

  /// One part of a channel at every point of the box, last axis fastest. Valid until the next call.
  std::span<const double> evaluate(std::size_t channel, bool imaginary);

 private:
  struct Term {
    Index order;
    double size;
  };

  /// A term's sample after differencing along axes 0 to `axis`. The last is its coefficient.
  Number* differences(std::size_t term, std::size_t axis = kAxes - 1) {
    return &differences_[(term * kAxes + axis) * sample_.size()];
  }

  static std::size_t slot(const Index& order);
  bool add(const Index& order, const Function& function);
  bool grow(const Function& function, double tolerance);
  double frontier_size() const;
  std::optional<double> worst_test_error(const Function& function);

  Bases bases_{};
  Index used_{};  ///< Terms in use along each axis.
  std::vector<Term> terms_;
  std::vector<Number> sample_, differences_;
  std::vector<int> term_at_;  ///< By slot; -1 for none.
  std::vector<double> values_, scratch_;
  double error_ = 0;
  std::size_t hardest_axis_ = 0;
};

}  // namespace groundsweep::kernels
