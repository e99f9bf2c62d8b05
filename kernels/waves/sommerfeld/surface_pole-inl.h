// The wave that clings to a covered ground: the root of u0 + load(u0²) that is nearest to grazing.
// Over a half-space it is Sommerfeld's pole, and over an inductive surface it is a trapped wave.

#if defined(GROUNDSWEEP_SOMMERFELD_SURFACE_POLE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SOMMERFELD_SURFACE_POLE_INL_H
#undef GROUNDSWEEP_SOMMERFELD_SURFACE_POLE_INL_H
#else
#define GROUNDSWEEP_SOMMERFELD_SURFACE_POLE_INL_H
#endif

#include <array>

#include "kernels/earth/impedance-inl.h"
#include "kernels/waves/sommerfeld/half_space-inl.h"
#include "kernels/waves/sommerfeld/integrands-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

class SurfacePole {
 public:
  /// One that is not looked for.
  HWY_INLINE SurfacePole() : found(every_lane(false)), u0(0.0), kappa(1.0), error(0.0) {}

  /// By Newton's method, from where a surface impedance would have it.
  HWY_NOINLINE SurfacePole(const Surface& surface, const Loads& at_grazing, Complex Loads::*load)
      : found(every_lane(false)), u0(-(at_grazing.*load)) {
    const Real step = small_step(surface);
    constexpr int kMostSteps = 12;
    constexpr double kLastStep = 1e-9;
    Mask open = surface.covered;
    Real last_change2 = kInfinity;
    for (int i = 0; i < kMostSteps && any(open); ++i) {
      const Complex waves[] = {square(u0), square(u0) + step};
      Loads loads[2];
      surface.find_loads(waves, loads);
      const Complex slope = (loads[1].*load - loads[0].*load) / step;
      const Complex change = (u0 + loads[0].*load) / (1.0 + 2.0 * u0 * slope);
      u0 = select(open, u0 - change, u0);
      found = found | (open & (norm(change) <= kLastStep * kLastStep * norm(u0)));
      open = open & !found & (norm(change) < last_change2);
      last_change2 = norm(change);
    }
    u0 = select(found, u0, Complex(0.0));
    settle(surface, load, step);
  }

  /// s = √(2/i) sin(α/2), for its angle α from a ray with this cosine and sine of its elevation.
  HWY_INLINE Complex place(const Real& cos, const Real& sin) const {
    const Root ray = root_and_inverse(0.5 + 0.5 * cos);
    return Complex{1.0, -1.0} * (half_cos_ * (sin * ray.half_inverse) - half_sin_ * ray.value);
  }

  /// Its residue as a node of the integral, without the factor exp(-r s²).
  HWY_INLINE PlaneWave wave(const Real& distance, const Mask& wanted) const {
    const Complex safe = select(wanted, kappa, Complex(1.0));
    return {square(safe), u0, residue, hankel_pair(safe, distance, 1.0 / distance), 2 * kPi * u0};
  }

  Mask found;
  Complex u0, kappa;
  Reflection residue;  ///< With respect to u0.
  Real error;          ///< Of the residue, relative to it.

 private:
  /// The load and its slope follow from a ring of values, by Cauchy's formula.
  HWY_INLINE void settle(const Surface& surface, Complex Loads::*load, const Real& radius) {
    constexpr std::size_t kRing = 8;
    std::array<Complex, kRing> turns, waves;
    std::complex<double> turn = 1;
    for (std::size_t j = 0; j < kRing; ++j, turn *= kRootI) {
      turns[j] = turn;
      waves[j] = square(u0) + turns[j] * radius;
    }
    std::array<Loads, kRing> loads;
    surface.find_loads(waves, loads.data());
    Complex mean(0.0), slope(0.0);
    for (std::size_t j = 0; j < kRing; ++j) {
      mean += loads[j].*load * (1.0 / kRing);
      slope += (loads[j].*load - loads[0].*load) * conj(turns[j]);
    }
    const Complex strength = 1.0 / (1.0 + u0 * slope * (2.0 / kRing / radius));
    u0 = select(found, u0 - (u0 + mean) * strength, u0);
    // Of its two values, the one below the real axis is the nearer to the path.
    kappa = sqrt(1.0 + square(u0));
    kappa = select(kappa.im > kappa.re, -kappa, kappa);
    half_cos_ = sqrt_of_right_half(0.5 + 0.5 * kappa);
    half_sin_ = times_minus_i(0.5 * u0) / half_cos_;
    error = 1e-12 + 1e-15 * norm(u0) * abs(strength) / radius;

    const Complex zero(0.0), loss = -u0 * strength, per_kappa2 = 1.0 / square(kappa);
    residue =
        load == &Loads::te
            ? Reflection{strength,          strength, loss, zero, zero, strength * per_kappa2,
                         -loss * per_kappa2}
            : Reflection{
                  zero, zero, zero, strength, loss, u0 * loss * per_kappa2, -loss * per_kappa2};
  }

  Complex half_cos_ = Complex(1.0), half_sin_ = Complex(0.0);  ///< Of half its elevation.
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
