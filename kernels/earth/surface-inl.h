// How the ground answers a wave, whatever it is made of. The formulas ask nothing else of it.

#if defined(GROUNDSWEEP_EARTH_SURFACE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_EARTH_SURFACE_INL_H
#undef GROUNDSWEEP_EARTH_SURFACE_INL_H
#else
#define GROUNDSWEEP_EARTH_SURFACE_INL_H
#endif

#include <span>
#include <vector>

#include "kernels/earth/fresnel-inl.h"
#include "kernels/earth/layers-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// The earth under one vector of points.
class Surface {
 public:
  /// `lanes` is as for read_ground().
  template <class Reader>
  HWY_INLINE Surface(const Earth& earth, Reader&& lanes)
      : base(read_ground(earth, lanes)),
        covered(every_lane(false)),
        has_value(!is_nan(base.permittivity.re + base.permittivity.im)),
        in_domain(base.in_domain),
        sheet_(0.0),
        has_sheet_(earth.sheet.is_given()) {
    if (HWY_UNLIKELY(has_sheet_)) {
      sheet_ = {lanes.read(earth.sheet.re), lanes.read(earth.sheet.im)};
      covered = norm(sheet_) > 0.0;
    }
    for (auto layer = earth.layers.rbegin(); HWY_UNLIKELY(layer != earth.layers.rend()); ++layer) {
      cover(lanes.read(earth.frequency), lanes.read(layer->thickness),
            lanes.read(layer->constants.permittivity), lanes.read(layer->constants.conductivity));
    }
  }

  Ground base;
  Mask covered;  ///< Where the base is not all that there is.
  Mask has_value, in_domain;

  /// A perfect conductor with nothing on it.
  HWY_INLINE Mask is_mirror() const { return base.perfect & !covered; }

  /// No ground at all.
  HWY_INLINE Mask is_air() const { return is_vacuum(base) & !covered; }

  /// Those that some lane has. They are numbered from the bottom up.
  std::size_t layers() const { return strata_.size() / kStratumSize; }
  HWY_INLINE Stratum layer(std::size_t i) const {
    const auto part = [&](std::size_t j) { return load(&strata_[i * kStratumSize + j * kLanes]); };
    return {part(0), {part(1), part(2)}, {part(3), part(4)}};
  }
  /// Of all the layers, in radians.
  HWY_INLINE Real depth() const {
    Real sum = 0.0;
    for (std::size_t i = 0; i < layers(); ++i) sum += layer(i).thickness;
    return sum;
  }

  /// The part of that from which a wave comes back.
  HWY_NOINLINE Real echo_depth() const {
    Real sum = 0.0, nepers = 20.0;
    for (std::size_t i = layers(); i-- > 0;) {
      const Real loss = abs(sqrt_of_right_half(layer(i).n2).im) + 1e-300;
      const Real seen =
          select(layer(i).thickness > 0.0, min(layer(i).thickness, max(nepers, 0.0) / loss), 0.0);
      sum += seen;
      nepers -= select(seen > 0.0, seen * loss, 0.0);
    }
    return sum;
  }

  /// For up to kMostWaves vectors of u0².
  HWY_NOINLINE HWY_FLATTEN void find_loads(std::span<const Complex> u0_squared,
                                           Loads* loads) const {
    const Complex per_n2 = 1.0 / base.permittivity;
    for (std::size_t j = 0; j < u0_squared.size(); ++j) {
      const Complex u1 = half_space_rate(base.permittivity, u0_squared[j]);
      loads[j] = {u1, u1 * per_n2};
      if (has_sheet_) loads[j] = with_sheet(loads[j], sheet_);
    }
    for (std::size_t i = 0; i < layers(); ++i) carry_through(layer(i), u0_squared, loads);
  }
  HWY_INLINE Loads loads(const Complex& u0_squared) const {
    Loads found;
    find_loads({&u0_squared, 1}, &found);
    return found;
  }

  /// Δ for a vertically polarized wave that runs along it, relative to η0.
  HWY_INLINE Complex impedance() const {
    return select(is_mirror(), Complex(0.0), times_minus_i(loads(Complex(0.0)).tm));
  }

  /// |Δ|²: Burrows's numerical distance (eq. 20) for each radian of path.
  HWY_INLINE Real numerical_distance_per_radian() const {
    const Real bare = HWY_NAMESPACE::numerical_distance_per_radian(base);
    return HWY_LIKELY(!any(covered)) ? bare : select(covered, norm(impedance()), bare);
  }

  /// A plane wave with this sine of its elevation.
  HWY_INLINE Fresnel reflect(const Real& sine, Polarization polarization) const {
    const Fresnel bare = HWY_NAMESPACE::reflect(base, sine, polarization);
    return HWY_LIKELY(!any(covered)) ? bare : select(covered, by_loads(sine, polarization), bare);
  }

 private:
  static constexpr std::size_t kStratumSize = 5 * kLanes;

  HWY_NOINLINE void cover(const Real& frequency, const Real& metres, const Real& permittivity,
                          const Real& conductivity) {
    const Ground own = make_ground(frequency, permittivity, conductivity);
    const Mask present = metres > 0.0;
    covered = covered | present;
    has_value = has_value & !is_nan(permittivity + conductivity);
    in_domain = in_domain & (own.in_domain | !present);
    if (!any(present)) return;
    const Complex n2 = own.permittivity, per_n2 = 1.0 / n2;
    const Real parts[] = {own.wavenumber * metres, n2.re, n2.im, per_n2.re, per_n2.im};
    strata_.resize(strata_.size() + kStratumSize);
    for (std::size_t j = 0; j < std::size(parts); ++j)
      store(parts[j], &strata_[strata_.size() - kStratumSize + j * kLanes]);
  }

  HWY_NOINLINE Fresnel by_loads(const Real& sine, Polarization polarization) const {
    const auto [te, tm] = loads(Complex(-square(sine)));
    const Complex impedance = times_minus_i(polarization == Polarization::kVertical ? tm : te);
    const Fresnel ray{sine, norm(impedance), conj(impedance), 1.0, square(sine) - norm(impedance)};
    // Only air throughout gives 0/0, at grazing.
    return select(ray.denominator() == 0.0, constant_fresnel(1, 1), ray);
  }

  /// As plain numbers, since the library's containers are not compiled for a SIMD target.
  std::vector<double> strata_;
  Complex sheet_;
  bool has_sheet_;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
