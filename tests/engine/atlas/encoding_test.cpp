// Checksums, compression and rounding.
#include <gtest/gtest.h>
#include <libdeflate.h>

#include <cfloat>
#include <cmath>
#include <cstring>
#include <random>

#include "engine/atlas/filters.h"
#include "engine/atlas/precision.h"
#include "kernels/core/packing/packing.h"
#include "tests/support/simd_targets.h"

namespace groundsweep {
namespace {

Bytes random_bytes(std::size_t size) {
  std::mt19937 random(size);
  Bytes bytes(size);
  for (std::byte& byte : bytes) byte = static_cast<std::byte>(random());
  return bytes;
}

/// By the definition: ones' complement sums of big-endian words.
std::uint32_t plain_fletcher32(const Bytes& bytes) {
  const auto add = [](std::uint32_t a, std::uint32_t b) {
    return ((a + b) & 0xFFFF) + ((a + b) >> 16);
  };
  std::uint32_t words = 0;
  std::uint32_t running = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    words = add(words, std::to_integer<std::uint32_t>(bytes[i]) << (i % 2 == 0 ? 8 : 0));
    if (i % 2 == 1 || i + 1 == bytes.size()) running = add(running, words);
  }
  return running << 16 | words;
}

TEST(Fletcher32, FollowsItsDefinition) {
  testing::on_every_target([] {
    for (const std::size_t size :
         {0, 1, 2, 15, 16, 17, 63, 64, 65, 4095, 4096, 4097, 131070, 524289}) {
      for (const Bytes& bytes : {random_bytes(size), Bytes(size), Bytes(size, std::byte{0xFF})}) {
        EXPECT_EQ(kernels::fletcher32(bytes), plain_fletcher32(bytes)) << size;
      }
    }
  });
}

/// Compresses, checks the way back, and returns the size over the original's.
double round_trip(const Bytes& chunk, std::size_t element_size) {
  Bytes packed(ChunkCompressor::bound(chunk.size()));
  const std::size_t size = ChunkCompressor().compress(chunk, element_size, packed);
  Bytes planes(chunk.size());
  libdeflate_decompressor* inflater = libdeflate_alloc_decompressor();
  EXPECT_EQ(libdeflate_zlib_decompress(inflater, packed.data(), size, planes.data(), planes.size(),
                                       nullptr),
            LIBDEFLATE_SUCCESS);
  libdeflate_free_decompressor(inflater);
  Bytes unshuffled(chunk.size());
  for (std::size_t i = 0; i < chunk.size(); ++i) {
    unshuffled[i] = planes[i % element_size * (chunk.size() / element_size) + i / element_size];
  }
  EXPECT_TRUE(unshuffled == chunk) << chunk.size() << " bytes in elements of " << element_size;
  return static_cast<double>(size) / static_cast<double>(chunk.size());
}

TEST(ChunkCompressor, RoundTripsNoiseAndSilence) {
  testing::on_every_target([] {
    for (const std::size_t element_size : {1, 4, 8}) {
      for (const std::size_t count : {1, 255, 1024, 1025, 65537}) {
        round_trip(random_bytes(count * element_size), element_size);
        round_trip(Bytes(count * element_size), element_size);
      }
    }
  });
}

TEST(ChunkCompressor, DoesNotTakeRepeatedRowsForNoise) {
  const Bytes row = random_bytes(1000 * sizeof(double));
  Bytes chunk;
  for (int i = 0; i < 60; ++i) chunk.insert(chunk.end(), row.begin(), row.end());
  EXPECT_LT(round_trip(chunk, sizeof(double)), 0.05);
}

template <class Real>
std::vector<Real> stored(std::vector<double> values, int bits) {
  round_values(values, {.float32 = std::is_same_v<Real, float>, .significant_bits = bits});
  std::vector<Real> result(values.size());
  if constexpr (std::is_same_v<Real, float>) {
    kernels::narrow_to_floats(values, result.data());
  } else {
    result = values;
  }
  return result;
}

template <class Real>
void expect_nearest_with_each_number_of_bits() {
  std::mt19937_64 random(1);
  std::vector<double> values{1, -1, 1.5, 1.25, 1.75, 2 - DBL_EPSILON};
  while (values.size() < 1001) {
    values.push_back(std::ldexp(std::uniform_real_distribution(-1.0, 1.0)(random),
                                static_cast<int>(random() % 200) - 100));
  }
  constexpr int kDigits = std::numeric_limits<Real>::digits;
  for (int bits = 1; bits <= kDigits; ++bits) {
    const std::vector<Real> rounded = stored<Real>(values, bits);
    const int kept = std::min(bits, kDigits - 1);
    for (std::size_t i = 0; i < values.size(); ++i) {
      const double step = std::ldexp(1.0, std::ilogb(values[i]) - kept);
      ASSERT_EQ(rounded[i], std::nearbyint(values[i] / step) * step) << bits << " bits";
      ASSERT_LE(std::abs(rounded[i] - values[i]), std::ldexp(std::abs(values[i]), -kept - 1));
    }
  }
}

TEST(SignificantBits, RoundToNearestWithinTheBound) {
  testing::on_every_target([] {
    expect_nearest_with_each_number_of_bits<float>();
    expect_nearest_with_each_number_of_bits<double>();
  });
}

TEST(SignificantBits, KeepSpecialValues) {
  testing::on_every_target([] {
    const std::vector<double> special{0, kernels::kInfinity, -kernels::kInfinity, DBL_MAX};
    EXPECT_EQ(stored<double>(special, 3), special);
    EXPECT_EQ(stored<float>({FLT_MAX}, 3)[0], FLT_MAX);
    EXPECT_TRUE(std::isinf(stored<float>({DBL_MAX}, 0)[0]));
    for (const std::uint64_t nan : {0x7FF0000000000001U, 0xFFFFFFFFFFFFFFFFU}) {
      EXPECT_TRUE(std::isnan(stored<double>({std::bit_cast<double>(nan)}, 3)[0]));
      EXPECT_TRUE(std::isnan(stored<float>({std::bit_cast<double>(nan)}, 3)[0]));
    }
  });
}

}  // namespace
}  // namespace groundsweep
