// The vector functions, callable on one number at a time through Highway's dispatch.
#pragma once

#include <complex>
#include <cstdint>
#include <string_view>
#include <vector>

namespace groundsweep::kernels {

enum class Function : std::uint8_t {
  kRealExp,
  kRealLog,
  kArg,
  kExpi,
  kOneMinusDelay,
  kReciprocal,
  kSqrt,
  kExp,
  kLog,
  kFaddeeva,
  kAttenuation,
  kBesselJ0,
  kBesselJ1OverZ,
  kScaledHankel0,
  kScaledHankel1,
  kScaledAiry,       ///< Times exp(⅔z^1.5).
  kScaledAirySlope,  ///< The same.
  kRootAndHalfInverse,
  kCinAndSi,
  kScaledExponentialIntegral,
  kRealJ0,
  kRealJ1OverX,
};

using Numbers = std::vector<std::complex<double>>;

/// Functions of a real argument take the real parts.
Numbers apply_function(Function function, const Numbers& arguments);

/// Highway's name for the target whose code runs.
std::string_view dispatched_target();

}  // namespace groundsweep::kernels
