#include "kernels/core/packing/packing.h"

#include <algorithm>
#include <array>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/core/packing/packing.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// Calls step(tag, i) for each whole vector of elements, and then for each one that is left.
template <class Element, class Step>
HWY_INLINE void for_each_step(std::size_t count, const Step& step) {
  const hn::ScalableTag<Element> vector;
  std::size_t i = 0;
  for (; i + hn::Lanes(vector) <= count; i += hn::Lanes(vector)) step(vector, i);
  for (; i < count; ++i) step(hn::CappedTag<Element, 1>(), i);
}

void round_in_place(std::span<double> values, int bits, double limit) {
  const int dropped = 52 - bits;
  const std::uint64_t mask = ~std::uint64_t{0} << dropped;
  for_each_step<double>(values.size(), [&](auto reals, std::size_t i) HWY_ATTR {
    const hn::RebindToUnsigned<decltype(reals)> words;
    const auto value = hn::LoadU(reals, &values[i]);
    const auto word = hn::BitCast(words, value);
    const auto odd = hn::And(hn::ShiftRightSame(word, dropped), hn::Set(words, 1));
    // A carry runs on into the exponent, as it should.
    const auto rounded = hn::And(word + hn::Set(words, ~mask >> 1) + odd, hn::Set(words, mask));
    const auto safe = hn::Abs(value) < hn::Set(reals, limit);
    hn::StoreU(hn::IfThenElse(safe, hn::BitCast(reals, rounded), value), reals, &values[i]);
  });
}

// Not Highway's DemoteTo, which on some targets turns an overflow into the largest float.
void narrow(std::span<const double> values, float* out) {
  for (std::size_t i = 0; i < values.size(); ++i) out[i] = static_cast<float>(values[i]);
}

template <class Word>
void split_words(std::span<const std::byte> elements, std::byte* out) {
  const std::size_t count = elements.size() / sizeof(Word);
  const auto* const from = reinterpret_cast<const Word*>(elements.data());
  auto* const to = reinterpret_cast<std::uint8_t*>(out);
  for_each_step<Word>(count, [=](auto words, std::size_t i) HWY_ATTR {
    const hn::Rebind<std::uint8_t, decltype(words)> bytes;
    auto word = hn::LoadU(words, from + i);
    for (std::size_t plane = 0; plane < sizeof(Word); ++plane, word = hn::ShiftRight<8>(word)) {
      hn::StoreU(hn::TruncateTo(bytes, word), bytes, to + plane * count + i);
    }
  });
}

void split(std::span<const std::byte> elements, std::size_t element_size, std::byte* out) {
  (element_size == 4 ? split_words<std::uint32_t> : split_words<std::uint64_t>)(elements, out);
}

constexpr std::uint64_t kModulus = 65535;

/// Fletcher's sums over little-endian 16-bit words.
struct FletcherSums {
  static constexpr hn::ScalableTag<std::uint32_t> kPairs{};
  static constexpr std::size_t kLanes = hn::MaxLanes(kPairs);
  static constexpr std::size_t kStepBytes = 4 * kLanes;
  /// A lane's sum of sums reaches 65535 n (n + 1) / 2, which must fit in 32 bits.
  static constexpr std::size_t kMostSteps = 256;

  std::uint64_t words = 0;  ///< Not reduced, so it is zero only if every word is.
  std::uint64_t running = 0;

  /// Sums each lane by itself, then weights the lanes by their place in a step.
  void add_steps(const std::byte* bytes, std::size_t steps) {
    auto even = hn::Zero(kPairs), odd = even, even_running = even, odd_running = even;
    for (std::size_t step = 0; step < steps; ++step) {
      const auto pairs =
          hn::LoadU(kPairs, reinterpret_cast<const std::uint32_t*>(bytes) + step * kLanes);
      even += hn::And(pairs, hn::Set(kPairs, 0xFFFF));
      odd += hn::ShiftRight<16>(pairs);
      even_running += even;
      odd_running += odd;
    }
    std::array<std::array<std::uint32_t, kLanes>, 2> sums{}, running_sums{};
    hn::StoreU(even, kPairs, sums[0].data());
    hn::StoreU(odd, kPairs, sums[1].data());
    hn::StoreU(even_running, kPairs, running_sums[0].data());
    hn::StoreU(odd_running, kPairs, running_sums[1].data());
    constexpr std::uint64_t kStepWords = 2 * kLanes;
    running += words % kModulus * steps * kStepWords;
    for (std::uint64_t word = 0; word < kStepWords; ++word) {
      running += kStepWords * running_sums[word % 2][word / 2] - word * sums[word % 2][word / 2];
      words += sums[word % 2][word / 2];
    }
    running %= kModulus;
  }
};

/// HDF5 reads big-endian words, and swapping bytes is multiplying by 256 under this modulus. Its
/// folding writes a multiple of 65535 as 65535.
std::uint32_t as_hdf5_folds(std::uint64_t sum) {
  return (sum % kModulus * 256 + kModulus - 1) % kModulus + 1;
}

std::uint32_t checksum(std::span<const std::byte> bytes) {
  FletcherSums sums;
  while (bytes.size() >= FletcherSums::kStepBytes) {
    const std::size_t steps =
        std::min(FletcherSums::kMostSteps, bytes.size() / FletcherSums::kStepBytes);
    sums.add_steps(bytes.data(), steps);
    bytes = bytes.subspan(steps * FletcherSums::kStepBytes);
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

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(round_in_place);
HWY_EXPORT(narrow);
HWY_EXPORT(split);
HWY_EXPORT(checksum);

void round_mantissas(std::span<double> values, int bits, double limit) {
  HWY_DYNAMIC_DISPATCH(round_in_place)(values, bits, limit);
}

void narrow_to_floats(std::span<const double> values, float* out) {
  HWY_DYNAMIC_DISPATCH(narrow)(values, out);
}

void split_into_planes(std::span<const std::byte> elements, std::size_t element_size,
                       std::byte* out) {
  HWY_DYNAMIC_DISPATCH(split)(elements, element_size, out);
}

std::uint32_t fletcher32(std::span<const std::byte> bytes) {
  return HWY_DYNAMIC_DISPATCH(checksum)(bytes);
}

}  // namespace groundsweep::kernels
#endif
