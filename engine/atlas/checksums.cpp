#include "engine/atlas/checksums.h"

#include <libdeflate.h>

#include <algorithm>
#include <cstring>

namespace groundsweep {
namespace {

constexpr std::uint64_t kModulus = 65535;

// The compiler's generic vector: one register on every baseline instruction set.
using WordPairs = std::uint32_t __attribute__((vector_size(16)));
constexpr std::size_t kWordsPerStep = sizeof(WordPairs) / 2;

// A lane's sum of sums reaches 65535 n (n + 1) / 2, which must fit in 32 bits.
constexpr std::size_t kStepsPerBlock = 256;

/// Fletcher's sums over little-endian 16-bit words.
struct FletcherSums {
  std::uint64_t words = 0;  ///< Not reduced, so it is zero only if every word is.
  std::uint64_t running = 0;

  /// Sums each lane by itself, then weights the lanes by their place in a step.
  void add_block(const std::byte* bytes, std::size_t steps) {
    WordPairs even{}, odd{}, even_running{}, odd_running{};
    for (std::size_t step = 0; step < steps; ++step) {
      WordPairs pairs;
      std::memcpy(&pairs, bytes + step * sizeof pairs, sizeof pairs);
      even += pairs & 0xFFFF;
      odd += pairs >> 16;
      even_running += even;
      odd_running += odd;
    }
    running += words % kModulus * steps * kWordsPerStep;
    for (std::uint64_t lane = 0; lane < kWordsPerStep / 2; ++lane) {
      running += kWordsPerStep * even_running[lane] - 2 * lane * even[lane];
      running += kWordsPerStep * odd_running[lane] - (2 * lane + 1) * odd[lane];
      words += std::uint64_t{even[lane]} + odd[lane];
    }
    running %= kModulus;
  }
};

/// HDF5 reads big-endian words, and swapping bytes is multiplying by 256 under this modulus. Its
/// folding writes a multiple of 65535 as 65535.
std::uint32_t as_hdf5_folds(std::uint64_t sum) {
  return (sum % kModulus * 256 + kModulus - 1) % kModulus + 1;
}

}  // namespace

std::uint32_t fletcher32(std::span<const std::byte> bytes) {
  FletcherSums sums;
  while (bytes.size() >= sizeof(WordPairs)) {
    const std::size_t steps = std::min(kStepsPerBlock, bytes.size() / sizeof(WordPairs));
    sums.add_block(bytes.data(), steps);
    bytes = bytes.subspan(steps * sizeof(WordPairs));
  }
  for (std::size_t i = 0; i < bytes.size(); i += 2) {
    std::uint16_t word = 0;
    std::memcpy(&word, &bytes[i], std::min(sizeof word, bytes.size() - i));
    sums.words += word;
    sums.running += sums.words % kModulus;
  }
  if (sums.words == 0) return 0;
  return as_hdf5_folds(sums.running) << 16 | as_hdf5_folds(sums.words);
}

std::uint32_t crc_of(std::span<const std::byte> bytes, std::uint32_t previous) {
  return bytes.empty() ? previous : libdeflate_crc32(previous, bytes.data(), bytes.size());
}

}  // namespace groundsweep
