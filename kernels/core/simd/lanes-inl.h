// Walks a Batch one vector at a time, so that a kernel is written for a single vector of points.

#if defined(GROUNDSWEEP_SIMD_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SIMD_LANES_INL_H
#undef GROUNDSWEEP_SIMD_LANES_INL_H
#else
#define GROUNDSWEEP_SIMD_LANES_INL_H
#endif

#include <algorithm>
#include <bit>
#include <cstring>

#include "kernels/core/batch.h"
#include "kernels/core/simd/complex-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// The vector of points that starts at `first`. Lanes past the end of the columns repeat the last
/// point and are never stored.
class Lanes {
 public:
  HWY_INLINE Lanes(std::size_t first, std::size_t size)
      : first_(first), count_(std::min(kLanes, size - first)) {}

  HWY_INLINE std::size_t first() const { return first_; }
  HWY_INLINE std::size_t count() const { return count_; }

  HWY_INLINE Real read(const double* column) const {
    if (HWY_LIKELY(count_ == kLanes)) return load(column + first_);
    double padded[kLanes];
    pad(column + first_, count_, padded);
    return load(padded);
  }

  HWY_INLINE Real read(const Column& column) const {
    return column.uniform ? Real(column.values[0]) : read(column.values);
  }

  HWY_INLINE void write(double* column, const Real& value) const {
    if (HWY_LIKELY(count_ == kLanes)) return store(value, column + first_);
    double padded[kLanes];
    store(value, padded);
    copy(padded, count_ * sizeof(double), column + first_);
  }

  HWY_INLINE Complex read(const Sink& column) const { return {read(column.re), read(column.im)}; }

  /// Does nothing if the output is not wanted.
  HWY_INLINE void write(const Sink& sink, const Real& value) const {
    if (sink.wanted()) write(sink.re, value);
  }

  HWY_INLINE void write(const Sink& sink, const Complex& value) const {
    if (!sink.wanted()) return;
    write(sink.re, value.re);
    write(sink.im, value.im);
  }

  /// kGood where `valid`, and kOutsideValidity elsewhere.
  HWY_INLINE void write_status(std::uint8_t* status, const Mask& valid) const {
    const std::uint64_t invalid = lane_bits(!valid);
    const std::uint64_t low = bits_to_bytes(invalid & 0xff), high = bits_to_bytes(invalid >> 8);
    if (HWY_LIKELY(count_ == kLanes)) {
      // Word by word: one wide copy of both would stall until each had reached the cache.
      std::memcpy(status + first_, &low, std::min(kLanes, sizeof low));
      if constexpr (kLanes > sizeof low)
        std::memcpy(status + first_ + sizeof low, &high, sizeof high);
    } else {
      const std::uint64_t bytes[] = {low, high};
      copy(bytes, count_, status + first_);
    }
  }

  /// Raises the status of the lanes in `where`, and leaves the others.
  HWY_INLINE void flag(std::uint8_t* status, const Mask& where,
                       Status value = kOutsideValidity) const {
    if (!any(where)) return;
    const std::uint32_t bits = lane_bits(where);
    for (std::size_t lane = 0; lane < count_; ++lane) {
      std::uint8_t& own = status[first_ + lane];
      if ((bits >> lane & 1) != 0) own = std::max<std::uint8_t>(own, value);
    }
  }

 private:
  // The short last vector is handled out of line, to keep the loops small.
  HWY_NOINLINE static void pad(const double* values, std::size_t count, double* padded) {
    for (std::size_t i = 0; i < kLanes; ++i) padded[i] = values[std::min(i, count - 1)];
  }

  HWY_NOINLINE static void copy(const void* from, std::size_t bytes, void* to) {
    std::memcpy(to, from, bytes);
  }

  /// Bit i becomes byte i, counted from the least significant.
  HWY_INLINE static std::uint64_t bits_to_bytes(std::uint64_t bits) {
    constexpr std::uint64_t kOnes = 0x0101010101010101;
    return ((((bits * kOnes) & 0x8040201008040201) + 0x7f * kOnes) >> 7) & kOnes;
  }

  std::size_t first_, count_;
};

/// Reads one point into every lane, for work whose lanes hold something else.
struct OnePoint {
  std::size_t point;
  HWY_INLINE Real read(const Column& column) const { return column[point]; }
};

/// Calls evaluate(lanes) for each vector of `size` points.
template <class Evaluate>
HWY_INLINE void for_each_vector(std::size_t size, const Evaluate& evaluate) {
  for (std::size_t first = 0; first < size; first += kLanes) evaluate(Lanes(first, size));
}

/// The same for a run of the points.
template <class Evaluate>
HWY_INLINE void for_each_vector_of(std::size_t first, std::size_t count, const Evaluate& evaluate) {
  for (std::size_t done = 0; done < count; done += kLanes)
    evaluate(Lanes(first + done, first + count));
}

/// Calls visit(point) for each point of the vector that is in `where`.
template <class Visit>
HWY_INLINE void for_each_lane(const Lanes& lanes, const Mask& where, const Visit& visit) {
  if (!any(where)) return;
  for (std::uint32_t bits = lane_bits(where) & ((1U << lanes.count()) - 1); bits != 0;
       bits &= bits - 1)
    visit(lanes.first() + std::countr_zero(bits));
}

/// Reads inputs for a vector of points, and notes those that could differ for another.
class RowLanes {
 public:
  HWY_INLINE explicit RowLanes(const Lanes& lanes) : lanes_(lanes) {}

  HWY_INLINE Real read(const Column& column) {
    if (!column.uniform && varying_++ < kMostNoted) noted_[varying_ - 1] = column.values;
    return lanes_.read(column);
  }
  /// Where the run of vectors ends that have the same in all that was read.
  HWY_INLINE std::size_t end_of_row(std::size_t size) const {
    if (varying_ == 0) return size;
    std::size_t end = lanes_.first() + kLanes;
    for (; varying_ <= kMostNoted && end + kLanes <= size; end += kLanes) {
      for (std::size_t i = 0; i < varying_; ++i) {
        if (!all(load(noted_[i] + end) == load(noted_[i] + lanes_.first()))) return end;
      }
    }
    return end;
  }

 private:
  static constexpr std::size_t kMostNoted = 16;

  Lanes lanes_;
  std::size_t varying_ = 0;
  const double* noted_[kMostNoted];
};

/// Calls evaluate(lanes, row) for each vector, with row = prepare(row_lanes). One row serves for as
/// long as all that `prepare` read stays the same.
template <class Prepare, class Evaluate>
HWY_INLINE void for_each_vector(std::size_t size, const Prepare& prepare,
                                const Evaluate& evaluate) {
  for (std::size_t first = 0; first < size;) {
    RowLanes row_lanes(Lanes(first, size));
    const auto row = prepare(row_lanes);
    for (const std::size_t end = row_lanes.end_of_row(size); first < end; first += kLanes)
      evaluate(Lanes(first, size), row);
  }
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
