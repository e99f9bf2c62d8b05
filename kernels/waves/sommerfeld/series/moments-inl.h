// What the series sum, and how every integrand follows from it. docs/internals/series.md derives
// the formulas of this folder, in the same letters. Lengths are in radians, and u is u0.
//
//     L0[f] = R exp(iR) ∫ f exp(-uz) J0(κρ) du       L1[f] is the same with κ J1(κρ)/ρ
//
// An integrand of integrands-inl.h has the ground part 2 L[u × integrand].

#if defined(GROUNDSWEEP_SERIES_MOMENTS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SERIES_MOMENTS_INL_H
#undef GROUNDSWEEP_SERIES_MOMENTS_INL_H
#else
#define GROUNDSWEEP_SERIES_MOMENTS_INL_H
#endif

#include <array>

#include "kernels/core/simd/rough-inl.h"
#include "kernels/waves/sommerfeld/integral.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// Which moments a call needs. The rules are written for all, and the compiler drops the rest.
enum class Scope : std::uint8_t {
  kUpright,    ///< L0 of u te and of u mixed: a vertical dipole's Ez, and the wires' potentials.
  kBroadside,  ///< L0 of u te and L1 of u mixed: a horizontal dipole's Eφ.
  kWhole,
};

inline constexpr double kUnitRounding = 2e-16;

/// A vector of links.
struct SeriesLink {
  Complex n, n2, m2;
  Complex per_root_p, per_p;  ///< Of P = n² + 1. Sommerfeld's pole is at t = -i/√P.
  Real rho, z, range, r, s;
  Real aim;  ///< The relative error that is wanted.

  HWY_INLINE SeriesLink(const Complex& index, const Real& distance, const Real& height,
                        const Real& wanted)
      : n(index), n2(square(n)), m2(n2 - 1.0), rho(distance), z(height), aim(wanted) {
    const Root length = root_and_inverse(square(rho) + square(z));
    range = length.value;
    r = 2.0 * length.half_inverse;
    s = z * r;
    const Root size = root_and_inverse(norm(n2 + 1.0));
    const Root half = root_and_inverse(0.5 * (size.value + n2.re + 1.0));
    per_root_p = Complex{half.value, -n2.im * half.half_inverse} * (2.0 * size.half_inverse);
    per_p = square(per_root_p);
  }

  /// Straight up, all but this share of a vertical dipole's leading terms cancel.
  HWY_INLINE Real upright_pattern() const { return min(square(rho * r) + r, 1.0); }
};

/// A value with a bound on its absolute error.
struct Estimate {
  Complex value;
  Real error;
};

HWY_INLINE Estimate rounded(const Complex& value) {
  return {value, 4 * kUnitRounding * rough_abs(value)};
}
HWY_INLINE Estimate operator+(const Estimate& a, const Estimate& b) {
  return {a.value + b.value, a.error + b.error};
}
HWY_INLINE Estimate operator-(const Estimate& a, const Estimate& b) {
  return {a.value - b.value, a.error + b.error};
}
HWY_INLINE Estimate operator*(double factor, const Estimate& a) {
  return {factor * a.value, std::abs(factor) * a.error};
}
HWY_INLINE Estimate operator*(const Complex& factor, const Estimate& a) {
  // Bounds pass through several products, so this is within 8% of |factor|, and never under it.
  const Real re = abs(factor.re), im = abs(factor.im);
  return {factor * a.value, (max(re, im) + 0.415 * min(re, im)) * a.error};
}

/// L[u^k] for k from 0 to 4, which are derivatives of the image's wave.
template <int kOrder>
HWY_INLINE std::array<Estimate, 5> moments_of_powers(const SeriesLink& link) {
  const Real &r = link.r, &s = link.s, s2 = square(s);
  // Spherical Hankel functions, by DLMF 10.51.1.
  const auto next = [&](int n, const Complex& here, const Complex& below) {
    return ((2 * n + 1) * r) * here - below;
  };
  const Complex unit(1.0), first{r, 1.0};
  const Complex h0 = kOrder == 0 ? unit : r * first;
  const Complex h1 = kOrder == 0 ? first : r * next(1, first, unit);
  const Complex h2 = next(kOrder + 1, h1, h0), h3 = next(kOrder + 2, h2, h1),
                h4 = next(kOrder + 3, h3, h2);
  return {rounded(h0), rounded(s * h1), rounded(s2 * h2) - rounded(r * h1),
          rounded(s * (s2 * h3 - 3.0 * r * h2)),
          rounded(s2 * (s2 * h4 - 6.0 * r * h3) + 3.0 * square(r) * h2)};
}

