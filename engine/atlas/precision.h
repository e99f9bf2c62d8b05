// Narrows computed values to the precision that an atlas stores.
#pragma once

#include <cstddef>
#include <span>

#include "engine/input/config/config.h"

namespace groundsweep {

inline std::size_t value_size(const Storage& storage) {
  return storage.float32 ? sizeof(float) : sizeof(double);
}

/// With `significant_bits` = b, rounds each value to the nearest with b bits after its leading one.
/// Narrowing it to float32 then rounds no further. NaN and infinities are kept.
void round_values(std::span<double> values, const Storage& storage);

/// The largest relative error of a stored normal number: 2^-(b+1).
double storage_error(const Storage& storage);

}  // namespace groundsweep
