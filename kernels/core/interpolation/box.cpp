#include "kernels/core/interpolation/box.h"

#include <algorithm>

#include "kernels/core/columns/columns.h"

namespace groundsweep::kernels {
namespace {

constexpr std::size_t kLast = Box::kAxes - 1;

/// Calls visit(index) for each row along the last axis.
template <class Visit>
void for_each_row(const Box::Index& counts, const Visit& visit) {
  for (Box::Index row{}; row[0] < counts[0]; ++row[0]) {
    for (row[1] = 0; row[1] < counts[1]; ++row[1]) {
      for (row[2] = 0; row[2] < counts[2]; ++row[2]) visit(row);
    }
  }
}

Box::Index extents_of(const Box& box) {
  Box::Index extents{};
  std::ranges::transform(box.sides, extents.begin(), &Box::Side::extent);
  return extents;
}

/// A function's row along the last axis, with its trend.
ProductRow row_of(const Box& box, const Box::Destination& function, const Box::Index& row) {
  const Box::Trend& trend = *function.trend;
  ProductRow found{function.column + box.origin, trend[kLast].data()};
  for (std::size_t axis = 0; axis < kLast; ++axis) {
    found.start += row[axis] * box.sides[axis].stride;
    found.scale *= trend[axis][row[axis]];
  }
  return found;
}

/// Applies the matrix along one axis of each function in a tensor, whose count there becomes the
/// matrix's rows. The tensor may be longer than its counts.
void transform_along(std::size_t axis, const StridedMatrix& matrix, std::size_t functions,
                     Box::Index& counts, std::vector<double>& tensor) {
  if (matrix.rows == 1) return;
  std::size_t outer = functions, inner = 1;
  for (std::size_t other = 0; other < Box::kAxes; ++other) {
    if (other != axis) (other < axis ? outer : inner) *= counts[other];
  }
  thread_local std::vector<double> result;
  thread_local std::vector<ProductRow> rows;
  result.resize(std::max(result.size(), outer * matrix.rows * inner));
  rows.resize(inner > 1 ? outer * matrix.rows : outer);
  const std::size_t width = inner > 1 ? inner : matrix.rows;
  for (std::size_t row = 0; row < rows.size(); ++row) rows[row] = {&result[row * width]};
  if (inner > 1) {
    for (std::size_t block = 0; block < outer; ++block) {
      multiply(matrix, {&tensor[block * matrix.columns * inner], matrix.columns, inner, inner, 1},
               std::span(rows).subspan(block * matrix.rows));
    }
  } else {
    // The vectors must then run along the matrix's columns.
    multiply({tensor.data(), outer, matrix.columns, matrix.columns, 1}, matrix.transposed(), rows);
  }
  counts[axis] = matrix.rows;
  tensor.swap(result);
}

}  // namespace

std::size_t product_of(const Box::Index& counts) {
  std::size_t product = 1;
  for (const std::size_t count : counts) product *= count;
  return product;
}

std::size_t Box::size() const { return product_of(extents_of(*this)); }

std::vector<std::size_t> Box::corners() const {
  std::vector<std::size_t> corners{origin};
  for (const Side& side : sides) {
    const std::size_t count = side.extent() > 1 ? corners.size() : 0;
    for (std::size_t i = 0; i < count; ++i)
      corners.push_back(corners[i] + (side.extent() - 1) * side.stride);
  }
  return corners;
}

/// The cut is in the middle of the scale, which is where it helps most.
std::array<Box, 2> Box::halves(std::size_t side) const {
  const std::span<const double> places = sides[side].places;
  const auto is_nearer_start = [&](double place) {
    return std::abs(place - places.front()) < std::abs(place - places.back());
  };
  const auto cut = std::clamp<std::size_t>(
      std::ranges::partition_point(places, is_nearer_start) - places.begin(), 1, places.size() - 1);
  std::array halves{*this, *this};
  halves[0].sides[side].places = places.first(cut);
  halves[1].sides[side].places = places.subspan(cut);
  halves[1].origin += cut * sides[side].stride;
  return halves;
}

void Box::append_nodes(const Index& terms, const Index& known,
                       std::vector<std::size_t>& points) const {
  for_each_row(terms, [&](const Index& row) {
    std::size_t start = origin;
    bool is_new = false;
    for (std::size_t axis = 0; axis < kLast; ++axis) {
      start += sides[axis].basis->node(row[axis]) * sides[axis].stride;
      is_new = is_new || row[axis] >= known[axis];
    }
    for (std::size_t term = is_new ? 0 : known[kLast]; term < terms[kLast]; ++term)
      points.push_back(start + sides[kLast].basis->node(term) * sides[kLast].stride);
  });
}

Box::Trend Box::take_trend(std::span<double> corner_sizes, double steepest) const {
  Trend trend;
  std::size_t bit = 1;
  for (std::size_t axis = 0; axis < kAxes; ++axis) {
    const Side& side = sides[axis];
    std::vector<double>& factors = trend[axis];
    factors.assign(side.extent(), 1.0);
    if (side.extent() == 1) continue;
    double rise = 0;
    for (std::size_t i = 0; i < corner_sizes.size(); ++i) {
      if ((i & bit) != 0) rise += std::log(corner_sizes[i] / corner_sizes[i ^ bit]);
    }
    const double span = side.places.back() - side.places.front();
    const double slope = 2 * rise / static_cast<double>(corner_sizes.size()) / span;
    if (std::abs(slope) < steepest) {
      for (std::size_t step = 0; step < side.extent(); ++step)
        factors[step] = slope * (side.places[step] - side.places.front());
      exponentiate(factors);
    }
    for (std::size_t i = 0; i < corner_sizes.size(); ++i) {
      if ((i & bit) != 0) corner_sizes[i] /= factors.back();
    }
    bit *= 2;
  }
  const double least = std::ranges::min(corner_sizes);
  for (double& size : corner_sizes) size /= least;
  for (double& factor : trend[0]) factor *= least;
  return trend;
}

void Box::trend_at_nodes(const Index& terms, const Trend& trend,
                         std::vector<double>& values) const {
  const auto at = [&](std::size_t axis, std::size_t term) {
    return trend[axis][sides[axis].basis->node(term)];
  };
  values.clear();
  for_each_row(terms, [&](const Index& row) {
    const double scale = at(0, row[0]) * at(1, row[1]) * at(2, row[2]);
    for (std::size_t term = 0; term < terms[kLast]; ++term)
      values.push_back(scale * at(kLast, term));
  });
}

void Box::analyse(const Index& terms, std::size_t functions, std::vector<double>& tensor) const {
  Index counts = terms;
  for (std::size_t axis = 0; axis < kAxes; ++axis)
    transform_along(axis, sides[axis].basis->analysis(terms[axis]), functions, counts, tensor);
}

void Box::synthesise(const Index& terms, std::span<const Destination> functions,
                     std::vector<double>& tensor) const {
  // With the last axis last, the tensor stays small and the values go straight to their columns.
  Index counts = terms;
  for (std::size_t axis = kLast; axis-- > 0;)
    transform_along(axis, sides[axis].basis->synthesis(terms[axis]), functions.size(), counts,
                    tensor);
  thread_local std::vector<ProductRow> rows;
  rows.clear();
  for (const Destination& function : functions)
    for_each_row(counts, [&](const Index& row) { rows.push_back(row_of(*this, function, row)); });
  multiply({tensor.data(), rows.size(), terms[kLast], terms[kLast], 1},
           sides[kLast].basis->synthesis(terms[kLast]).transposed(), rows, sides[kLast].stride);
}

void Box::fill(const Destination& function, double value) const {
  const std::size_t length = sides[kLast].extent(), stride = sides[kLast].stride;
  for_each_row(extents_of(*this), [&](const Index& row) {
    auto [to, factors, scale] = row_of(*this, function, row);
    scale *= value;
    // Apart, so that the compiler can use vectors.
    if (stride == 1) {
      for (std::size_t i = 0; i < length; ++i) to[i] = scale * factors[i];
    } else {
      for (std::size_t i = 0; i < length; ++i) to[i * stride] = scale * factors[i];
    }
  });
}

}  // namespace groundsweep::kernels
