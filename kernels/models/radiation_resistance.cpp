#include "kernels/models/radiation_resistance.h"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/radiation_resistance.cpp"
#include <hwy/foreach_target.h>

#include "kernels/core/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

/// Below this z = 2kh the closed forms cancel, and ten terms of the series reach rounding error.
constexpr double kResistanceSeriesTo = 1;

/// The ratio in powers of z². The j-th term of (sin z - z cos z)/z³ is (2j + 2)/(2j + 3)!.
constexpr std::array<double, 10> resistance_series(Polarization polarization) {
  auto terms = alternating_inverse_factorials<10>(3);
  double order = 2;
  for (double& term : terms) {
    term *= polarization == Polarization::kVertical ? 3 * order : -1.5 * order * order;
    order += 2;
  }
  terms[0] = polarization == Polarization::kVertical ? 2 : 0;
  return terms;
}

void radiation_resistance_kernel(const radiation_resistance::Call& call) {
  const bool vertical = call.polarization == Polarization::kVertical;
  const auto series = resistance_series(call.polarization);
  for_each_vector(call.size, [&](const Lanes& lanes) {
    const Real z = 2 * kWavenumberPerHertz * lanes.read(call.input("frequency")) *
                   lanes.read(call.input("height"));
    const SinCos wave = sincos(z);
    const Real inverse = 1.0 / z, sinc = wave.sin * inverse;
    const Real near_field = (sinc - wave.cos) * square(inverse);
    const Real ratio = vertical ? 1.0 + 3.0 * near_field : 1.0 - 1.5 * (sinc - near_field);
    lanes.write(call.output("resistance_ratio"),
                select(z < kResistanceSeriesTo, polynomial(z * z, series), ratio));
    lanes.write_status(call.status, every_lane(true));
  });
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(radiation_resistance_kernel);

void radiation_resistance::evaluate(const Call& call) {
  HWY_DYNAMIC_DISPATCH(radiation_resistance_kernel)(call);
}

}  // namespace groundsweep::kernels
#endif
