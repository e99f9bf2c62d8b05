// Passes over whole columns that serve every model.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/core/batch.h"

namespace groundsweep::kernels {

/// A column of complex values; `im` is null for a real one.
struct ComplexColumn {
  const double* re = nullptr;
  const double* im = nullptr;
};

/// |z|, without overflow or underflow of the squares.
void magnitudes(ComplexColumn z, std::span<double> out);

/// 20 log10 |z|; zero gives -inf.
void decibels(ComplexColumn z, std::span<double> out);

/// arg z in degrees, in (-180, 180]; zero gives 0.
void phases(ComplexColumn z, std::span<double> out);

/// |z - exact| / |exact|; equal values give 0, even zeros.
void relative_errors(ComplexColumn z, ComplexColumn exact, std::span<double> out);

/// Replaces each x with exp(x).
void exponentiate(std::span<double> values);

/// Replaces each z with exp(-z).
void decay_by(const Sink& z, std::size_t size);
/// Raises status to kUndefined wherever a value is NaN.
void flag_undefined(std::span<const double> values, std::uint8_t* status);

/// Wherever `input` is NaN, makes every output of the batch NaN and flags the point.
void undefine_where_nan(const Column& input, const Batch& batch);

}  // namespace groundsweep::kernels
