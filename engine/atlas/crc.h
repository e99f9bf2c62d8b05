#pragma once

#include <libdeflate.h>

#include <cstddef>
#include <cstdint>
#include <span>

namespace groundsweep {

/// CRC-32. `previous` is that of the bytes before these.
inline std::uint32_t crc_of(std::span<const std::byte> bytes, std::uint32_t previous = 0) {
  return bytes.empty() ? previous : libdeflate_crc32(previous, bytes.data(), bytes.size());
}

}  // namespace groundsweep
