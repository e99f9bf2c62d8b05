#include "kernels/interpolation/box.h"

#include <algorithm>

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

/// Sets each point of the box to the trend times value(i), for its i-th point.
template <class Value>
void write_rows(const Box& box, double* column, const Value& value) {
  const std::size_t length = box.sides[kLast].extent(), stride = box.sides[kLast].stride;
  const double* const trend = box.sides[kLast].trend.data();
  std::size_t first = 0;
  for_each_row(extents_of(box), [&](const Box::Index& row) {
    double* to = column + box.origin;
    double scale = 1;
    for (std::size_t axis = 0; axis < kLast; ++axis) {
      to += row[axis] * box.sides[axis].stride;
      scale *= box.sides[axis].trend[row[axis]];
    }
    // Apart, so that the compiler can use vectors.
    if (stride == 1) {
      for (std::size_t i = 0; i < length; ++i) to[i] = scale * trend[i] * value(first + i);
    } else {
      for (std::size_t i = 0; i < length; ++i) to[i * stride] = scale * trend[i] * value(first + i);
    }
    first += length;
  });
}

/// Applies the matrix along one axis of a tensor, whose count there becomes the matrix's rows. The
/// tensor may be longer than its counts.
void transform_along(std::size_t axis, const StridedMatrix& matrix, Box::Index& counts,
                     std::vector<double>& tensor) {
  if (matrix.rows == 1) return;
  std::size_t outer = 1, inner = 1;
  for (std::size_t other = 0; other < Box::kAxes; ++other) {
    if (other != axis) (other < axis ? outer : inner) *= counts[other];
  }
  thread_local std::vector<double> result, transposed;
  result.resize(std::max(result.size(), outer * matrix.rows * inner));
  if (inner > 1) {
    for (std::size_t block = 0; block < outer; ++block)
      multiply(matrix, &tensor[block * matrix.columns * inner], inner,
               &result[block * matrix.rows * inner]);
  } else {
    // The vectors must then run along the matrix's columns.
    const double* right = matrix.values;
    if (matrix.row_stride != 1) {
      transposed.resize(matrix.rows * matrix.columns);
      for (std::size_t row = 0; row < matrix.rows; ++row) {
        for (std::size_t column = 0; column < matrix.columns; ++column)
          transposed[column * matrix.rows + row] = matrix.values[row * matrix.row_stride + column];
      }
      right = transposed.data();
    }
    multiply({tensor.data(), outer, matrix.columns, matrix.columns, 1}, right, matrix.rows,
             result.data());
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

void Box::take_trend(std::span<double> corner_sizes) {
  std::size_t bit = 1;
  for (Side& side : sides) {
    side.trend.assign(side.extent(), 1.0);
    if (side.extent() == 1) continue;
    double rise = 0;
    for (std::size_t i = 0; i < corner_sizes.size(); ++i) {
      if ((i & bit) != 0) rise += std::log(corner_sizes[i] / corner_sizes[i ^ bit]);
    }
    const double span = side.places.back() - side.places.front();
    const double slope = 2 * rise / static_cast<double>(corner_sizes.size()) / span;
    // A steeper one is that of a zero near a corner, and not of the box.
    constexpr double kSteepest = 3;
    if (std::abs(slope) < kSteepest) {
      for (std::size_t step = 1; step < side.extent(); ++step)
        side.trend[step] = std::exp(slope * (side.places[step] - side.places.front()));
    }
    for (std::size_t i = 0; i < corner_sizes.size(); ++i) {
      if ((i & bit) != 0) corner_sizes[i] /= side.trend.back();
    }
    bit *= 2;
  }
}

void Box::trend_at_nodes(const Index& terms, std::vector<double>& trend) const {
  const auto at = [&](std::size_t axis, std::size_t term) {
    return sides[axis].trend[sides[axis].basis->node(term)];
  };
  trend.clear();
  for_each_row(terms, [&](const Index& row) {
    const double scale = at(0, row[0]) * at(1, row[1]) * at(2, row[2]);
    for (std::size_t term = 0; term < terms[kLast]; ++term)
      trend.push_back(scale * at(kLast, term));
  });
}

void Box::analyse(const Index& terms, std::vector<double>& tensor) const {
  Index counts = terms;
  for (std::size_t axis = 0; axis < kAxes; ++axis)
    transform_along(axis, sides[axis].basis->analysis(terms[axis]), counts, tensor);
}

void Box::synthesise(const Index& terms, std::vector<double>& tensor, double* column) const {
  Index counts = terms;
  // From the last axis, so that rows stay contiguous.
  for (std::size_t axis = kAxes; axis-- > 0;)
    transform_along(axis, sides[axis].basis->synthesis(terms[axis]), counts, tensor);
  write_rows(*this, column, [values = tensor.data()](std::size_t i) { return values[i]; });
}

void Box::fill(double* column, double value) const {
  write_rows(*this, column, [value](std::size_t) { return value; });
}

}  // namespace groundsweep::kernels
