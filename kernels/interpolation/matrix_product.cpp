#include "kernels/interpolation/matrix_product.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/interpolation/matrix_product.cpp"
#include <hwy/foreach_target.h>

#include "kernels/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

void multiply_matrices(const StridedMatrix& left, const double* right, std::size_t width,
                       double* out) {
  // Four rows at a time share each load, and keep eight sums in flight.
  constexpr std::size_t kRows = 4;
  for_each_vector(width, [&](const Lanes& lanes) {
    for (std::size_t top = 0; top < left.rows; top += kRows) {
      const double* rows[kRows];
      Real sums[kRows];
      for (std::size_t i = 0; i < kRows; ++i) {
        rows[i] = left.values + std::min(top + i, left.rows - 1) * left.row_stride;
        sums[i] = 0.0;
      }
      for (std::size_t j = 0; j < left.columns; ++j) {
        const Real factor = lanes.read(right + j * width);
        for (std::size_t i = 0; i < kRows; ++i) sums[i] += rows[i][j * left.column_stride] * factor;
      }
      for (std::size_t i = 0; i < kRows; ++i) {
        if (top + i < left.rows) lanes.write(out + (top + i) * width, sums[i]);
      }
    }
  });
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(multiply_matrices);

void multiply(const StridedMatrix& left, const double* right, std::size_t width, double* out) {
  HWY_DYNAMIC_DISPATCH(multiply_matrices)(left, right, width, out);
}

}  // namespace groundsweep::kernels
#endif
