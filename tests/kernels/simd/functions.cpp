#include "tests/kernels/simd/functions.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tests/kernels/simd/functions.cpp"
#include <hwy/foreach_target.h>

#include "kernels/core/simd/lanes-inl.h"
#include "kernels/core/special/airy-inl.h"
#include "kernels/core/special/bessel-inl.h"
#include "kernels/core/special/faddeeva-inl.h"
#include "kernels/core/special/real_bessel-inl.h"
#include "kernels/core/special/sine_integral-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

Complex value_of(Function function, const Complex& z) {
  switch (function) {
    case Function::kRealExp:
      return Complex(exp(z.re));
    case Function::kRealLog:
      return Complex(log(z.re));
    case Function::kArg:
      return Complex(arg(z));
    case Function::kExpi:
      return expi(z.re);
    case Function::kOneMinusDelay:
      return one_minus_delay(z.re);
    case Function::kReciprocal:
      return 1.0 / z;
    case Function::kSqrt:
      return sqrt(z);
    case Function::kExp:
      return exp(z);
    case Function::kLog:
      return log(z);
    case Function::kFaddeeva:
      // The product needs only Im z ≥ 0. The rest of the table follows by DLMF 7.4.3.
      return select(z.im < 0.0, 2.0 * exp(-square(z)) - erfcx(times_i(z)), erfcx(times_minus_i(z)));
    case Function::kAttenuation:
      return attenuation_function(z);
    case Function::kBesselJ0:
      return bessel_j_series(square(z), 10 + 2 * max_of_lanes(abs(z))).zero;
    case Function::kBesselJ1OverZ:
      return bessel_j_series(square(z), 10 + 2 * max_of_lanes(abs(z))).one;
    case Function::kScaledHankel0:
      return scaled_hankel(z).zero;
    case Function::kScaledHankel1:
      return scaled_hankel(z).one;
    case Function::kScaledAiry:
    case Function::kScaledAirySlope: {
      const Airy ai = airy(z);
      const Complex rest = select(norm(ai.root) == 0.0, airy_exponent(sqrt(z)), Complex(0.0));
      return (function == Function::kScaledAiry ? ai.value : ai.slope) * exp(rest);
    }
    case Function::kRootAndHalfInverse:
      return {root_and_inverse(z.re).value, root_and_inverse(z.re).half_inverse};
    case Function::kCinAndSi:
      return entire_integrals(z.re);
    case Function::kScaledExponentialIntegral:
      return scaled_exponential_integral(z.re);
    case Function::kRealJ0:
      return Complex(bessel_j0(z.re));
    case Function::kRealJ1OverX:
      return Complex(bessel_j1_over_x(z.re));
  }
  return Complex(kNaN);
}

const char* target_name() { return hwy::TargetName(HWY_TARGET); }

void apply_in_place(Function function, Sink column, std::size_t size) {
  for_each_vector(size, [&](const Lanes& lanes) {
    lanes.write(column, value_of(function, lanes.read(column)));
  });
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(apply_in_place);
HWY_EXPORT(target_name);

std::string_view dispatched_target() { return HWY_DYNAMIC_DISPATCH(target_name)(); }

Numbers apply_function(Function function, const Numbers& arguments) {
  std::vector<double> re, im;
  for (const auto& z : arguments) {
    re.push_back(z.real());
    im.push_back(z.imag());
  }
  HWY_DYNAMIC_DISPATCH(apply_in_place)(function, {re.data(), im.data()}, re.size());
  Numbers values;
  for (std::size_t i = 0; i < re.size(); ++i) values.emplace_back(re[i], im[i]);
  return values;
}

}  // namespace groundsweep::kernels
#endif
