#include "engine/sweep/transpose.h"

#include <algorithm>
#include <cstring>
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

template <std::size_t kSize, std::size_t kRows>
void copy_strip(const std::byte* from, std::byte* to, CopyAxis along, CopyAxis across) {
  for (std::size_t i = 0; i < along.extent; ++i, from += along.from, to += along.to) {
    for (std::size_t row = 0; row < kRows; ++row) {
      std::memcpy(to + row * across.to, from + row * across.from, kSize);
    }
  }
}

/// Reads run `along` and writes run `across`. Strips have eight rows, since rows that lie a power
/// of two apart share one set of an eight-way cache.
template <std::size_t kSize>
void copy_plane(const std::byte* from, std::byte* to, CopyAxis along, CopyAxis across) {
  constexpr std::size_t kStrip = 8;
  std::size_t row = 0;
  if (along.to == kSize) {
    for (; row < across.extent; ++row) {
      std::memcpy(to + row * across.to, from + row * across.from, along.extent * kSize);
    }
  }
  for (; row + kStrip <= across.extent; row += kStrip) {
    copy_strip<kSize, kStrip>(from + row * across.from, to + row * across.to, along, across);
  }
  for (; row < across.extent; ++row) {
    copy_strip<kSize, 1>(from + row * across.from, to + row * across.to, along, across);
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
