#include "engine/atlas/filters.h"

#include <libdeflate.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <new>

#include "engine/error.h"
#include "kernels/core/packing/packing.h"

namespace groundsweep {
namespace {

/// Whether a plane's bytes are evenly spread, and seldom the same as their neighbours.
bool looks_random(std::span<const std::byte> plane) {
  constexpr std::size_t kSamples = 1024;
  if (plane.size() <= kSamples) return false;
  std::array<std::uint32_t, 256> counts{};
  std::size_t collisions = 0;
  std::size_t repeats = 0;
  const std::size_t stride = (plane.size() - 1) / kSamples;
  for (std::size_t i = 0; i < kSamples; ++i) {
    collisions += counts[std::to_integer<std::size_t>(plane[i * stride])]++;
    repeats += plane[i * stride] == plane[i * stride + 1] ? 1 : 0;
  }
  // Noise gives n²/512 collisions. Either limit is worth about a tenth of the plane to deflate.
  return collisions < kSamples * kSamples / 512 * 3 / 2 && repeats < kSamples / 6;
}

/// Whether any of a few phrases comes again within deflate's reach, as when an output does not
/// depend on one of the axes.
bool repeats_itself(std::span<const std::byte> plane) {
  constexpr std::size_t kPhrases = 3;
  constexpr std::size_t kPhraseSize = 32;
  constexpr std::size_t kDeflateWindow = 32768;
  for (std::size_t i = 0; i < kPhrases; ++i) {
    const auto phrase = plane.subspan(plane.size() * i / kPhrases);
    const auto rest = phrase.subspan(kPhraseSize);
    if (memmem(rest.data(), std::min(rest.size(), kDeflateWindow), phrase.data(), kPhraseSize) !=
        nullptr)
      return true;
  }
  return false;
}

bool is_noise(std::span<const std::byte> plane) {
  return looks_random(plane) && !repeats_itself(plane);
}

/// Writes bytes as deflate's stored blocks, none of them final (RFC 1951, section 3.2.4).
std::byte* store_blocks(std::span<const std::byte> bytes, std::byte* out) {
  while (!bytes.empty()) {
    const auto size = static_cast<std::uint16_t>(std::min<std::size_t>(bytes.size(), 0xFFFF));
    const std::array<std::uint16_t, 2> lengths{size, static_cast<std::uint16_t>(~size)};
    *out++ = std::byte{0};
    out = std::ranges::copy(bytes_of(lengths), out).out;
    out = std::copy_n(bytes.data(), size, out);
    bytes = bytes.subspan(size);
  }
  return out;
}

}  // namespace

ChunkCompressor::ChunkCompressor()
    : deflater_(libdeflate_alloc_compressor(1), libdeflate_free_compressor) {
  if (!deflater_) throw std::bad_alloc();
}

std::size_t ChunkCompressor::bound(std::size_t size) {
  constexpr std::size_t kSeamRoom = 16;
  return libdeflate_zlib_compress_bound(nullptr, size) + kSeamRoom;
}

std::size_t ChunkCompressor::compress(std::span<const std::byte> chunk, std::size_t element_size,
                                      std::span<std::byte> out) {
  const std::size_t count = chunk.size() / element_size;
  if (element_size > 1) {
    if (shuffled_.size() < chunk.size()) shuffled_.resize(chunk.size());
    kernels::split_into_planes(chunk, element_size, shuffled_.data());
    chunk = std::span(shuffled_).first(chunk.size());
  }
  // The low bytes of mantissas come first. Deflate spends most of its time failing to shrink them.
  std::size_t noise = 0;
  while (noise + count < chunk.size() && is_noise(chunk.subspan(noise, count))) noise += count;

  // RFC 1950: a header, deflate blocks, then a big-endian Adler-32.
  constexpr std::array kZlibHeader{std::byte{0x78}, std::byte{0x01}};
  const std::uint32_t adler = __builtin_bswap32(libdeflate_adler32(1, chunk.data(), chunk.size()));
  std::byte* end = std::ranges::copy(kZlibHeader, out.data()).out;
  end = store_blocks(chunk.first(noise), end);
  const std::size_t deflated =
      libdeflate_deflate_compress(deflater_.get(), chunk.data() + noise, chunk.size() - noise, end,
                                  out.size() - (end - out.data()) - sizeof adler);
  if (deflated == 0) throw RunError("a compressed chunk outgrew its bound");
  return std::ranges::copy(bytes_of(adler), end + deflated).out - out.data();
}

}  // namespace groundsweep
