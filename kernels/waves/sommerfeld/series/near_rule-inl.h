// The near rule: the plane waves as a sum of spherical ones, integrated term by term. It always
// converges, but its terms grow to about exp(reach) times their sum, with reach ≈ |n|R.
//
// Each integral over u diverges, but is analytic in the order ν, with simple poles at the whole
// numbers l. The sum of the finite parts is exact, so everything is carried to first order in ν -
// l.

#if defined(GROUNDSWEEP_SERIES_NEAR_RULE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SERIES_NEAR_RULE_INL_H
#undef GROUNDSWEEP_SERIES_NEAR_RULE_INL_H
#else
#define GROUNDSWEEP_SERIES_NEAR_RULE_INL_H
#endif

#include <array>
#include <numbers>

#include "kernels/waves/sommerfeld/series/moments-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

inline constexpr int kMostNearOrders = 100;

/// A real function of the order, and its derivative there.
template <class Number>
struct Sloped {
  Number value, slope;
};
using Weight = Sloped<Real>;

HWY_INLINE Weight operator+(const Weight& a, const Weight& b) {
  return {a.value + b.value, a.slope + b.slope};
}
HWY_INLINE Weight operator-(const Weight& a, const Weight& b) {
  return {a.value - b.value, a.slope - b.slope};
}
template <class Number>
HWY_INLINE Weight operator*(const Real& a, const Sloped<Number>& b) {
  return {a * b.value, a * b.slope};
}
template <class Number>
HWY_INLINE Weight operator*(const Sloped<Number>& a, const Weight& b) {
  return {a.value * b.value, a.value * b.slope + a.slope * b.value};
}

/// A complex function of the order, with a pole there.
struct Singular {
  Complex residue, finite;
};

/// a b + c, where only the value of a weight matters beside a function that has no pole.
template <class Number>
HWY_INLINE Complex mul_add(const Sloped<Number>& a, const Complex& b, const Complex& c) {
  return a.value * b + c;
}
HWY_INLINE Singular mul_add(const Weight& a, const Singular& b, const Singular& c) {
  return {a.value * b.residue + c.residue, a.value * b.finite + (a.slope * b.residue + c.finite)};
}
HWY_INLINE Singular mul_add(const Complex& a, const Singular& b, const Singular& c) {
  return {mul_add(a, b.residue, c.residue), mul_add(a, b.finite, c.finite)};
}
template <class Number>
HWY_INLINE Complex times(const Sloped<Number>& a, const Complex& b) {
  return a.value * b;
}
template <class Number>
HWY_INLINE Singular times(const Sloped<Number>& a, const Singular& b) {
  return {a.value * b.residue, a.value * b.finite + a.slope * b.residue};
}
HWY_INLINE Singular operator-(const Singular& a) { return {-a.residue, -a.finite}; }

/// Adds the finite part of a b.
HWY_INLINE void add_product(Complex& sum, const Weight& a, const Complex& b) { sum += a.value * b; }
HWY_INLINE void add_product(Complex& sum, const Weight& a, const Singular& b) {
  sum = a.value * b.finite + (a.slope * b.residue + sum);
}

/// The rational functions of the order ν that the recurrences take.
struct OrderConstants {
  Sloped<double> bessel;   ///< 1/((2ν + 1)(2ν + 3)).
  Sloped<double> neumann;  ///< The ratio of two terms of Neumann's sum, over R².
  Sloped<double> next;     ///< 1/(ν + 1).
  Sloped<double> side;     ///< 1/(2ν + 3).
  Sloped<double> beta;     ///< ν²/(4ν² - 1).
  Sloped<double> z_of_y, z_of_z;
};

