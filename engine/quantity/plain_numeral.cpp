#include <array>
#include <cfloat>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <limits>

#include "engine/limits.h"
#include "engine/quantity/numeral.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

constexpr double kNotPlain = std::numeric_limits<double>::quiet_NaN();

constexpr std::array<double, 23> kExactPowersOfTen{1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                   1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                   1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/// Digits and a power of ten that are both exact as doubles are rounded once by one product or
/// quotient (Clinger 1990).
double short_decimal_value(std::string_view text, char mark, int exponent) {
  if (text.size() > DBL_DIG) return kNotPlain;
  std::int64_t digits = 0;
  bool after_mark = false;
  for (const char c : text) {
    if (is_digit(c)) {
      digits = 10 * digits + (c - '0');
      if (after_mark) --exponent;
    } else if (c == mark && !after_mark) {
      after_mark = true;
    } else {
      return kNotPlain;
    }
  }
  const auto power = static_cast<std::size_t>(exponent < 0 ? -exponent : exponent);
  if (power >= kExactPowersOfTen.size()) return kNotPlain;
  const auto whole = static_cast<double>(digits);
  return exponent < 0 ? whole / kExactPowersOfTen[power] : whole * kExactPowersOfTen[power];
}

}  // namespace

double plain_numeral_value(std::string_view text, DecimalMark mark, int exponent) {
  if (text.empty() || !is_digit(text.front()) || !is_digit(text.back())) return kNotPlain;
  if (mark == DecimalMark::kUnknown || text.size() > kMaxDigits) return kNotPlain;
  const bool point = mark == DecimalMark::kPoint;
  double value = short_decimal_value(text, point ? '.' : ',', exponent);
  if (!std::isnan(value) || !point || exponent != 0) return value;
  const char* end = text.data() + text.size();
  const std::from_chars_result parsed = std::from_chars(text.data(), end, value);
  if (parsed.ec != std::errc() || parsed.ptr != end) return kNotPlain;
  return value;
}

}  // namespace groundsweep
