#include "engine/sweep/transpose.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <utility>
#include <vector>

namespace groundsweep {
namespace {

/// One axis of the copy, with its strides in bytes.
struct CopyAxis {
  std::size_t extent = 1;
  std::size_t from = 0;
  std::size_t to = 0;
};

/// Joins neighbours that are contiguous on both sides, so that inner loops are long.
std::vector<CopyAxis> copy_axes(std::span<const std::size_t> extents,
                                std::span<const std::size_t> strides, std::size_t element_size) {
  std::vector<CopyAxis> axes;
  for (std::size_t i = 0; i < extents.size(); ++i) {
    if (extents[i] == 1) continue;
    CopyAxis axis{extents[i], volume(extents.subspan(i + 1)) * element_size,
                  strides[i] * element_size};
    if (!axes.empty() && axes.back().to == axis.to * axis.extent) {
      axis.extent *= axes.back().extent;
      axes.pop_back();
    }
    axes.push_back(axis);
  }
  return axes;
}

/// Removes and returns the axis with the least stride on one side.
CopyAxis take_fastest(std::vector<CopyAxis>& axes, std::size_t CopyAxis::*stride) {
  if (axes.empty()) return {};
  const auto fastest = std::ranges::min_element(axes, {}, stride);
  const CopyAxis axis = *fastest;
  axes.erase(fastest);
  return axis;
}

/// The compiler's generic vector: one register on every baseline instruction set.
using ByteVector = std::uint8_t __attribute__((vector_size(16)));

/// The elements of one half of `a` and of `b`, in turn.
template <std::size_t kSize, std::size_t kHalf, std::size_t... kByte>
ByteVector interleave(ByteVector a, ByteVector b, std::index_sequence<kByte...>) {
  return __builtin_shufflevector(
      a, b, (kByte / kSize % 2 * 16 + kHalf * 8 + kByte / kSize / 2 * kSize + kByte % kSize)...);
}

/// Transposes a square with a vector for each row. Each perfect shuffle rotates the bits of an
/// element's index by one.
template <std::size_t kSize>
void transpose_square(const std::byte* from, std::size_t from_stride, std::byte* to,
                      std::size_t to_stride) {
  constexpr std::size_t kSide = sizeof(ByteVector) / kSize;
  constexpr std::make_index_sequence<sizeof(ByteVector)> kBytes;
  std::array<ByteVector, kSide> rows;
  for (std::size_t i = 0; i < kSide; ++i)
    std::memcpy(&rows[i], from + i * from_stride, sizeof rows[i]);
  for (std::size_t round = 1; round < kSide; round *= 2) {
    const std::array<ByteVector, kSide> old = rows;
    for (std::size_t i = 0; i < kSide / 2; ++i) {
      rows[2 * i] = interleave<kSize, 0>(old[i], old[i + kSide / 2], kBytes);
      rows[2 * i + 1] = interleave<kSize, 1>(old[i], old[i + kSide / 2], kBytes);
    }
  }
  for (std::size_t i = 0; i < kSide; ++i) std::memcpy(to + i * to_stride, &rows[i], sizeof rows[i]);
}

/// Copies the elements from `first` on of a row.
template <std::size_t kSize>
void copy_row(const std::byte* from, std::byte* to, CopyAxis along, std::size_t first) {
  if (along.to == kSize) {
    std::memcpy(to + first * kSize, from + first * kSize, (along.extent - first) * kSize);
    return;
  }
  for (std::size_t i = first; i < along.extent; ++i)
    std::memcpy(to + i * along.to, from + i * kSize, kSize);
}

/// Reads run `along` and writes run `across`. Strips of 16 rows fill whole cache lines.
template <std::size_t kSize>
void copy_plane(const std::byte* from, std::byte* to, CopyAxis along, CopyAxis across) {
  constexpr std::size_t kSide = sizeof(ByteVector) / kSize;
  constexpr std::size_t kStrip = 16;
  const std::size_t square_rows = across.to == kSize ? across.extent / kSide * kSide : 0;
  const std::size_t square_columns = along.extent / kSide * kSide;
  for (std::size_t strip = 0; strip < square_rows; strip += kStrip) {
    for (std::size_t i = 0; i < square_columns; i += kSide) {
      for (std::size_t row = strip; row < std::min(strip + kStrip, square_rows); row += kSide) {
        transpose_square<kSize>(from + row * across.from + i * kSize, across.from,
                                to + i * along.to + row * kSize, along.to);
      }
    }
  }
  for (std::size_t row = 0; row < across.extent; ++row) {
    copy_row<kSize>(from + row * across.from, to + row * across.to, along,
                    row < square_rows ? square_columns : 0);
  }
}

}  // namespace

void transpose(const std::byte* from, std::span<const std::size_t> extents, std::byte* to,
               std::span<const std::size_t> strides, std::size_t element_size) {
  std::vector<CopyAxis> outer = copy_axes(extents, strides, element_size);
  const CopyAxis along = take_fastest(outer, &CopyAxis::from);
  const CopyAxis across = take_fastest(outer, &CopyAxis::to);
  const auto copy = element_size == 1   ? copy_plane<1>
                    : element_size == 4 ? copy_plane<4>
                                        : copy_plane<8>;
  Extents planes;
  for (const CopyAxis& axis : outer) planes.push_back(axis.extent);
  Extents index(planes.size());
  do {
    std::size_t from_offset = 0;
    std::size_t to_offset = 0;
    for (std::size_t i = 0; i < outer.size(); ++i) {
      from_offset += index[i] * outer[i].from;
      to_offset += index[i] * outer[i].to;
    }
    copy(from + from_offset, to + to_offset, along, across);
  } while (next_index(index, planes));
}

}  // namespace groundsweep