inline constexpr auto kOrderConstants = [] {
  std::array<OrderConstants, kMostNearOrders + 3> all{};
  for (std::size_t order = 0; order < all.size(); ++order) {
    const auto l = static_cast<double>(order);
    const double bessel = 1 / ((2 * l + 1) * (2 * l + 3)), next = 1 / (l + 1),
                 side = 1 / (2 * l + 3);
    const double neumann = bessel * (l + 1) / (l + 2), per_d = 1 / (4 * l * l - 1);
    const double first = (l + 1) / (l + 4), first_slope = 3 / ((l + 4) * (l + 4));
    const double second = l * (l - 3) * per_d, second_slope = (2 * l - 3 - 8 * l * second) * per_d;
    all[order] = {.bessel = {bessel, -bessel * bessel * (8 * l + 8)},
                  .neumann = {neumann, neumann * (2 * next - bessel * (8 * l + 8))},
                  .next = {next, -next * next},
                  .side = {side, -2 * side * side},
                  .beta = {l * l * per_d, -2 * l * per_d * per_d},
                  .z_of_y = {first, first_slope},
                  .z_of_z = {first * second, first_slope * second + first * second_slope}};
  }
  return all;
}();

using Weights = std::array<Weight, kMostNearOrders + 3>;

/// The real factors of each order up to `last`, which is odd, with the sign (-1)^l.
template <Scope kScope>
class SphericalWaves {
 public:
  HWY_INLINE SphericalWaves(const SeriesLink& link, int last) {
    const Real range2 = square(link.range);
    fill_bessel_functions(range2, last);
    apply_legendre_functions(link, last);
    if constexpr (kScope == Scope::kWhole) {
      shift(zero, zero_once, range2, last);
      shift(zero_once, zero_twice, range2, last);
      shift(one, one_once, range2, last);
    }
  }

  Weight scale;                             ///< They are all too large by this.
  Weights zero, one;                        ///< For L0 and for L1.
  Weights zero_once, zero_twice, one_once;  ///< For an integrand with v or v² more.

 private:
  /// Miller's recurrence for 0F1(; ν + 3/2; -R²/4), with Neumann's sum for its scale.
  HWY_INLINE void fill_bessel_functions(const Real& range2, int last) {
    Weight odd{0.0, 0.0}, even{1.0, 0.0};
    zero[last + 1] = scale = even;
    for (int l = last + 1; l > 0; l -= 2) {
      zero[l - 1] = odd = even - range2 * (kOrderConstants[l].bessel * odd);
      zero[l - 2] = even = odd - range2 * (kOrderConstants[l - 1].bessel * even);
      scale = even + range2 * (kOrderConstants[l - 2].neumann * scale);
    }
  }

  /// τ is P_ν(-s)/Γ(ν + 1) but for the phase of its slope, and σ comes of its derivative in ρ.
  HWY_INLINE void apply_legendre_functions(const SeriesLink& link, int last) {
    const Real r2 = square(link.r), minus_s = -link.s;
    Weight tau{1.0, 0.0}, below{0.0, -1.0}, sigma{0.0, -1.0 / (1.0 + link.s)};
    // Only the integrals with a pole need their weight's slope.
    const auto keep = [](Weight& place, const Weight& weight, bool with_slope) {
      place.value = weight.value;
      if (with_slope) place.slope = weight.slope;
    };
    const auto apply = [&](int l, bool with_slope) {
      const OrderConstants& order = kOrderConstants[l];
      if constexpr (kScope != Scope::kUpright) {
        keep(one[l], (order.side * zero[l + 1]) * tau + r2 * (zero[l] * sigma), with_slope);
        sigma = order.next * (minus_s * sigma + below);
      }
      keep(zero[l], zero[l] * tau, with_slope);
      const double next2 = order.next.value * order.next.value;
      const Real lead = minus_s * ((2 * l + 1) * next2),
                 value = lead * tau.value - next2 * below.value;
      const Real slope = lead * tau.slope + (minus_s * (2 * next2) * tau.value -
                                             next2 * below.slope - (2 * order.next.value) * value);
      below = tau;
      tau = {value, slope};
    };
    for (int l = 0; l < last; l += 2) {
      apply(l, kScope == Scope::kWhole);
      apply(l + 1, true);
    }
  }

