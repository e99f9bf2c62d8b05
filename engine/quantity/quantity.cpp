#include "engine/quantity/quantity.h"

#include <fmt/format.h>

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <optional>

#include "engine/error.h"
#include "engine/quantity/idioms.h"
#include "engine/text/names.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

/// A range as two comparisons, which NaN fails.
struct Bounds {
  double least;
  double most;
  bool whole;

  explicit Bounds(const Input& input)
      : least(std::max(input.range.min, -DBL_MAX)),
        most(std::min(input.range.max, DBL_MAX)),
        whole(input.dimension == Dimension::kCount) {
    if (input.range.infinity_allowed) most = kernels::kInfinity;
    if (input.range.min_excluded) {
      least = least == 0 ? DBL_TRUE_MIN : std::nextafter(least, kernels::kInfinity);
    }
  }

  bool hold(double value) const {
    return value >= least && value <= most && (!whole || value == std::floor(value));
  }
};

[[noreturn]] void reject_number(double value, std::string_view shown, const Input& input) {
  if (std::isnan(value)) throw InputError("NaN is not a value; give a number");
  const Range& range = input.range;
  std::string_view fault = "is out of range";
  if (value < 0 && range.min >= 0) {
    fault = "is negative";
  } else if (std::isinf(value)) {
    throw InputError(fmt::format("{} is infinite; give a finite number", shown));
  } else if (input.dimension == Dimension::kCount && value != std::floor(value)) {
    fault = "is not a whole number";
  }
  std::string message = fmt::format("{} {}; it must be {}", shown, fault, describe_range(input));
  if (value < 0 && !range.if_negative.empty())
    message += fmt::format(", since {}", range.if_negative);
  throw InputError(message);
}

/// Takes the 4 out of what follows the number in "3λ/4" or "3/4 λ". 1 if there is no such divisor.
double take_divisor(std::string_view& rest, DecimalMark mark) {
  const std::size_t slash = rest.find('/');
  if (slash == std::string_view::npos) return 1;
  const std::string_view before = trim(rest.substr(0, slash));
  const Numeral divisor(trim(rest.substr(slash + 1)));
  // Without a unit, "1/2" may as well be a date.
  if (!divisor.found() || before.empty() == trim(divisor.rest()).empty()) return 1;
  const double value = divisor.value(mark, 0);
  if (!(value > 0 && std::isfinite(value))) return 1;
  rest = before.empty() ? trim(divisor.rest()) : before;
  return value;
}

/// The metres of the inches in what follows the number in 66'6" or 66 ft 6 in, which leaves the
/// feet's unit. 0 if it is not of that form.
double take_inches(std::string_view& rest, DecimalMark mark) {
  const std::size_t digit = rest.find_first_of("0123456789");
  if (digit == std::string_view::npos) return 0;
  std::string_view feet = trim(rest.substr(0, digit));
  if (feet.ends_with('-')) feet = trim(feet.substr(0, feet.size() - 1));
  if (!is_unit(feet, Dimension::kLength) ||
      find_unit(feet, Dimension::kLength, rest).symbol != "ft")
    return 0;
  const Numeral inches(rest.substr(digit));
  const std::string_view unit = trim(inches.rest());
  const Unit& inch = *unit_with_symbol("in");
  const bool in_inches =
      unit.empty() || unit == "''" ||
      (is_unit(unit, Dimension::kLength) && &find_unit(unit, Dimension::kLength, rest) == &inch);
  if (!in_inches) return 0;
  rest = feet;
  return inches.value(mark, 0) * inch.factor;
}

/// `number(n)` is the number times 10^n, so that a prefix is applied before any rounding.
template <class Number>
double in_wanted_unit(const Number& number, const Unit& unit, const Unit* wanted) {
  if (unit.in_wavelengths()) return number(0);
  if (!unit.is_level() && wanted == nullptr) return number(unit.exponent) * unit.factor;
  if (!unit.is_level() && !wanted->is_level() && wanted->factor == 1) {
    return number(unit.exponent - wanted->exponent) * unit.factor;
  }
  double value = number(0);
  convert_units({&value, 1}, unit, wanted != nullptr ? *wanted : Unit{});
  return value;
}

}  // namespace

