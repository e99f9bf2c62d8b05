// The far rule. With the pole taken out, g = n²/(u - t) - h and h = 1/(u1 + u1(t)). What is left
// depends on u² alone, and is a binomial series in ε/M, where ε = u² + s² vanishes on the reflected
// ray and M = m² + s². The series is asymptotic, and its least term is about exp(-|Λ|), for the
// lateral exponent Λ. It lacks the lateral wave.

#if defined(GROUNDSWEEP_SERIES_FAR_RULE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SERIES_FAR_RULE_INL_H
#undef GROUNDSWEEP_SERIES_FAR_RULE_INL_H
#else
#define GROUNDSWEEP_SERIES_FAR_RULE_INL_H
#endif

#include "kernels/waves/sommerfeld/series/pole-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

inline constexpr int kMostFarTerms = 32;

/// The moments of ε^j, by Bessel's equations integrated by parts.
class RayMoments {
 public:
  HWY_INLINE explicit RayMoments(const SeriesLink& link)
      : a(1.0),
        c{link.r, 1.0},
        b(link.s * c),
        r_(link.r),
        s_(link.s),
        s2_(square(s_)),
        c2_(square(link.rho * r_)) {}

  /// From j to j + 1, but for `d`, which stays one behind.
  HWY_INLINE void advance(int j) {
    const Real twice_jr = (2.0 * j) * r_, odd_r = twice_jr + r_, even_r = odd_r + r_;
    const Real jc = twice_jr * c2_, js = twice_jr * s2_;
    const Complex alpha = even_r * b + jc * b_below, beta = odd_r * c - js * c_below;
    const Complex a_next = s_ * alpha - c2_ * beta;
    d = alpha + s_ * (beta - a);
    const Complex gamma = (even_r + r_) * a_next + (odd_r * c2_ - even_r * s2_) * a -
                          (js * c2_) * a_below + (s_ * c2_) * delta;
    a_below = a, b_below = b, c_below = c;
    a = a_next;
    delta = even_r * d;
    c = gamma + s_ * delta;
    b = s_ * gamma - c2_ * delta;
  }

  Complex a, c, b;  ///< L0[ε^j], R L1[ε^j] and L0[u ε^j].
  Complex d;        ///< R L1[u ε^j].
  Complex a_below{0.0}, b_below{0.0}, c_below{0.0}, delta{0.0};

 private:
  Real r_, s_, s2_, c2_;
};

/// The binomial series of u1/(i√M) and of h, for one family of moments. That of h is a synthetic
/// division by ε - ε(t), which needs no quotient by that small number.
struct BinomialSums {
  Complex root, shifted, h, carried;

  HWY_INLINE BinomialSums() : root(0.0), shifted(0.0), h(0.0), carried(0.0) {}

  /// `power` is M^-j, or zero in a lane that has stopped. `next` is the moment of ε^(j + 1), and
  /// `shifted` gets that of u² ε^j.
  HWY_INLINE void add(const Complex& power, const Complex& moment, const Complex& next,
                      const Real& s2, double binomial, const Complex& pole_ratio) {
    const Complex term = power * moment;
    root += term * binomial;
    shifted += (power * next - s2 * term) * binomial;
    h += carried * binomial;
    carried = mul_add(pole_ratio, carried, term);
  }
};

