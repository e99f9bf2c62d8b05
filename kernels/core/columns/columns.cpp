#include "kernels/core/columns/columns.h"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/core/columns/columns.cpp"
#include <hwy/foreach_target.h>

#include "kernels/core/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

HWY_INLINE Complex read(const Lanes& lanes, ComplexColumn z) {
  return {lanes.read(z.re), z.im != nullptr ? lanes.read(z.im) : Real(0.0)};
}

/// Whether |z|² has all its digits.
HWY_INLINE bool well_scaled(const Real& squared) {
  return all((squared > 1e-300) & (squared < 1e300));
}

HWY_NOINLINE Real rescaled_magnitude(const Complex& z) {
  const Real squared = norm(z);
  const Real scale = select(squared < 1e-300, 0x1p600, select(squared > 1e300, 0x1p-600, 1.0));
  return abs(z * scale) / scale;
}

HWY_INLINE Real magnitude(const Complex& z) {
  const Real squared = norm(z);
  return well_scaled(squared) ? sqrt(squared) : rescaled_magnitude(z);
}

void fill_magnitudes(ComplexColumn z, std::span<double> out) {
  for_each_vector(out.size(),
                  [&](const Lanes& lanes) { lanes.write(out.data(), magnitude(read(lanes, z))); });
}

HWY_FLATTEN void fill_decibels(ComplexColumn z, std::span<double> out) {
  for_each_vector(out.size(), [&](const Lanes& lanes) {
    const Complex value = read(lanes, z);
    const Real squared = norm(value);
    Real result = power_decibels(squared);
    if (!well_scaled(squared)) {
      result = select((squared > 1e-300) & (squared < 1e300), result,
                      2.0 * power_decibels(rescaled_magnitude(value)));
    }
    lanes.write(out.data(), result);
  });
}

HWY_FLATTEN void fill_phases(ComplexColumn z, std::span<double> out) {
  for_each_vector(out.size(), [&](const Lanes& lanes) {
    const Real degrees = arg(read(lanes, z)) * (180 / kPi);
    lanes.write(out.data(), select(degrees == -180.0, 180.0, degrees));
  });
}

void fill_relative_errors(ComplexColumn z, ComplexColumn exact, std::span<double> out) {
  for_each_vector(out.size(), [&](const Lanes& lanes) {
    const Complex reference = read(lanes, exact);
    const Real difference = magnitude(read(lanes, z) - reference);
    lanes.write(out.data(), select(difference == 0.0, 0.0, difference / magnitude(reference)));
  });
}

void take_exponentials(std::span<double> values) {
  for_each_vector(values.size(), [&](const Lanes& lanes) {
    lanes.write(values.data(), exp(lanes.read(values.data())));
  });
}

void take_decays(const Sink& z, std::size_t size) {
  for_each_vector(size, [&](const Lanes& lanes) { lanes.write(z, exp(-lanes.read(z))); });
}

void flag_nans(std::span<const double> values, std::uint8_t* status) {
  for_each_vector(values.size(), [&](const Lanes& lanes) {
    lanes.flag(status, is_nan(lanes.read(values.data())), kUndefined);
  });
}

void spread_nans(const Column& input, const Batch& batch) {
  if (input.uniform && !std::isnan(input[0])) return;
  for_each_vector(batch.size, [&](const Lanes& lanes) {
    const Mask undefined = is_nan(lanes.read(input));
    if (HWY_LIKELY(!any(undefined))) return;
    lanes.flag(batch.status, undefined);
    for (const auto& [re, im] : batch.outputs) {
      for (double* column : {re, im}) {
        if (column != nullptr) lanes.write(column, select(undefined, kNaN, lanes.read(column)));
      }
    }
  });
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(fill_magnitudes);
HWY_EXPORT(fill_decibels);
HWY_EXPORT(fill_phases);
HWY_EXPORT(fill_relative_errors);
HWY_EXPORT(take_exponentials);
HWY_EXPORT(take_decays);
HWY_EXPORT(flag_nans);
HWY_EXPORT(spread_nans);

void magnitudes(ComplexColumn z, std::span<double> out) {
  HWY_DYNAMIC_DISPATCH(fill_magnitudes)(z, out);
}

void decibels(ComplexColumn z, std::span<double> out) {
  HWY_DYNAMIC_DISPATCH(fill_decibels)(z, out);
}

void phases(ComplexColumn z, std::span<double> out) { HWY_DYNAMIC_DISPATCH(fill_phases)(z, out); }

void relative_errors(ComplexColumn z, ComplexColumn exact, std::span<double> out) {
  HWY_DYNAMIC_DISPATCH(fill_relative_errors)(z, exact, out);
}

void exponentiate(std::span<double> values) { HWY_DYNAMIC_DISPATCH(take_exponentials)(values); }

void decay_by(const Sink& z, std::size_t size) { HWY_DYNAMIC_DISPATCH(take_decays)(z, size); }

void flag_undefined(std::span<const double> values, std::uint8_t* status) {
  HWY_DYNAMIC_DISPATCH(flag_nans)(values, status);
}

void undefine_where_nan(const Column& input, const Batch& batch) {
  HWY_DYNAMIC_DISPATCH(spread_nans)(input, batch);
}

}  // namespace groundsweep::kernels
#endif
