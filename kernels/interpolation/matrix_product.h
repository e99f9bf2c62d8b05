#pragma once

#include <cstddef>

namespace groundsweep::kernels {

struct StridedMatrix {
  const double* values;
  std::size_t rows, columns, row_stride, column_stride;
};

/// out = left × right. Those two have `width` columns, and are stored row after row.
void multiply(const StridedMatrix& left, const double* right, std::size_t width, double* out);

}  // namespace groundsweep::kernels
