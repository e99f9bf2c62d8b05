// A mast of height b on N radials of radius w and length ℓ, by the compensation theorem. k = 1.
//
// The current is a sinusoid, and the magnetic field is that over perfect ground. At a radius x, 2πx
// times that field is H = i [exp(-i√(x² + b²)) - cos b exp(-ix)]. The radials are a surface
// impedance G = i (x/N) ln(x/Nw), or 0 where they overlap, in parallel with the earth's Δ.

#if defined(GROUNDSWEEP_SCREENS_RADIALS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SCREENS_RADIALS_INL_H
#undef GROUNDSWEEP_SCREENS_RADIALS_INL_H
#else
#define GROUNDSWEEP_SCREENS_RADIALS_INL_H
#endif

#include <algorithm>
#include <cmath>
#include <complex>
#include <vector>

#include "kernels/core/simd/lanes-inl.h"
#include "kernels/core/special/real_bessel-inl.h"
#include "kernels/earth/fresnel-inl.h"
#include "kernels/waves/rays/sky-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

struct Mast {
  double height, radials, radial_length, radial_radius;
};

class MastOnRadials {
 public:
  /// Its resistances are those at the loop of the current, where that is 1 A.
  HWY_NOINLINE MastOnRadials(const Mast& mast, const Surface& surface)
      : mast_(mast), sin_(std::sin(mast.height)), cos_(std::cos(mast.height)) {
    const Complex impedance = surface.reflect(0.0, Polarization::kVertical).impedance();
    const std::complex<double> earth = any(surface.is_air()) ? 0 : first_lane(impedance);
    lay_rings(std::abs(earth));
    change_ = kVacuumImpedance / (2 * kPi) * earth * (fill_rings(earth) + beyond_radials());

    const double perfect = sky_share(surface, 2 * mast.height, [&](const SinCos& elevation) {
      return norm(own_wave(elevation.sin, elevation.cos) + own_wave(-elevation.sin, elevation.cos));
    });
    scale_ = 1 / (perfect + change_.real() * 4 * kPi / kVacuumImpedance);
  }

  /// At the base, from its value over perfect ground.
  std::complex<double> impedance_change() const { return change_ / (sin_ * sin_); }

  /// As a ratio.
  HWY_NOINLINE Real gain(const Surface& surface, const SinCos& elevation) const {
    const Fresnel ray = surface.reflect(elevation.sin, Polarization::kVertical);
    const Complex earth = select(surface.is_air(), Complex(elevation.sin), ray.impedance());
    Complex screen(0.0);
    for (std::size_t i = 0; i < rings_.places.size(); ++i) {
      const Complex share = grid_[i] > 0 ? earth / (earth + Complex{0.0, grid_[i]}) : Complex(1.0);
      screen += share * Complex{moment_re_[i], moment_im_[i]} *
                bessel_j1_over_x(elevation.cos * rings_.places[i]);
    }
    const Complex wave = own_wave(elevation.sin, elevation.cos) +
                         ray.coefficient() * own_wave(-elevation.sin, elevation.cos) +
                         times_i(ray.one_plus_coefficient() * earth * screen) * elevation.cos;
    // Along real ground R is -1, and the two waves cancel to the last digit.
    const Mask cancelled = (elevation.sin == 0.0) & !surface.is_mirror() & !surface.is_air();
    return select(cancelled, 0.0, scale_ * norm(wave));
  }

  HWY_NOINLINE double efficiency(const Surface& surface) const {
    return sky_share(surface, 2 * (mast_.height + mast_.radial_length),
                     [&](const SinCos& elevation) { return gain(surface, elevation); });
  }

 private:
  /// The nodes of Gauss's rule on a row of panels.
  struct Panels {
    std::vector<double> places, widths;

    void add(double start, double end) {
      static const QuadratureRule rule = gauss_legendre(8);
      const std::size_t first = places.size();
      places.resize(first + rule.size());
      widths.resize(first + rule.size());
      for (std::size_t i = 0; i < rule.size(); ++i) {
        places[first + i] = start + (end - start) * rule[i].position;
        widths[first + i] = (end - start) * rule[i].weight;
      }
    }

    /// The sum of term(lanes, place, width), which must vanish with the width.
    template <class Term>
    HWY_INLINE std::complex<double> sum(const Term& term) const {
      Complex total(0.0);
      for_each_vector(places.size(), [&](const Lanes& lanes) {
        const Mask used = lane_numbers() < static_cast<double>(lanes.count());
        total +=
            term(lanes, lanes.read(places.data()), select(used, lanes.read(widths.data()), 0.0));
      });
      return sum_of_lanes(total);
    }
  };

  /// H, from exp(-ix) and the wave from the mast's top.
  HWY_INLINE Complex field_of(const Complex& from_foot, const Complex& from_top) const {
    return times_i(from_top - cos_ * from_foot);
  }

  /// Returns ∫ H² G/(G + Δ) dx/x under the radials.
  HWY_NOINLINE std::complex<double> fill_rings(std::complex<double> earth) {
    for (std::vector<double>* column : {&grid_, &moment_re_, &moment_im_})
      column->resize(rings_.places.size());
    const double parted = mast_.radials * mast_.radial_radius;
    return rings_.sum([&](const Lanes& lanes, const Real& x, const Real& width) {
      const Real grid = select(x > parted, x * (1 / mast_.radials) * log(x * (1 / parted)), 0.0);
      const Complex field =
          field_of(expi(-x), expi(-sqrt(square(x) + mast_.height * mast_.height)));
      lanes.write(grid_.data(), grid);
      lanes.write(Sink{moment_re_.data(), moment_im_.data()}, field * (width * x));
      const Complex impedance{0.0, grid};
      return select(grid > 0.0, impedance * square(field) * width / ((impedance + earth) * x),
                    Complex(0.0));
    });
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
      rings_.add(start, end);
      start = end;
    }
  }

  /// ∫ H²/x over the bare earth, along a ray on which the field dies.
  HWY_NOINLINE std::complex<double> beyond_radials() const {
    thread_local Panels ray;
    ray.places.clear();
    ray.widths.clear();
    // Within the mast's height the phase is slow, and the field dies as exp(-2t²/b).
    for (double start = 0; start < 12 + 4 * std::sqrt(mast_.height);) {
      const double length = std::min(0.7 * (start + mast_.radial_length), 1 + 0.3 * start);
      ray.add(start, start + length);
      start += length;
    }
    return ray.sum([&](const Lanes&, const Real& t, const Real& width) {
      const Complex x{mast_.radial_length + t, -t};
      const Complex to_top = sqrt_of_right_half(square(x) + mast_.height * mast_.height);
      return square(field_of(exp(times_minus_i(x)), exp(times_minus_i(to_top)))) *
             Complex{width, -width} / x;
    });
  }

  /// The mast's own far field, upwards or downwards.
  HWY_INLINE Complex own_wave(const Real& sine, const Real& cosine) const {
    const SinCos turn = sincos(mast_.height * sine);
    return Complex{turn.cos - cos_, turn.sin - sine * sin_} *
           select(cosine > 0.0, 1.0 / cosine, 0.0);
  }

  Mast mast_;
  double sin_, cos_;
  Panels rings_;
  std::vector<double> grid_, moment_re_, moment_im_;  ///< G/i, and H x dx, of each ring.
  std::complex<double> change_;
  double scale_ = 0;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
