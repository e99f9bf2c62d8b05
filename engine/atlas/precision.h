// Narrows computed values to the precision that an atlas stores.
#pragma once

#include <cstddef>
#include <span>

#include "engine/input/config.h"

namespace groundsweep {

inline std::size_t value_size(const Storage& storage) {
  return storage.float32 ? sizeof(float) : sizeof(double);
}

/// Writes the values at `out`, which is aligned for them. With `significant_bits` = b, each is
/// rounded to the nearest number with b bits after its leading one: a relative error of at most
/// 2^-(b+1) for normal numbers. NaN and infinities are kept.
void store_values(std::span<const double> values, const Storage& storage, std::byte* out);

/// The largest relative error that store_values() adds to a normal number.
double storage_error(const Storage& storage);

}  // namespace groundsweep
