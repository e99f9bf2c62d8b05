// The far field of a wire over the ground: its own wave, and that wave reflected.

#if defined(GROUNDSWEEP_WIRES_PATTERN_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_WIRES_PATTERN_INL_H
#undef GROUNDSWEEP_WIRES_PATTERN_INL_H
#else
#define GROUNDSWEEP_WIRES_PATTERN_INL_H
#endif

#include <span>
#include <utility>
#include <vector>

#include "kernels/earth/fresnel-inl.h"
#include "kernels/waves/rays/sky-inl.h"
#include "kernels/waves/wires/dipole.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

class WirePattern {
 public:
  HWY_INLINE WirePattern(const wire::Shape& shape, const wire::Site& site,
                         const wire::Solution& solution)
      : shape_(shape),
        surface_(site.earth, OnePoint{0}),
        height_(site.heights[0]),
        series_(solution.spectrum),
        scale_(kVacuumImpedance / (4 * kPi * solution.impedance[0][0].real())) {}

  /// As a ratio. The azimuth is from a horizontal wire's axis.
  HWY_NOINLINE Real gain(const SinCos& elevation, const SinCos& azimuth) const {
    if (shape_.vertical) return upright(elevation, true);
    const auto [across, along] = flat(elevation, true);
    return norm(spectrum(elevation.cos * azimuth.cos)) *
           (across * square(azimuth.sin) + along * square(azimuth.cos));
  }

  /// The part of the input power that goes up into the sky.
  HWY_NOINLINE double efficiency() const {
    // The lobes' share falls as 1/2h, and from here on it is left out.
    constexpr double kHighest = 1e4;
    const bool lobes = height_ < kHighest;
    // The midpoint rule is exact for harmonics under four times its count.
    const std::size_t count = series_.size() / 2 + 1;
    std::vector<double> cosines(count);
    for (std::size_t i = 0; i < count; ++i)
      cosines[i] = std::cos(kPi / 2 * (static_cast<double>(i) + 0.5) / static_cast<double>(count));
    return sky_share(surface_, shape_.length + (lobes ? 2 * height_ : 0),
                     [&](const SinCos& elevation) {
                       if (shape_.vertical) return upright(elevation, lobes);
                       const auto [across, along] = flat(elevation, lobes);
                       Real sum = 0.0;
                       for (const double cosine : cosines)
                         sum += norm(spectrum(elevation.cos * cosine)) *
                                (across + (along - across) * (cosine * cosine));
                       return sum * (1 / static_cast<double>(count));
                     });
  }

 private:
  HWY_INLINE Complex spectrum(const Real& t) const {
    Complex next(0.0), after(0.0);  // Clenshaw's recurrence.
    for (std::size_t term = series_.size() - 1; term > 0; --term)
      after = std::exchange(next, Complex(series_[term]) - after + (t + t) * next);
    return Complex(series_[0]) - after + t * next;
  }

  /// |direct + reflected|², or its mean over the lobes.
  HWY_INLINE Real power(const Complex& direct, const Complex& reflected, const SinCos& elevation,
                        bool lobes) const {
    if (!lobes) return scale_ * (norm(direct) + norm(reflected));
    // A low wire all but cancels its image.
    return scale_ *
           norm(direct + reflected - reflected * one_minus_delay(2 * height_ * elevation.sin));
  }

  HWY_INLINE Complex reflection(const SinCos& elevation, Polarization polarization) const {
    return surface_.reflect(elevation.sin, polarization).coefficient();
  }

  HWY_INLINE Real upright(const SinCos& elevation, bool lobes) const {
    const Complex reflected =
        reflection(elevation, Polarization::kVertical) * spectrum(-elevation.sin);
    return square(elevation.cos) * power(spectrum(elevation.sin), reflected, elevation, lobes);
  }

  /// What multiplies a horizontal wire's squared spectrum, across the wire and along it.
  HWY_INLINE std::array<Real, 2> flat(const SinCos& elevation, bool lobes) const {
    return {
        power(Complex(1.0), reflection(elevation, Polarization::kHorizontal), elevation, lobes),
        square(elevation.sin) *
            power(Complex(1.0), -reflection(elevation, Polarization::kVertical), elevation, lobes)};
  }

  const wire::Shape& shape_;
  Surface surface_;
  double height_;
  std::span<const wire::Number> series_;
  double scale_;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
