#include "engine/quantity/numeral.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <string>

#include "engine/error.h"
#include "engine/limits.h"
#include "engine/text/names.h"
#include "engine/text/text.h"
#include "kernels/core/constants.h"

namespace groundsweep {
namespace {

constexpr std::size_t kNoDecimalMark = std::string_view::npos;

bool skip_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

/// Returns whether the sign was a minus, which word processors turn into a longer dash.
bool skip_sign(std::string_view& text) {
  if (skip_prefix(text, "+")) return false;
  return skip_prefix(text, "-") || skip_prefix(text, "\u2212") || skip_prefix(text, "\u2013");
}

bool skip_infinity(std::string_view& text) {
  for (const std::string_view word : {"infinity", "infinite", "inf", "∞"}) {
    if (lower_case(text.substr(0, word.size())) == word) {
      text.remove_prefix(word.size());
      return true;
    }
  }
  return false;
}

std::size_t leading_digits(std::string_view text) {
  return static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), is_digit) -
                                  text.begin());
}

/// The length of a space or apostrophe that sets off a group of three digits, or 0.
std::size_t group_gap_length(std::string_view text) {
  const std::size_t length = text[0] == '\'' ? 1 : text.starts_with("’") ? 3 : blank_length(text);
  if (length == 0 || text[0] == '\t' || text[0] == '\n') return 0;
  return leading_digits(text.substr(length)) == 3 ? length : 0;
}

/// Digits alone, or one to three of them and then groups of three.
bool is_well_grouped(std::string_view whole) {
  const std::size_t first = leading_digits(whole);
  if (first == whole.size()) return true;
  if (first == 0 || first > 3 || whole[0] == '0') return false;
  whole.remove_prefix(first);
  while (!whole.empty()) {
    const std::size_t gap = whole[0] == '.' || whole[0] == ',' ? 1 : group_gap_length(whole);
    if (gap == 0 || leading_digits(whole.substr(gap)) != 3) return false;
    whole.remove_prefix(gap + 3);
  }
  return true;
}

}  // namespace

Numeral::Numeral(std::string_view text) : text_(text), rest_(text) {
  negative_ = skip_sign(rest_);
  scan_mantissa();
  if (digits_ > 0) {
    scan_exponent();
  } else if (mantissa_.empty()) {
    infinite_ = skip_infinity(rest_);
  }
}

void Numeral::scan_mantissa() {
  std::size_t end = 0;
  while (end < rest_.size()) {
    std::size_t length = 1;
    if (is_digit(rest_[end])) {
      ++digits_;
    } else if (rest_[end] == '.') {
      ++points_;
    } else if (rest_[end] == ',') {
      ++commas_;
    } else {
      length = digits_ > 0 ? group_gap_length(rest_.substr(end)) : 0;
      if (length == 0) break;
    }
    end += length;
  }
  mantissa_ = rest_.substr(0, end);
  rest_.remove_prefix(end);
}

void Numeral::scan_exponent() {
  // Far beyond any double, and far from overflowing an int.
  constexpr int kHugeExponent = 100'000;
  std::string_view text = rest_;
  if (!skip_prefix(text, "e") && !skip_prefix(text, "E")) return;
  const bool negative = skip_sign(text);
  const std::size_t length = leading_digits(text);
  if (length == 0) return;  // "esu" and "emu" start like an exponent.
  for (const char digit : text.substr(0, length)) {
    exponent_ = std::min(10 * exponent_ + (digit - '0'), kHugeExponent);
  }
  if (negative) exponent_ = -exponent_;
  has_exponent_ = true;
  rest_ = text.substr(length);
}

bool Numeral::could_be_thousands() const {
  return points_ + commas_ == 1 && mantissa_.size() == digits_ + 1 && !has_exponent_ &&
         is_well_grouped(mantissa_);
}

/// The last separator is the decimal mark, unless it is one of several of its kind.
std::size_t Numeral::decimal_position() const {
  const std::size_t last = mantissa_.find_last_of(".,");
  if (last == std::string_view::npos) return kNoDecimalMark;
  return (mantissa_[last] == '.' ? points_ : commas_) == 1 ? last : kNoDecimalMark;
}

DecimalMark Numeral::mark_shown() const {
  const std::size_t position = decimal_position();
  if (digits_ == 0 || position == kNoDecimalMark || could_be_thousands()) {
    return DecimalMark::kUnknown;
  }
  return mantissa_[position] == '.' ? DecimalMark::kPoint : DecimalMark::kComma;
}

void Numeral::reject_as_ambiguous() const {
  const std::size_t position = decimal_position();
  const std::string_view before = mantissa_.substr(0, position);
  const std::string_view after = mantissa_.substr(position + 1);
  throw InputError(fmt::format(
      "{0} is ambiguous: the {1} may mark thousands or decimals; write {2}{3} or {2}.{3}0",
      in_quotes(text_), commas_ == 1 ? "comma" : "point", before, after));
}

double Numeral::value(DecimalMark mark, int exponent) const {
  if (infinite_) return negative_ ? -kernels::kInfinity : kernels::kInfinity;
  if (digits_ > kMaxDigits) {
    throw InputError(fmt::format("{} has more than {} digits", in_quotes(text_), kMaxDigits));
  }
  const DecimalMark own = commas_ == 1 ? DecimalMark::kComma : DecimalMark::kPoint;
  if (mark != own && could_be_thousands()) reject_as_ambiguous();

  const std::size_t position = decimal_position();
  const std::string_view whole = mantissa_.substr(0, position);
  const std::string_view fraction =
      position == kNoDecimalMark ? std::string_view() : mantissa_.substr(position + 1);
  const bool mixed_groups = position == kNoDecimalMark && points_ > 0 && commas_ > 0;
  const bool bare_comma = mantissa_.ends_with(',');
  if (digits_ == 0 || mixed_groups || bare_comma || !is_well_grouped(whole) ||
      leading_digits(fraction) != fraction.size()) {
    throw InputError(fmt::format("{} is not a number", in_quotes(text_)));
  }

  std::array<char, kMaxDigits + 16> plain;
  char* end = std::copy_if(mantissa_.begin(), mantissa_.end(), plain.data(), is_digit);
  *end++ = 'e';
  const int power = exponent_ + exponent - static_cast<int>(fraction.size());
  end = std::to_chars(end, plain.data() + plain.size(), power).ptr;
  double result = 0;
  if (std::from_chars(plain.data(), end, result).ec != std::errc()) {
    throw InputError(fmt::format("{} is too {} to compute with", in_quotes(text_),
                                 power > 0 ? "large" : "small"));
  }
  return negative_ && result != 0 ? -result : result;
}

}  // namespace groundsweep
