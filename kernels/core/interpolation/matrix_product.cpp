#include "kernels/core/interpolation/matrix_product.h"

#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/core/interpolation/matrix_product.cpp"
#include <hwy/foreach_target.h>

#include "kernels/core/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

/// Whole vectors, in the order in which a row of the product reads them.
const double* packed(const StridedMatrix& right) {
  thread_local std::vector<double> strips;
  strips.resize(std::max(strips.size(), right.rows * (right.columns + kLanes)));
  double* next = strips.data();
  for_each_vector(right.columns, [&](const Lanes& lanes) {
    for (std::size_t j = 0; j < right.rows; ++j, next += kLanes)
      store(lanes.read(right.values + j * right.row_stride), next);
  });
  return strips.data();
}

HWY_INLINE void write_to(const ProductRow& row, std::size_t stride, const Lanes& lanes,
                         const Real& sum) {
  const Real value = row.factors == nullptr ? sum : sum * (lanes.read(row.factors) * row.scale);
  if (HWY_LIKELY(stride == 1)) return lanes.write(row.start, value);
  double each[kLanes];
  store(value, each);
  for (std::size_t lane = 0; lane < lanes.count(); ++lane)
    row.start[(lanes.first() + lane) * stride] = each[lane];
}

HWY_FLATTEN void multiply_matrices(const StridedMatrix& left, const StridedMatrix& right,
                                   std::span<const ProductRow> out, std::size_t stride) {
  // Four rows at a time share each load, and keep eight sums in flight.
  constexpr std::size_t kRows = 4;
  const double* const strips = packed(right);
  const std::size_t depth = left.columns, step = left.column_stride;
  for (std::size_t top = 0; top < left.rows; top += kRows) {
    const std::size_t count = std::min(kRows, left.rows - top);
    const double* rows[kRows];
    for (std::size_t i = 0; i < kRows; ++i)
      rows[i] = left.values + (top + std::min(i, count - 1)) * left.row_stride;
    const double* next = strips;
    for_each_vector(right.columns, [&](const Lanes& lanes) {
      Real sums[kRows];
      for (Real& sum : sums) sum = 0.0;
      for (std::size_t j = 0; j < depth; ++j, next += kLanes) {
        const Real factor = load(next);
        for (std::size_t i = 0; i < kRows; ++i) sums[i] += rows[i][j * step] * factor;
      }
      for (std::size_t i = 0; i < kRows; ++i) {
        if (i < count) write_to(out[top + i], stride, lanes, sums[i]);
      }
    });
  }
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(multiply_matrices);

void multiply(const StridedMatrix& left, const StridedMatrix& right,
              std::span<const ProductRow> out, std::size_t stride) {
  HWY_DYNAMIC_DISPATCH(multiply_matrices)(left, right, out, stride);
}

}  // namespace groundsweep::kernels
#endif