Quantity parse_quantity(std::string_view text, Dimension dimension, const NumberStyle& style,
                        const Unit* wanted) {
  if (style.unit == nullptr ||
      (style.unit->factor == 1 && !style.unit->is_level() && wanted == nullptr)) {
    const int exponent = style.unit == nullptr ? 0 : style.unit->exponent;
    const double value = plain_numeral_value(text, style.mark, exponent);
    if (!std::isnan(value)) {
      return {value, style.unit != nullptr && style.unit->in_wavelengths(), style.unit};
    }
  }
  text = trim(text);
  if (text.empty()) throw InputError("the value is missing");
  const Numeral numeral(text);
  std::string_view spelling = trim(numeral.rest());
  const bool may_have_inches = dimension == Dimension::kLength && numeral.found() &&
                               (wanted == nullptr || wanted->symbol == "m");
  const double inches = may_have_inches ? take_inches(spelling, style.mark) : 0;
  const std::size_t undivided = spelling.size();
  const double divisor = dimension == Dimension::kLength ? take_divisor(spelling, style.mark) : 1;
  const bool unit_alone = undivided == text.size() && spelling.size() < undivided;  // λ/4
  if (!(numeral.found() || unit_alone) || (!spelling.empty() && is_digit(spelling[0]))) {
    throw InputError(fmt::format("{} is not a number", in_quotes(text)));
  }
  const auto number = [&](int exponent) {
    return (unit_alone ? std::pow(10.0, exponent) : numeral.value(style.mark, exponent)) / divisor;
  };
  if (spelling == base_unit(dimension) && dimension == Dimension::kMoment) spelling = {};
  const Unit* unit = spelling.empty() ? style.unit : &find_unit(spelling, dimension, text);
  double value = unit == nullptr ? number(0) : in_wanted_unit(number, *unit, wanted);
  if (inches > 0) value += std::copysign(inches, value);
  if (std::isnan(value)) {
    throw InputError(fmt::format("{} is negative, and so has no level", in_quotes(text)));
  }
  if (value == kernels::kInfinity && !std::isinf(number(0))) {
    throw InputError(fmt::format("{} is too large to compute with", in_quotes(text)));
  }
  return {value == 0 ? 0 : value, unit != nullptr && unit->in_wavelengths(), unit,
          text.find(',') != std::string_view::npos};
}

Quantity parse_number(std::string_view text, const Input& input, const NumberStyle& style) {
  const Unit* wanted = input.own_units.empty() ? nullptr : unit_with_symbol(input.own_units);
  std::optional<Quantity> idiomatic;
  if (input.idiom != Idiom::kNone) idiomatic = parse_idiom(text, input, style);
  const Quantity quantity =
      idiomatic ? *idiomatic : parse_quantity(text, input.dimension, style, wanted);
  if (quantity.in_wavelengths && !input.why_not_wavelengths.empty())
    throw InputError(fmt::format("{}: {}", in_quotes(text), input.why_not_wavelengths));
  if (!Bounds(input).hold(quantity.value)) {
    reject_number(quantity.value, in_quotes(trim(text)), input);
  }
  return quantity;
}

bool takes_unit(const Input& input, std::string_view spelling) {
  const std::optional<Dimension> second = second_dimension(input);
  return is_unit(spelling, input.dimension) || (second && is_unit(spelling, *second));
}

const Unit& unit_for(const Input& input, std::string_view spelling) {
  const std::optional<Dimension> second = second_dimension(input);
  return find_unit(spelling, second && is_unit(spelling, *second) ? *second : input.dimension,
                   spelling);
}

void check_number(double value, const Input& input) {
  if (!Bounds(input).hold(value)) reject_number(value, fmt::format("\"{}\"", value), input);
}

std::size_t first_out_of_range(std::span<const double> values, const Input& input) {
  const Bounds bounds(input);
  const auto bad = std::find_if_not(values.begin(), values.end(),
                                    [bounds](double value) { return bounds.hold(value); });
  return static_cast<std::size_t>(bad - values.begin());
}

std::string describe_range(const Input& input) {
  const Range& range = input.range;
  const bool has_min = std::isfinite(range.min);
  const bool has_max = std::isfinite(range.max);
  if (!has_min && !has_max) return range.infinity_allowed ? "any number" : "any finite number";
  std::string text;
  if (has_min && has_max && !range.min_excluded) {
    text = fmt::format("from {} to {}", range.min, range.max);
  } else {
    if (has_min) text = fmt::format("{} {}", range.min_excluded ? "above" : "at least", range.min);
    if (has_max) text += fmt::format("{}at most {}", has_min ? " and " : "", range.max);
  }
  const std::string_view unit = units_of(input);
  if (unit != "1") text += fmt::format(" {}", unit);
  return range.infinity_allowed ? text + ", or inf" : text;
}

}  // namespace groundsweep
