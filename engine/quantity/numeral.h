// Numbers as people write them: "1.5e3", "1,5", "1 500 000", "−2", "inf".
#pragma once

#include <cstdint>
#include <string_view>

namespace groundsweep {

/// What is known of a text's decimal mark. It matters only to numbers like "1,500" and "1.500",
/// which are read if their separator is known to be the decimal mark, and otherwise refused.
enum class DecimalMark : std::uint8_t { kPoint, kComma, kUnknown };

/// The value of nearly every cell, found quickly: a text that is an unsigned number with at most a
/// decimal mark and an exponent, and leaves no doubt. Any other text gives NaN, and needs a
/// Numeral.
double plain_numeral_value(std::string_view text, DecimalMark mark, int exponent);

/// The number at the start of a text.
class Numeral {
 public:
  /// `text` must be trimmed, and outlive the numeral.
  explicit Numeral(std::string_view text);

  bool found() const { return infinite_ || digits_ > 0; }

  /// What follows the number.
  std::string_view rest() const { return rest_; }

  /// The decimal mark, if this number leaves no doubt about it.
  DecimalMark mark_shown() const;

  /// The number times 10^exponent, rounded once, so that "1.1 kHz" is exactly 1100. Never a
  /// negative zero. Throws InputError if it is malformed, ambiguous or beyond a double.
  double value(DecimalMark mark, int exponent) const;

 private:
  void scan_mantissa();
  void scan_exponent();
  bool could_be_thousands() const;
  std::size_t decimal_position() const;
  [[noreturn]] void reject_as_ambiguous() const;

  std::string_view text_;
  std::string_view mantissa_;
  std::string_view rest_;
  std::size_t digits_ = 0;
  std::size_t points_ = 0;
  std::size_t commas_ = 0;
  int exponent_ = 0;
  bool has_exponent_ = false;
  bool negative_ = false;
  bool infinite_ = false;
};

}  // namespace groundsweep
