// A box of a sweep's points, and the product of Newton polynomials that is fitted to it.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "kernels/interpolation/leja.h"

namespace groundsweep::kernels {

struct Box {
  static constexpr std::size_t kAxes = 4;
  using Index = std::array<std::size_t, kAxes>;

  struct Side {
    std::span<const double> places;
    std::size_t stride = 0;
    LejaBasis* basis = nullptr;
    /// For each step. Their product over the sides is the box's trend, which is divided out before
    /// the fit. Values that fall by orders of magnitude then all get the same relative error.
    std::vector<double> trend = {};

    std::size_t extent() const { return places.size(); }
    double length() const { return std::abs(places.back() - places.front()); }
  };

  std::size_t origin = 0;
  std::array<Side, kAxes> sides;

  std::size_t size() const;
  /// Bit j of a corner's index says which end it is at, of the j-th side that has two.
  std::vector<std::size_t> corners() const;
  std::array<Box, 2> halves(std::size_t side) const;

  /// Sets the trend to the power law that best meets these sizes at the corners, and divides them
  /// by it.
  void take_trend(std::span<double> corner_sizes);

  /// The points that are nodes of the first `terms` along each side but not of the first `known`,
  /// with the last side fastest.
  void append_nodes(const Index& terms, const Index& known, std::vector<std::size_t>& points) const;
  /// The trend at each of those, with none known.
  void trend_at_nodes(const Index& terms, std::vector<double>& trend) const;

  /// These change the tensor in place. From the values at the nodes to the coefficients:
  void analyse(const Index& terms, std::vector<double>& tensor) const;
  /// And from those, times the trend, to the column's value at each of the box's points.
  void synthesise(const Index& terms, std::vector<double>& tensor, double* column) const;

  /// With the value times the trend.
  void fill(double* column, double value) const;
};

std::size_t product_of(const Box::Index& counts);

}  // namespace groundsweep::kernels
