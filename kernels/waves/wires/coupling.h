// The coupling of two wires, as one function of position.
//
// Let K(x) be the field along one wire from a current element in the other, at an offset x. A
// current f made of pieces of sinusoids has f″ + f = 0 between its nodes, so f″ + f is a row of
// impulses there. If (1 + ∂²)² P = K, then ∬ f K g is therefore a sum of P over pairs of nodes,
// with no integral left.
#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "kernels/waves/wires/shape.h"

namespace groundsweep::kernels::wire {

/// P, as a polynomial on each of some panels.
class Coupling {
 public:
  /// `longest(x)` is the longest panel that may start at x.
  Coupling(double from, double to, const std::function<double(double)>& longest);

  /// Where it needs K.
  std::span<const double> places() const { return places_; }

  /// Takes K = (1 + ∂²) potential + rest, whose terms do not cancel as K's own values would. `rest`
  /// may be empty. K is on the axes, and P is averaged round two tubes of this radius.
  void integrate(std::vector<Number> potential, std::vector<Number> rest, double radius);

  Number operator()(double x) const;

 private:
  static constexpr std::size_t kNodes = 12;
  struct Rule;

  /// Replaces f by the y with y″ + y = f that starts from rest.
  void drive(std::vector<Number>& values) const;

  std::vector<double> edges_, places_;
  std::vector<std::array<Number, kNodes>> series_;
};

}  // namespace groundsweep::kernels::wire