  /// By v π(ν) = π(ν + 1) - β π(ν - 1).
  HWY_INLINE static void shift(const Weights& from, Weights& to, const Real& range2, int last) {
    to[0] = -range2 * (kOrderConstants[1].beta * from[1]);
    for (int l = 1; l < last; ++l)
      to[l] = from[l - 1] - range2 * (kOrderConstants[l + 1].beta * from[l + 1]);
    to[last] = from[last - 1];
  }
};

/// The integrals of one order for R²u u1 and u g, and of the order below for R u1 and g/R. Those of
/// an even order have no pole, and never meet those of an odd one.
template <class Number>
struct OrderIntegrals {
  Number y, a, z, b;

  /// Makes y and a those of the order l + 1, from z and b of the order l.
  HWY_INLINE void raise_lower(const Real& range2, int l) {
    const Weight beta = range2 * kOrderConstants[l].beta;
    y = mul_add(beta, y, z);
    a = mul_add(beta, a, b);
  }

  /// Makes z and b those of the order l + 1, from y and a of the order l.
  HWY_INLINE void raise_upper(const Real& range2, const Complex& mu2, const Complex& pole2, int l) {
    const OrderConstants& order = kOrderConstants[l];
    z = mul_add(mu2, times(order.z_of_y, y), times(range2 * order.z_of_z, z));
    b = mul_add(pole2, a, mul_add(range2 * order.beta, b, -y));
  }
};

/// The sums for v^k R u1, and for v^k g/R. Under L1 the last of the former is not needed.
struct NearSums {
  std::array<Complex, 4> root;
  std::array<Complex, 2> g;
};

template <Scope kScope>
struct BothNearSums {
  NearSums zero{}, one{};

  /// Adds z and b of the order l, and y and a of the order below.
  template <class Number>
  HWY_INLINE void add(const SphericalWaves<kScope>& waves, const OrderIntegrals<Number>& of,
                      int l) {
    add_product(zero.root[1], waves.zero[l], of.z);
    if constexpr (kScope != Scope::kBroadside) add_product(zero.g[1], waves.zero[l], of.b);
    if constexpr (kScope != Scope::kUpright) add_product(one.g[1], waves.one[l], of.b);
    if constexpr (kScope == Scope::kWhole) {
      add_product(zero.root[2], waves.zero_once[l], of.z);
      add_product(zero.root[3], waves.zero_twice[l], of.z);
      add_product(one.root[1], waves.one[l], of.z);
      add_product(one.root[2], waves.one_once[l], of.z);
      if (l == 0) return;
      add_product(zero.root[0], waves.zero[l - 1], of.y);
      add_product(zero.g[0], waves.zero[l - 1], of.a);
      add_product(one.root[0], waves.one[l - 1], of.y);
      add_product(one.g[0], waves.one[l - 1], of.a);
    }
  }
};

