// Products of small matrices.
#pragma once

#include <cstddef>
#include <span>

namespace groundsweep::kernels {

struct StridedMatrix {
  const double* values;
  std::size_t rows, columns, row_stride, column_stride;

  StridedMatrix transposed() const { return {values, columns, rows, column_stride, row_stride}; }
};

/// Where a row of a product goes, and what it is multiplied by on the way.
struct ProductRow {
  double* start;
  const double* factors = nullptr;  ///< One for each column, or null for none.
  double scale = 1;                 ///< Of the factors.
};

/// Each row of left times right, with `stride` from each element to the next. The rows of `right`
/// must be contiguous.
void multiply(const StridedMatrix& left, const StridedMatrix& right,
              std::span<const ProductRow> out, std::size_t stride = 1);

}  // namespace groundsweep::kernels
