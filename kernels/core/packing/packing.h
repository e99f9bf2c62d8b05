// Passes that ready computed values for a file. Every SIMD target gives the same bytes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace groundsweep::kernels {

/// Rounds each value to the nearest with `bits` bits after its leading one, ties to even; `bits` is
/// from 1 to 51. Leaves NaN as it is, and any value as large as `limit`.
void round_mantissas(std::span<double> values, int bits, double limit);

void narrow_to_floats(std::span<const double> values, float* out);

/// Gathers the first bytes of all elements, then the second, and so on. Elements have 4 or 8 bytes.
void split_into_planes(std::span<const std::byte> elements, std::size_t element_size,
                       std::byte* out);

/// The checksum of HDF5's Fletcher-32 filter.
std::uint32_t fletcher32(std::span<const std::byte> bytes);

}  // namespace groundsweep::kernels
