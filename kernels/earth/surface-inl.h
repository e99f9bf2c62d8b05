// How the ground answers a wave, whatever it is made of. The formulas ask nothing else of it.

#if defined(GROUNDSWEEP_EARTH_SURFACE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_EARTH_SURFACE_INL_H
#undef GROUNDSWEEP_EARTH_SURFACE_INL_H
#else
#define GROUNDSWEEP_EARTH_SURFACE_INL_H
#endif

#include <array>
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
        in_domain(base.in_domain) {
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

  static constexpr std::size_t kMostWaves = 32;
  /// For up to kMostWaves vectors of u0². Each step is a long chain of roots and quotients, so it
  /// is taken for all of them before the next, and the processor overlaps them.
  HWY_NOINLINE HWY_FLATTEN void find_loads(std::span<const Complex> u0_squared,
                                           Loads* loads) const {
    const Complex per_n2 = 1.0 / base.permittivity;
    for (std::size_t j = 0; j < u0_squared.size(); ++j) {
      const Complex u1 = sqrt(u0_squared[j] - (base.permittivity - 1.0));
      loads[j] = {u1, u1 * per_n2};
    }
    for (std::size_t i = 0; i < layers(); ++i) {
      const Stratum stratum = layer(i);
      std::array<Transfer, kMostWaves> transfers;
      for (std::size_t j = 0; j < u0_squared.size(); ++j)
        transfers[j] = transfer_through(stratum, u0_squared[j]);
      for (std::size_t j = 0; j < u0_squared.size(); ++j)
        loads[j] = with_layer(loads[j], stratum, transfers[j]);
    }
  }
  HWY_INLINE Loads loads(const Complex& u0_squared) const {
    Loads found;
    find_loads({&u0_squared, 1}, &found);
    return found;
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
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
