// The methods of `surface-wave`. Each is built from a vector of grounds and called with x = kd.

#if defined(GROUNDSWEEP_SURFACE_WAVE_METHODS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SURFACE_WAVE_METHODS_INL_H
#undef GROUNDSWEEP_SURFACE_WAVE_METHODS_INL_H
#else
#define GROUNDSWEEP_SURFACE_WAVE_METHODS_INL_H
#endif

#include "kernels/earth/fresnel-inl.h"
#include "kernels/waves/surface_wave/potential-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

struct Attenuation {
  Complex value;
  Mask valid;
};

/// From a method that finds W on the way.
struct WithPotential : Attenuation {
  Complex hertz_ratio;
};

/// Eq. 17 with the wave through the ground restored.
class ExactAttenuation {
 public:
  explicit ExactAttenuation(const Ground& ground) : potential_(ground.permittivity) {}

  HWY_INLINE WithPotential operator()(const Real& x) const {
    const ExactWave wave = potential_.wave(x);
    return {{wave.attenuation, every_lane(true)}, wave.hertz_ratio};
  }

 private:
  Potential potential_;
};

/// The x beyond which the wave through the ground, |τ³L| of the rest, no longer matters.
inline Real lateral_wave_reach(const Complex& n) {
  const Real exponent = -1.5 * log(norm(n)) - std::log(kValidityTolerance);
  return select(exponent > 0.0, exponent / abs(n.im), 0.0);
}

/// Norton's attenuation function. It lacks the induction field and the wave through the ground.
class NortonAttenuation {
 public:
  explicit NortonAttenuation(const Ground& ground)
      : zeta_(Complex{0.5, 0.5} *
              fresnel(ground.permittivity, 0.0, Polarization::kVertical).impedance()),
        valid_from_(
            max(max(1 / kValidityTolerance, norton_nearest_range(abs(ground.permittivity - 1.0))),
                lateral_wave_reach(sqrt_of_right_half(ground.permittivity)))) {}

  HWY_INLINE Attenuation operator()(const Real& x) const {
    return {attenuation_function(zeta_ * sqrt(x)), x > valid_from_};
  }

 private:
  Complex zeta_;
  Real valid_from_;
};

/// Eq. 19 as printed. The term after its first is smaller by 3 over the numerical distance.
class FarAttenuation {
 public:
  explicit FarAttenuation(const Ground& ground)
      : c_(make_contrast(ground.permittivity)),
        front_(times_minus_i(c_.scale / c_.k)),
        ripple_(square(c_.tau2) * c_.tau * c_.l),
        valid_from_(max(3 / kValidityTolerance / numerical_distance_per_radian(ground),
                        lateral_wave_reach(c_.n))),
        perfect_(ground.perfect) {}

  HWY_INLINE Attenuation operator()(const Real& x) const {
    const Complex value = front_ / x * (1.0 - ripple_ * lateral_delay(c_, x));
    return {select(perfect_, Complex{kNaN, kNaN}, value), x > valid_from_};
  }

 private:
  Contrast c_;
  Complex front_, ripple_;
  Real valid_from_;
  Mask perfect_;
};

/// Eq. 17 as printed, on the exact W. It holds where the term that it omits is small.
class BurrowsAttenuation {
 public:
  explicit BurrowsAttenuation(const Ground& ground) : potential_(ground.permittivity) {}

  HWY_INLINE WithPotential operator()(const Real& x) const {
    const ExactWave wave = potential_.wave(x);
    const Contrast& c = potential_.contrast();
    const Real inverse_x = 1.0 / x;
    const Complex value = c.l * wave.hertz_ratio - c.scale * Complex{square(inverse_x), inverse_x};
    const Real omitted = norm(c.scale * c.tau2) * exp(2.0 * x * c.n.im) * square(inverse_x) *
                         (norm(c.n) + square(inverse_x));
    return {{value, omitted < kValidityTolerance * kValidityTolerance * norm(value)},
            wave.hertz_ratio};
  }

 private:
  Potential potential_;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
