// A box of a sweep's points, and the product of Newton polynomials that is fitted to it.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "kernels/core/interpolation/leja.h"

namespace groundsweep::kernels {

struct Box {
  static constexpr std::size_t kAxes = 4;
  using Index = std::array<std::size_t, kAxes>;
  /// A factor for each step of each side. Their product is divided out of a result before its fit.
  /// Values that fall by orders of magnitude then all get the same relative error.
  using Trend = std::array<std::vector<double>, kAxes>;

  struct Side {
    std::span<const double> places;
    std::size_t stride = 0;
    LejaBasis* basis = nullptr;

    std::size_t extent() const { return places.size(); }
    double length() const { return std::abs(places.back() - places.front()); }
  };

  /// Where a function's values go.
  struct Destination {
    double* column;
    const Trend* trend;
  };

  std::size_t origin = 0;
  std::array<Side, kAxes> sides;

  std::size_t size() const;
  /// Bit j of a corner's index says which end it is at, of the j-th side that has two.
  std::vector<std::size_t> corners() const;
  std::array<Box, 2> halves(std::size_t side) const;

  /// The power law that best meets these sizes at the corners, lowered until it exceeds none of
  /// them. They are divided by it. Along a side where it is over `steepest`, it is left out.
  Trend take_trend(std::span<double> corner_sizes, double steepest) const;

  /// The points that are nodes of the first `terms` along each side but not of the first `known`,
  /// with the last side fastest.
  void append_nodes(const Index& terms, const Index& known, std::vector<std::size_t>& points) const;
  /// The trend at each of those, with none known.
  void trend_at_nodes(const Index& terms, const Trend& trend, std::vector<double>& values) const;

  /// These change the tensor in place. It holds several functions, one after another. From their
  /// values at the nodes to their coefficients:
  void analyse(const Index& terms, std::size_t functions, std::vector<double>& tensor) const;
  /// And from those, times their trends, to their values at each of the box's points.
  void synthesise(const Index& terms, std::span<const Destination> functions,
                  std::vector<double>& tensor) const;

  /// With the value times the trend.
  void fill(const Destination& function, double value) const;
};

std::size_t product_of(const Box::Index& counts);

}  // namespace groundsweep::kernels