/// Sums the orders 0 to `last`, which is odd and at least 3.
template <Scope kScope>
HWY_INLINE BothMoments near_moments(const SeriesLink& link, int last) {
  const Complex &n = link.n, &n2 = link.n2, &m2 = link.m2;
  const Complex &per_root_p = link.per_root_p, &per_p = link.per_p;
  const Real &range = link.range, &r = link.r, &s = link.s;
  const SphericalWaves<kScope> waves(link, last);
  const Real range2 = square(range), per_scale = 1.0 / waves.scale.value;
  const Complex mu2 = m2 * range2, pole2 = per_p * -range2;

  // The slope of the waves' scale acts as a change in the first logarithm.
  const Complex log1 = log(times_i((1.0 + n) * (0.25 * (range + link.z)))) +
                       (std::numbers::egamma - waves.scale.slope * per_scale);
  const Complex log2 = log(2.0 * n * per_p), log3 = log(1.0 + (n - 1.0) * per_root_p);
  const Complex y0 = mu2 * (0.5 * log1 - 0.25) + (0.5 * range2) * (n - 1.0);
  const Complex a0 = -(m2 * log1 + n2 * log2);
  const Complex y1 = times_i((n * n2 - 1.0) * (range * range2 * (1 / 3.0)));
  const Complex z0 = y1 - times_i(mu2 * (0.5 * range));
  const Complex b0 = times_i((n - 1.0 - n2 * per_root_p * (2.0 * log3 - log2)) * range);
  const Complex z1_residue = 0.125 * square(mu2);

  BothNearSums<kScope> sums, last_even, last_odd;
  OrderIntegrals<Complex> even{y1, b0 - times_i(m2 * range), z0, b0};
  sums.add(waves, even, 0);
  Real bulk = 0.0;
  for (int l = 2;; l += 2) {
    even.raise_upper(range2, mu2, pole2, l - 1);
    bulk += square(waves.zero[l].value) * norm(even.z);
    sums.add(waves, even, l);
    if (l + 1 == last) break;
    even.raise_lower(range2, l);
  }
  last_even.add(waves, even, last - 1);

  OrderIntegrals<Singular> odd{
      {0.5 * mu2, y0},
      {-m2, a0},
      {z1_residue, 0.25 * (mu2 * y0 + times_i(z0 * (3.0 * range))) + 0.75 * z1_residue},
      {-(pole2 * m2) - 0.5 * mu2, pole2 * a0 - y0}};
  for (int l = 1;; l += 2) {
    sums.add(waves, odd, l);
    if (l == last) break;
    odd.raise_lower(range2, l);
    odd.raise_upper(range2, mu2, pole2, l + 1);
  }
  last_odd.add(waves, odd, last);
  // β vanishes at the order 0, but the order -1 has a double pole there.
  sums.zero.root[3] -= times_i(z1_residue * (range * waves.zero[0].value));

  // The tail is bounded by the last two terms and their ratio. The rounding follows the root sum
  // square of one series' terms, with measured factors, and each power of u is worth about |n|.
  const Real index = rough_abs(n), index2 = square(index), r2 = square(r);
  const Real ratio = range * index * kOrderConstants[last].next.value;
  const Real rounding = kUnitRounding * (35.0 + 100.0 * square(square(s))) *
                        (r2 * rough_root(bulk) * abs(per_scale) + index2);
  const Complex phase = expi(range) * per_scale;
  const auto finish = [&](NearSums BothNearSums<kScope>::*order, const Real& side,
                          const std::array<Estimate, 5>& powers) {
    const auto moment = [&](const auto& pick, const Real& unit, const Real& worth) {
      const Real tail =
          rough_abs(pick(last_odd.*order)) + ratio * rough_abs(pick(last_even.*order));
      return Estimate{pick(sums.*order) * phase * unit,
                      tail * ratio * abs(per_scale) * unit + rounding * side * worth};
    };
    const auto root = [&](int k, const Real& unit, const Real& worth) {
      return moment([k](const NearSums& of) { return of.root[k]; }, unit, worth);
    };
    const auto g = [&](int k, const Real& unit, const Real& worth) {
      return moment([k](const NearSums& of) { return of.g[k]; }, unit, worth);
    };
    const Real per_index = rough_inverse(index), per_index2 = 2.0 * square(per_index);
    const Real lower = min(4.0 * range, per_index);
    // The sums leave out the terms of u1 = u - m²/2u - m⁴/8u³ - … that grow, and the like of g.
    const Complex half_m2 = 0.5 * m2;
    return Moments{powers,
                   {-1 * root(0, r, lower), half_m2 * powers[0] - root(1, r2, 1.0),
                    half_m2 * powers[1] - root(2, r2 * r, index),
                    half_m2 * (powers[2] + (0.25 * m2) * powers[0]) - root(3, square(r2), index2)},
                   {g(0, range, lower * per_index2), m2 * powers[0] + g(1, 1.0, per_index2)}};
  };
  const Real side = index2 * (s + 3.0 * rough_inverse(3.0 + range * index));
  return {finish(&BothNearSums<kScope>::zero, 1.0, moments_of_powers<0>(link)),
          finish(&BothNearSums<kScope>::one, side, moments_of_powers<1>(link))};
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
