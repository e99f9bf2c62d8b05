// The impedance and the far field of a mast on its radials, by the compensation theorem. k = 1.

#if defined(GROUNDSWEEP_SCREENS_MAST_ON_RADIALS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SCREENS_MAST_ON_RADIALS_INL_H
#undef GROUNDSWEEP_SCREENS_MAST_ON_RADIALS_INL_H
#else
#define GROUNDSWEEP_SCREENS_MAST_ON_RADIALS_INL_H
#endif

#include <complex>
#include <span>
#include <utility>
#include <vector>

#include "kernels/core/special/real_bessel-inl.h"
#include "kernels/earth/fresnel-inl.h"
#include "kernels/waves/rays/sky-inl.h"
#include "kernels/waves/screens/mast_current-inl.h"
#include "kernels/waves/screens/radials-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

class MastOnRadials {
 public:
  /// A thin mast, whose current is a sinusoid. Its reactance is unknown, and so is its impedance().
  HWY_NOINLINE MastOnRadials(double height, Rings rings, const Surface& surface)
      : current_(MastCurrent::sinusoid(height)), rings_(std::move(rings)) {
    Complex sum = fill_rings();
    rings_.beyond_rim([&](const Complex& x, const Complex& weight) {
      sum += weight * square(current_.ground_field(x));
    });
    const std::complex<double> at_loop = rings_.in_ohms(sum);
    change_ = at_loop / std::norm(current_.at_base());
    const double radiated = sky_share(surface, 2 * height, [&](const SinCos& elevation) {
      return 4.0 * norm(current_.far_field(elevation).even);
    });
    scale_ = 1 / (radiated + at_loop.real() * 4 * kPi / kVacuumImpedance);
  }

  /// A mast that was solved as a wire, with the reactions of these rings.
  HWY_NOINLINE MastOnRadials(const wire::MastSolution& solved, double radius, Rings rings)
      : current_(solved.current, radius),
        rings_(std::move(rings)),
        impedance_(solved.impedance),
        change_(solved.change),
        scale_(kVacuumImpedance / (4 * kPi * impedance_.real())) {
    fill_rings();
  }

  /// At the base, and its change from perfect ground.
  std::complex<double> impedance() const { return impedance_; }
  std::complex<double> impedance_change() const { return change_; }

  /// As a ratio.
  HWY_NOINLINE Real gain(const Surface& surface, const SinCos& elevation) const {
    const Fresnel ray = surface.reflect(elevation.sin, Polarization::kVertical);
    const Complex earth = select(surface.is_air(), Complex(elevation.sin), ray.impedance());
    const auto [even, odd] = current_.far_field(elevation);
    const Complex wave = ray.one_plus_coefficient() * (even + screen_wave(earth, elevation.cos)) +
                         (1.0 - ray.coefficient()) * odd;
    // Along real ground R is -1, and the two waves cancel to the last digit.
    const Mask cancelled = (elevation.sin == 0.0) & !surface.is_mirror() & !surface.is_air();
    return select(cancelled, 0.0, scale_ * norm(wave));
  }

  /// The limit of the gain at the horizon, without the factor |1 + R|²/4 that any source on the
  /// ground has. For the ground wave, the attenuation function takes that factor's place. It
  /// follows from (1 - R)/(1 + R) = Δ/s.
  HWY_NOINLINE double unattenuated_gain() const {
    const auto [even, odd] = current_.along_ground();
    const Complex earth = rings_.earth();
    return first_lane(4 * scale_ * norm(even + screen_wave(earth, 1.0) + odd * earth));
  }

  HWY_NOINLINE double efficiency(const Surface& surface) const {
    return sky_share(surface, 2 * (current_.height() + rings_.rim()),
                     [&](const SinCos& elevation) { return gain(surface, elevation); });
  }

 private:
  /// Notes the field in each ring within the rim, and returns their integral of H².
  HWY_NOINLINE Complex fill_rings() {
    moment_re_.resize(rings_.places().size());
    moment_im_.resize(rings_.places().size());
    Complex sum(0.0);
    rings_.within_rim(
        [&](const Real& x, const Complex& weight, const Lanes& lanes, const Real& dx) {
          const Complex field = current_.ground_field(x);
          lanes.write(Sink{moment_re_.data(), moment_im_.data()}, field * (dx * x));
          sum += weight * square(field);
        });
    return sum;
  }

  /// i ∫ Δ²/(Δ + G) H J1(cx) dx, which the screen adds to the even part of the far field.
  HWY_INLINE Complex screen_wave(const Complex& earth, const Real& cosine) const {
    const std::span<const double> places = rings_.places(), grid = rings_.grid();
    Complex sum(0.0);
    for (std::size_t i = 0; i < places.size(); ++i) {
      const Complex share = grid[i] > 0 ? earth / (earth + Complex{0.0, grid[i]}) : Complex(1.0);
      sum += share * Complex{moment_re_[i], moment_im_[i]} * bessel_j1_over_x(cosine * places[i]);
    }
    return times_i(earth * sum) * cosine;
  }

  MastCurrent current_;
  Rings rings_;
  std::vector<double> moment_re_, moment_im_;  ///< H x dx, of each ring.
  std::complex<double> impedance_{kNaN, kNaN}, change_;
  double scale_ = 0;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
