#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace groundsweep {

/// The checksum of HDF5's Fletcher-32 filter, at several times the library's speed.
std::uint32_t fletcher32(std::span<const std::byte> bytes);

/// CRC-32. `previous` is that of the bytes before these.
std::uint32_t crc_of(std::span<const std::byte> bytes, std::uint32_t previous = 0);

}  // namespace groundsweep
