#include "engine/atlas/filters.h"

#include <libdeflate.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <new>

#include "engine/error.h"

namespace groundsweep {
namespace {

/// Gathers the first bytes of all elements, then the second, and so on: each makes a plane.
template <std::size_t kElementSize>
void shuffle(const std::byte* __restrict from, std::size_t count, std::byte* __restrict to) {
  // Through a small block, so that the compiler knows the planes apart and vectorises.
  constexpr std::size_t kBlock = 256;
  std::array<std::array<std::byte, kBlock>, kElementSize> planes;
  for (std::size_t begin = 0; begin < count; begin += kBlock) {
    const std::size_t size = std::min(kBlock, count - begin);
    const std::byte* elements = from + begin * kElementSize;
    for (std::size_t i = 0; i < size; ++i) {
      for (std::size_t k = 0; k < kElementSize; ++k) planes[k][i] = elements[i * kElementSize + k];
    }
    for (std::size_t k = 0; k < kElementSize; ++k) {
      std::memcpy(to + k * count + begin, planes[k].data(), size);
    }
  }
}

/// Whether deflate would gain nothing on a plane: its bytes are evenly spread, and a few phrases
/// taken from it come nowhere else.
bool is_noise(std::span<const std::byte> plane) {
  constexpr std::size_t kSamples = 2048;
  constexpr std::size_t kPhrases = 4;
  constexpr std::size_t kPhraseSize = 4;
  if (plane.size() < kSamples) return false;
  // Neighbours' differences, since a slowly changing byte is evenly spread too.
  std::array<std::uint32_t, 256> counts{};
  std::array<std::uint32_t, 256> step_counts{};
  const std::size_t stride = (plane.size() - 1) / kSamples;
  std::size_t collisions = 0;
  for (std::size_t i = 0; i < kSamples; ++i) {
    const auto value = static_cast<std::uint8_t>(plane[i * stride]);
    const auto step = static_cast<std::uint8_t>(static_cast<int>(plane[i * stride + 1]) - value);
    collisions += counts[value]++ + step_counts[step]++;
  }
  // Noise gives n²/512 collisions in each count. A quarter more is worth about 2% of the plane.
  if (collisions > kSamples * kSamples / 256 * 5 / 4) return false;
  for (std::size_t i = 0; i < kPhrases; ++i) {
    constexpr std::size_t kDeflateWindow = 32768;
    const auto rest = plane.subspan(plane.size() * i / kPhrases);
    const std::size_t reach = std::min(rest.size() - 1, kDeflateWindow + kPhraseSize);
    if (memmem(rest.data() + 1, reach, rest.data(), kPhraseSize) != nullptr) return false;
  }
  return true;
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
    const auto shuffle_elements = element_size == sizeof(float) ? shuffle<4> : shuffle<8>;
    shuffle_elements(chunk.data(), count, shuffled_.data());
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
