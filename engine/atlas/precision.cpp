#include "engine/atlas/precision.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>

namespace groundsweep {
namespace {

/// The bits of the mantissa that are stored: all but the leading one.
template <class Real>
constexpr int kFractionBits = std::numeric_limits<Real>::digits - 1;

int kept_bits(const Storage& storage) {
  const int all = storage.float32 ? kFractionBits<float> : kFractionBits<double>;
  return storage.significant_bits == 0 ? all : std::min(all, storage.significant_bits);
}

/// Rounds in double precision, so that narrowing to float afterwards rounds no further.
template <class Real>
void store_as(std::span<const double> values, int bits, Real* out) {
  if (bits == kFractionBits<Real>) {
    std::copy(values.begin(), values.end(), out);
    return;
  }
  const int dropped = kFractionBits<double> - bits;
  const std::uint64_t mask = ~std::uint64_t{0} << dropped;
  const std::uint64_t below_half = ~mask >> 1;
  for (std::size_t i = 0; i < values.size(); ++i) {
    // To nearest, ties to even. A carry runs on into the exponent, as it should.
    const auto word = std::bit_cast<std::uint64_t>(values[i]);
    const auto rounded = std::bit_cast<double>((word + below_half + (word >> dropped & 1)) & mask);
    // NaN, infinity and what might round up to it stay as they are.
    const bool safe = std::abs(values[i]) < std::numeric_limits<Real>::max() / 2;
    out[i] = static_cast<Real>(safe ? rounded : values[i]);
  }
}

}  // namespace

void store_values(std::span<const double> values, const Storage& storage, std::byte* out) {
  if (storage.float32) {
    store_as(values, kept_bits(storage), reinterpret_cast<float*>(out));
  } else {
    store_as(values, kept_bits(storage), reinterpret_cast<double*>(out));
  }
}

double storage_error(const Storage& storage) { return std::ldexp(1.0, -kept_bits(storage) - 1); }

}  // namespace groundsweep