/// Under L0 or under L1. Index k has the factor u^k.
struct Moments {
  std::array<Estimate, 5> one;
  std::array<Estimate, 4> te;  ///< m² te = u - u1.
  std::array<Estimate, 2> g;   ///< m² P mixed = (n²u - u1)/(u² - t²).
};

/// Makes ground parts of the moments. It uses u² mixed = t² mixed + (u + te)/P and
/// u sum = te - mixed.
template <Scope kScope>
class PartsOfMoments {
 public:
  HWY_INLINE PartsOfMoments(const SeriesLink& link, const Moments& zero, const Moments& one)
      : link_(link),
        zero_(zero),
        one_(one),
        per_m2_(2.0 / link.m2),
        kappa2_(link.n2 * link.per_p) {}

  HWY_INLINE Estimate operator()(sommerfeld::Integrand integrand) const {
    using enum sommerfeld::Integrand;
    const Estimate &te1 = zero_.te[1], &g1 = zero_.g[1];
    if (kScope == Scope::kBroadside ||
        (kScope == Scope::kWhole && integrand == kHorizontalDipoleEphi))
      return per_m2_ * (te1 - link_.per_p * one_.g[1]);
    if (integrand == kVerticalDipoleEz)
      return (per_m2_ * kappa2_) * (kappa2_ * g1 + link_.m2 * zero_.one[2] + te1);
    if (integrand == kHorizontalCurrent) return per_m2_ * te1;
    if (integrand == kHorizontalCharge) return (per_m2_ * link_.per_p) * g1;
    if (kScope == Scope::kUpright || integrand == kVerticalCurrent) return (per_m2_ * kappa2_) * g1;
    return per_m2_ * rest_of_field(integrand);
  }

 private:
  /// m² L[u sum].
  HWY_INLINE Estimate sum(const Moments& of) const { return of.te[0] - link_.per_p * of.g[0]; }

  /// m² L[u^(k + 1) tm_loss].
  HWY_INLINE Estimate tm_loss(const Moments& of, int k) const {
    return (link_.m2 * link_.per_p) * of.one[k + 1] - kappa2_ * (of.te[k] - link_.per_p * of.g[k]);
  }

  /// Times m²/2.
  HWY_INLINE Estimate rest_of_field(sommerfeld::Integrand integrand) const {
    using enum sommerfeld::Integrand;
    switch (integrand) {
      case kVerticalDipoleErho:
        return -1 * tm_loss(one_, 0);
      case kVerticalDipoleHphi:
        return kappa2_ * one_.g[1];
      case kHorizontalLoopHz:
        return zero_.te[1] + zero_.te[3];
      case kHorizontalLoopHrho:
        return one_.te[2];
      case kHorizontalLoopEphi:
        return one_.te[1];
      case kHorizontalDipoleErho:
        return link_.per_p * one_.g[1] - tm_loss(zero_, 1);
      case kHorizontalDipoleHrho:
        return sum(one_) - zero_.te[2];
      case kHorizontalDipoleHphi:
        return -1 * (sum(one_) + tm_loss(zero_, 0));
      case kVerticalLoopHrho:
        return one_.g[1] - one_.te[1] + zero_.te[3] - link_.m2 * zero_.one[2];
      default:
        return kappa2_ * zero_.g[1] - one_.g[1] + one_.te[1];
    }
  }

  const SeriesLink& link_;
  const Moments &zero_, &one_;
  Complex per_m2_;  ///< With the factor 2 of a ground part.
  Complex kappa2_;  ///< At the pole.
};

struct BothMoments {
  Moments zero, one;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
