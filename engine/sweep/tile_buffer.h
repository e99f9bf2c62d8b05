// The memory of one tile on its way from the kernel to the file.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/atlas/file.h"
#include "engine/sweep/plan.h"

namespace groundsweep {

class TileBuffer {
 public:
  explicit TileBuffer(const Plan& plan);

  /// A chunk's values, in the atlas's type and order.
  std::byte* chunk(std::size_t index) { return &raw_[offsets_[index]]; }

  /// Filters and checksums the chunks into record().
  void encode(std::uint64_t tile);
  std::span<const std::byte> record() const { return record_; }

 private:
  const Plan& plan_;
  /// Laid out as a record, so that an uncompressed tile is never copied.
  Bytes raw_;
  std::vector<std::size_t> offsets_;
  Bytes compressed_;
  std::span<const std::byte> record_;
};

}  // namespace groundsweep
