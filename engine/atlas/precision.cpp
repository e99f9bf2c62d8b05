#include "engine/atlas/precision.h"

#include <algorithm>
#include <cfloat>
#include <cmath>

#include "kernels/core/packing/packing.h"

namespace groundsweep {
namespace {

/// The bits of the mantissa that are stored: all but the leading one.
int fraction_bits(const Storage& storage) {
  return (storage.float32 ? FLT_MANT_DIG : DBL_MANT_DIG) - 1;
}

int kept_bits(const Storage& storage) {
  const int all = fraction_bits(storage);
  return storage.significant_bits == 0 ? all : std::min(all, storage.significant_bits);
}

}  // namespace

void round_values(std::span<double> values, const Storage& storage) {
  if (kept_bits(storage) == fraction_bits(storage)) return;
  // A larger value might round up to infinity.
  const double limit = (storage.float32 ? FLT_MAX : DBL_MAX) / 2;
  kernels::round_mantissas(values, kept_bits(storage), limit);
}

double storage_error(const Storage& storage) { return std::ldexp(1.0, -kept_bits(storage) - 1); }

}  // namespace groundsweep