/// `fade` bounds what the lateral wave adds as it fades in, which no term shows. It is relative to
/// a horizontal dipole's ground part.
template <Scope kScope>
HWY_INLINE BothMoments far_moments(const SeriesLink& link, const PoleMoments& pole,
                                   const Real& fade, bool only_upright_field) {
  const Complex &n2 = link.n2, &m2 = link.m2, &per_root_p = link.per_root_p, &per_p = link.per_p;
  const Real &r = link.r, &s = link.s;
  const Real s2 = square(s);
  const Complex big_m = m2 + s2, kappa2 = n2 * per_p;
  const Root m_size = root_and_inverse(norm(big_m));
  const Root half = root_and_inverse(0.5 * (m_size.value + big_m.re));
  const Real per_size = 2.0 * m_size.half_inverse, per_size2 = square(per_size);
  const Complex root{half.value, big_m.im * half.half_inverse}, u1 = times_i(root);
  const Complex per_m = conj(big_m) * per_size2, pole_ratio = (s2 - per_p) * per_m;
  const std::array<Estimate, 5> zero = moments_of_powers<0>(link), one = moments_of_powers<1>(link);

  // A term is small enough beside the leading value of the part that it goes into.
  RayMoments moments(link);
  Complex leading = zero[2].value - u1 * moments.b;
  Real share = kScope == Scope::kWhole ? 0.03 * link.upright_pattern() : Real(0.7);
  if (kScope == Scope::kBroadside) leading -= kappa2 * pole.one.value;
  if (kScope == Scope::kUpright && only_upright_field) {
    leading += m2 * zero[2].value + n2 * kappa2 * pole.zero.value;
    share = 0.7 * min(4.0 * link.upright_pattern(), 1.0);
  }
  const Real safety = 2.0 * m_size.value * (1.0 + square(per_size2));
  const Real floor2 = square(link.aim * share) * norm(leading);
  // The even moments go into L0[u - u1], whose leading value is u1.
  const Real even_weight = norm(leading) * per_size, per_side2 = square(rough_inverse(1.0 + r));

  BinomialSums a, b, c, d;
  Complex power(1.0), ratio_power(1.0), partial(0.0);
  Real odd2 = 0.0, even2 = 0.0, terms = 0.0, size2 = safety, before = kInfinity, latest = kInfinity;
  Mask active = every_lane(true);
  double binomial = 1;
  for (int j = 0; j < kMostFarTerms && any(active); ++j) {
    moments.advance(j);
    const Complex weight = select(active, power, Complex(0.0));
    a.add(weight, moments.a_below, moments.a, s2, binomial, pole_ratio);
    b.add(weight, moments.b_below, moments.b, s2, binomial, pole_ratio);
    c.add(weight, moments.c_below, moments.c, s2, binomial, pole_ratio);
    d.add(weight, moments.d, Complex(kNaN), s2, binomial, pole_ratio);  // No one needs its shift.
    partial += ratio_power * binomial;
    ratio_power *= pole_ratio;
    power *= per_m;
    size2 *= per_size2;
    binomial *= (j - 0.5) * kExponentialSeries.ratio[j];

    // One moment may vanish by chance, but not together with its partner.
    const Real scale2 = size2 * (binomial * binomial);
    const Real odd = (norm(moments.b) + norm(moments.delta)) * scale2;
    const Real even = (norm(moments.a) + norm(moments.c) * per_side2) * scale2;
    const Real next = kScope == Scope::kWhole ? odd + even * even_weight : odd;
    odd2 = select(active, odd, odd2);
    even2 = select(active, even, even2);
    terms = select(active, j + 1.0, terms);
    active = active & (next > floor2) & (next < before);
    before = j < 1 ? Real(kInfinity) : latest;
    latest = next;
  }

  // The rest of the binomial series in pole_ratio is known, since the whole is u1(t)/u1. Where that
  // difference would be mostly rounding, its first term is enough.
  const Real power2 = norm(ratio_power);
  const Complex rest = (n2 * per_root_p * conj(root) * per_size - partial) * conj(ratio_power);
  const Complex tail =
      select(power2 * norm(pole_ratio) > 1e-28, rest / max(power2, 1e-300), Complex(binomial));

  const Real root_size = rough_abs(root), m_squared = rough_abs(m2);
  const Real rounding = 10 * kUnitRounding * (1.0 + rough_root(power2)) * (root_size + per_size);
  const Real odd_error = rough_root(odd2) + rounding * s * (1.0 + r) + 0.5 * fade * m_squared;
  const Real even_error = rough_root(even2) + rounding + 0.5 * fade * rough_root(m_squared);
  // What u², and the change from L0 to L1, do to the first term that was left out.
  const Real steepness = (2.0 * terms + 3.0) * r;
  const Real by_u2 = s2 + steepness * (1.0 + steepness),
             by_side = r * (1.0 + steepness) * (1.0 + s);

  const auto finish = [&](const std::array<Estimate, 5>& powers, const Estimate& of_pole,
                          const BinomialSums& even, const BinomialSums& odd, const Real& unit,
                          const Real& side) {
    const Complex scale = u1 * unit, h_scale = scale * per_m;
    const Real even_bound = even_error * side, odd_bound = odd_error * side;
    const auto h = [&](const BinomialSums& sums, const Real& bound) {
      return Estimate{h_scale * mul_add(tail, sums.carried, sums.h), bound * min(per_size, 1.0)};
    };
    const Complex n2_per_t = times_i(n2 * (n2 + 1.0) * per_root_p);
    return Moments{
        powers,
        {powers[1] - Estimate{scale * even.root, even_bound},
         powers[2] - Estimate{scale * odd.root, odd_bound},
         powers[3] - Estimate{scale * even.shifted, even_bound * by_u2},
         powers[4] - Estimate{scale * odd.shifted, odd_bound * by_u2}},
        {n2_per_t * (of_pole - powers[0]) - h(even, even_bound), n2 * of_pole - h(odd, odd_bound)}};
  };
  return {finish(zero, pole.zero, a, b, 1.0, 1.0), finish(one, pole.one, c, d, r, by_side)};
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
