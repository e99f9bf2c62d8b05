// A mast of height b on N radials of radius w and length ℓ, by the compensation theorem. k = 1.
//
// The current is a sinusoid, and the magnetic field is that over perfect ground. At a radius x, 2πx
// times that field is H = i [exp(-i√(x² + b²)) - cos b exp(-ix)]. The radials are a surface
// impedance G = i (x/N) ln(x/Nw), or 0 where they overlap, in parallel with the earth's Δ.

#if defined(GROUNDSWEEP_SCREEN_RADIALS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SCREEN_RADIALS_INL_H
#undef GROUNDSWEEP_SCREEN_RADIALS_INL_H
#else
#define GROUNDSWEEP_SCREEN_RADIALS_INL_H
#endif

#include <algorithm>
#include <cmath>
#include <complex>
#include <vector>

#include "kernels/reflection/fresnel-inl.h"
#include "kernels/reflection/sky-inl.h"
#include "kernels/special/real_bessel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

struct Mast {
  double height, radials, radial_length, radial_radius;
};

class MastOnRadials {
 public:
  /// Its resistances are those at the loop of the current, where that is 1 A.
  HWY_NOINLINE MastOnRadials(const Mast& mast, const Ground& ground)
      : mast_(mast), sin_(std::sin(mast.height)), cos_(std::cos(mast.height)) {
    const Complex impedance = reflect(ground, 0.0, Polarization::kVertical).impedance();
    const std::complex<double> earth = any(is_vacuum(ground)) ? 0 : first_lane(impedance);
    lay_rings(std::abs(earth));
    std::complex<double> sum = beyond_radials();
    for (const Ring& ring : rings_) {
      const std::complex<double> grid(0, ring.grid);
      if (ring.grid > 0)
        sum += grid / (grid + earth) * ring.field * ring.field * ring.width / ring.radius;
    }
    change_ = kVacuumImpedance / (2 * kPi) * earth * sum;
    const double perfect = sky_share(2 * mast.height, [&](const SinCos& elevation) {
      return norm(own_wave(elevation.sin, elevation.cos) + own_wave(-elevation.sin, elevation.cos));
    });
    scale_ = 1 / (perfect + change_.real() * 4 * kPi / kVacuumImpedance);
  }

  /// At the base, from its value over perfect ground.
  std::complex<double> impedance_change() const { return change_ / (sin_ * sin_); }

  /// As a ratio.
  HWY_NOINLINE Real gain(const Ground& ground, const SinCos& elevation) const {
    const Fresnel ray = reflect(ground, elevation.sin, Polarization::kVertical);
    const Complex earth = select(is_vacuum(ground), Complex(elevation.sin), ray.impedance());
    Complex screen(0.0);
    for (const Ring& ring : rings_) {
      const Real bessel = bessel_j1_over_x(elevation.cos * ring.radius);
      const Complex share =
          ring.grid > 0 ? earth / (earth + Complex{0.0, ring.grid}) : Complex(1.0);
      screen += share * Complex(ring.field * (ring.width * ring.radius)) * bessel;
    }
    const Complex wave = own_wave(elevation.sin, elevation.cos) +
                         ray.coefficient() * own_wave(-elevation.sin, elevation.cos) +
                         times_i(ray.one_plus_coefficient() * earth * screen) * elevation.cos;
    // Along real ground R is -1, and the two waves cancel to the last digit.
    const Mask cancelled = (elevation.sin == 0.0) & !ground.perfect & !is_vacuum(ground);
    return select(cancelled, 0.0, scale_ * norm(wave));
  }

  HWY_NOINLINE double efficiency(const Ground& ground) const {
    return sky_share(2 * (mast_.height + mast_.radial_length),
                     [&](const SinCos& elevation) { return gain(ground, elevation); });
  }

 private:
  struct Ring {
    double radius, width, grid;  ///< The last is G/i.
    std::complex<double> field;
  };

  static const QuadratureRule& rule() {
    static const QuadratureRule eight = gauss_legendre(8);
    return eight;
  }

  std::complex<double> field_at(std::complex<double> x) const {
    const std::complex<double> minus_i(0, -1);
    return minus_i * (cos_ * std::exp(minus_i * x) -
                      std::exp(minus_i * std::sqrt(x * x + mast_.height * mast_.height)));
  }

  /// Panels grow from where the integrands change fastest: the foot of the mast, and where the
  /// radials part and G overtakes Δ.
  void lay_rings(double earth) {
    constexpr double kGrowth = 1.5, kLongest = 3;
    const double parted = mast_.radials * mast_.radial_radius;
    const double overtakes = std::clamp(mast_.radials * earth, 1e-6 * parted, parted);
    for (double start = 0; start < mast_.radial_length;) {
      double end = std::min(start + std::min(kGrowth * std::hypot(start, mast_.height), kLongest),
                            mast_.radial_length);
      end = std::min(end, start < parted ? parted : start + kGrowth * (start - parted + overtakes));
      for (const auto& [position, weight] : rule()) {
        const double x = std::lerp(start, end, position);
        rings_.push_back({x, weight * (end - start),
                          x > parted ? x / mast_.radials * std::log(x / parted) : 0, field_at(x)});
      }
      start = end;
    }
  }

  /// ∫ H²/x over the bare earth, along a ray on which the field dies.
  std::complex<double> beyond_radials() const {
    const std::complex<double> direction(1, -1);
    std::complex<double> sum;
    // Within the mast's height the phase is slow, and the field dies as exp(-2t²/b).
    for (double start = 0; start < 12 + 4 * std::sqrt(mast_.height);) {
      const double length = std::min(0.7 * (start + mast_.radial_length), 1 + 0.3 * start);
      for (const auto& [position, weight] : rule()) {
        const std::complex<double> x = mast_.radial_length +
                                       (start + position * length) * direction,
                                   field = field_at(x);
        sum += weight * length * direction * field * field / x;
      }
      start += length;
    }
    return sum;
  }

  /// The mast's own far field, upwards or downwards.
  HWY_INLINE Complex own_wave(const Real& sine, const Real& cosine) const {
    const SinCos turn = sincos(mast_.height * sine);
    return Complex{turn.cos - cos_, turn.sin - sine * sin_} *
           select(cosine > 0.0, 1.0 / cosine, 0.0);
  }

  Mast mast_;
  double sin_, cos_;
  std::vector<Ring> rings_;
  std::complex<double> change_;
  double scale_ = 0;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
