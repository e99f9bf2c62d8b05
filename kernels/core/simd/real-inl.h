// Real: a vector of doubles that reads like a double. Highway compiles each -inl.h header once for
// every SIMD target, which is what their toggling include guards are for.

#if defined(GROUNDSWEEP_SIMD_REAL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SIMD_REAL_INL_H
#undef GROUNDSWEEP_SIMD_REAL_INL_H
#else
#define GROUNDSWEEP_SIMD_REAL_INL_H
#endif

#include <hwy/highway.h>

#include <cstddef>
#include <cstdint>
#include <limits>

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::ScalableTag<double>;
using Register = hn::Vec<Tag>;

inline constexpr std::size_t kRegisterLanes = hn::MaxLanes(Tag());
inline constexpr std::size_t kLanes = 2 * kRegisterLanes;

/// Two registers, because the kernels are long chains of roots, quotients and polynomials, and one
/// chain alone leaves most of the processor waiting.
struct Real {
  Register low, high;

  Real() = default;
  HWY_INLINE Real(double value) : low(hn::Set(Tag(), value)), high(low) {}
  HWY_INLINE Real(Register first, Register second) : low(first), high(second) {}
};

/// The result of a comparison, for each lane of a Real.
struct Mask {
  hn::Mask<Tag> low, high;
};

#define GROUNDSWEEP_UNARY(Result, name, Argument, Operation) \
  HWY_INLINE Result name(const Argument& a) {                \
    return {hn::Operation(a.low), hn::Operation(a.high)};    \
  }
#define GROUNDSWEEP_BINARY(Result, name, Argument, Operation)            \
  HWY_INLINE Result name(const Argument& a, const Argument& b) {         \
    return {hn::Operation(a.low, b.low), hn::Operation(a.high, b.high)}; \
  }

GROUNDSWEEP_UNARY(Real, operator-, Real, Neg)
GROUNDSWEEP_UNARY(Real, abs, Real, Abs)
GROUNDSWEEP_UNARY(Real, round, Real, Round)
GROUNDSWEEP_UNARY(Real, floor, Real, Floor)
GROUNDSWEEP_UNARY(Mask, is_nan, Real, IsNaN)
GROUNDSWEEP_UNARY(Mask, operator!, Mask, Not)
GROUNDSWEEP_BINARY(Real, operator+, Real, Add)
GROUNDSWEEP_BINARY(Real, operator-, Real, Sub)
GROUNDSWEEP_BINARY(Real, operator*, Real, Mul)
GROUNDSWEEP_BINARY(Real, operator/, Real, Div)
// Which argument min and max return when one is NaN depends on the target.
GROUNDSWEEP_BINARY(Real, min, Real, Min)
GROUNDSWEEP_BINARY(Real, max, Real, Max)
GROUNDSWEEP_BINARY(Real, copysign, Real, CopySign)
GROUNDSWEEP_BINARY(Mask, operator==, Real, Eq)
GROUNDSWEEP_BINARY(Mask, operator<, Real, Lt)
GROUNDSWEEP_BINARY(Mask, operator<=, Real, Le)
GROUNDSWEEP_BINARY(Mask, operator>, Real, Gt)
GROUNDSWEEP_BINARY(Mask, operator>=, Real, Ge)
GROUNDSWEEP_BINARY(Mask, operator&, Mask, And)
GROUNDSWEEP_BINARY(Mask, operator|, Mask, Or)

#undef GROUNDSWEEP_UNARY
#undef GROUNDSWEEP_BINARY

HWY_INLINE Real& operator+=(Real& a, const Real& b) { return a = a + b; }
HWY_INLINE Real& operator-=(Real& a, const Real& b) { return a = a - b; }
HWY_INLINE Real& operator*=(Real& a, const Real& b) { return a = a * b; }

/// Within 0.6 of the last place, and exact for a perfect square.
HWY_INLINE Real sqrt(const Real& x) {
#if HWY_TARGET == HWY_AVX3
  // The divider takes a register in two halves, so Newton's method on the multipliers is faster.
  const Real estimate{Register{_mm512_rsqrt14_pd(x.low.raw)},
                      Register{_mm512_rsqrt14_pd(x.high.raw)}};
  Real root = x * estimate, half_inverse = 0.5 * estimate;
  const Real residual = 0.5 - root * half_inverse;
  root += root * residual;
  half_inverse += half_inverse * residual;
  root += half_inverse * (x - root * root);
  const __m512i keep_zero_and_infinity = _mm512_set1_epi64(0x100100);
  return {Register{_mm512_fixupimm_pd(root.low.raw, x.low.raw, keep_zero_and_infinity, 0)},
          Register{_mm512_fixupimm_pd(root.high.raw, x.high.raw, keep_zero_and_infinity, 0)}};
#else
  return {hn::Sqrt(x.low), hn::Sqrt(x.high)};
#endif
}

HWY_INLINE Real square(const Real& a) { return a * a; }

HWY_INLINE Real select(const Mask& mask, const Real& yes, const Real& no) {
  return {hn::IfThenElse(mask.low, yes.low, no.low), hn::IfThenElse(mask.high, yes.high, no.high)};
}

HWY_INLINE Mask every_lane(bool value) {
  const auto mask = hn::FirstN(Tag(), value ? kRegisterLanes : 0);
  return {mask, mask};
}

HWY_INLINE bool any(const Mask& mask) { return !hn::AllFalse(Tag(), hn::Or(mask.low, mask.high)); }
HWY_INLINE bool all(const Mask& mask) { return hn::AllTrue(Tag(), hn::And(mask.low, mask.high)); }

/// Bit i is lane i.
HWY_INLINE std::uint32_t lane_bits(const Mask& mask) {
  std::uint8_t low[8] = {}, high[8] = {};
  hn::StoreMaskBits(Tag(), mask.low, low);
  hn::StoreMaskBits(Tag(), mask.high, high);
  return low[0] | std::uint32_t{high[0]} << kRegisterLanes;
}

HWY_INLINE Real load(const double* values) {
  return {hn::LoadU(Tag(), values), hn::LoadU(Tag(), values + kRegisterLanes)};
}

HWY_INLINE void store(const Real& a, double* values) {
  hn::StoreU(a.low, Tag(), values);
  hn::StoreU(a.high, Tag(), values + kRegisterLanes);
}

/// values[places[i]] in lane i.
HWY_INLINE Real gather(const double* values, const std::int64_t* places) {
  const hn::RebindToSigned<Tag> integers;
  return {hn::GatherIndex(Tag(), values, hn::LoadU(integers, places)),
          hn::GatherIndex(Tag(), values, hn::LoadU(integers, places + kRegisterLanes))};
}

/// 0, 1, 2 and so on.
HWY_INLINE Real lane_numbers() { return {hn::Iota(Tag(), 0), hn::Iota(Tag(), kRegisterLanes)}; }

HWY_INLINE double sum_of_lanes(const Real& a) {
  return hn::GetLane(hn::SumOfLanes(Tag(), hn::Add(a.low, a.high)));
}

/// NaN lanes do not count, so a point without a value cannot cut short the series of its
/// neighbours.
HWY_INLINE double max_of_lanes(const Real& a) {
  const Real numbers = select(is_nan(a), -std::numeric_limits<double>::infinity(), a);
  return hn::GetLane(hn::MaxOfLanes(Tag(), hn::Max(numbers.low, numbers.high)));
}

HWY_INLINE double first_lane(const Real& a) { return hn::GetLane(a.low); }

using Integers = hn::RebindToUnsigned<Tag>;
using Bits = hn::Vec<Integers>;

template <class Operation>
HWY_INLINE Real with_bits(const Real& x, const Operation& operation) {
  return {hn::BitCast(Tag(), operation(hn::BitCast(Integers(), x.low))),
          hn::BitCast(Tag(), operation(hn::BitCast(Integers(), x.high)))};
}

/// The sum of coefficients[j] x^j.
template <class Coefficients>
HWY_INLINE Real polynomial(const Real& x, const Coefficients& coefficients) {
  Real sum = coefficients[coefficients.size() - 1];
  for (std::size_t j = coefficients.size() - 1; j-- > 0;) sum = sum * x + coefficients[j];
  return sum;
}

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
