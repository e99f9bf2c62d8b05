#include "engine/input/quantity/quantity.h"

#include <fmt/format.h>

#include <algorithm>
#include <cfloat>
#include <cmath>

#include "engine/catalogue/names.h"
#include "engine/error.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

/// A range as two comparisons, which NaN fails.
struct Bounds {
  double least;
  double most;
  bool whole;

  explicit Bounds(const Parameter& parameter)
      : least(std::max(parameter.range.min, -DBL_MAX)),
        most(std::min(parameter.range.max, DBL_MAX)),
        whole(parameter.dimension == Dimension::kCount) {
    if (parameter.range.infinity_allowed) most = kernels::kInfinity;
    if (parameter.range.min_excluded) {
      least = least == 0 ? DBL_TRUE_MIN : std::nextafter(least, kernels::kInfinity);
    }
  }

  bool hold(double value) const {
    return value >= least && value <= most && (!whole || value == std::floor(value));
  }
};

[[noreturn]] void reject_number(double value, std::string_view shown, const Parameter& parameter) {
  if (std::isnan(value)) throw InputError("NaN is not a value; give a number");
  const Range& range = parameter.range;
  std::string_view fault = "is out of range";
  if (value < 0 && range.min >= 0) {
    fault = "is negative";
  } else if (std::isinf(value)) {
    throw InputError(fmt::format("{} is infinite; give a finite number", shown));
  } else if (parameter.dimension == Dimension::kCount && value != std::floor(value)) {
    fault = "is not a whole number";
  }
  throw InputError(fmt::format("{} {}; it must be {}", shown, fault, describe_range(parameter)));
}

}  // namespace

Quantity parse_quantity(std::string_view text, Dimension dimension, const NumberStyle& style) {
  if (style.unit == nullptr || style.unit->factor == 1) {
    const int exponent = style.unit == nullptr ? 0 : style.unit->exponent;
    const double value = plain_numeral_value(text, style.mark, exponent);
    if (!std::isnan(value)) return {value, style.unit != nullptr && style.unit->in_wavelengths()};
  }
  text = trim(text);
  if (text.empty()) throw InputError("the value is missing");
  const Numeral numeral(text);
  const std::string_view spelling = trim(numeral.rest());
  if (!numeral.found() || (!spelling.empty() && is_digit(spelling[0]))) {
    throw InputError(fmt::format("{} is not a number", in_quotes(text)));
  }
  const Unit* unit = spelling.empty() ? style.unit : &find_unit(spelling, dimension, text);
  if (unit == nullptr) return {numeral.value(style.mark, 0)};
  const double number = numeral.value(style.mark, unit->exponent);
  const double value = number * unit->factor;
  if (std::isinf(value) && !std::isinf(number)) {
    throw InputError(fmt::format("{} is too large to compute with", in_quotes(text)));
  }
  return {value, unit->in_wavelengths()};
}

Quantity parse_number(std::string_view text, const Parameter& parameter, const NumberStyle& style) {
  const Quantity quantity = parse_quantity(text, parameter.dimension, style);
  if (quantity.in_wavelengths && parameter.name == "wavelength") {
    throw InputError(fmt::format("{} measures the wavelength by itself; use m", in_quotes(text)));
  }
  if (!Bounds(parameter).hold(quantity.value)) {
    reject_number(quantity.value, in_quotes(trim(text)), parameter);
  }
  return quantity;
}

void check_number(double value, const Parameter& parameter) {
  if (!Bounds(parameter).hold(value)) reject_number(value, fmt::format("\"{}\"", value), parameter);
}

std::size_t first_out_of_range(std::span<const double> values, const Parameter& parameter) {
  const Bounds bounds(parameter);
  const auto bad = std::find_if_not(values.begin(), values.end(),
                                    [bounds](double value) { return bounds.hold(value); });
  return static_cast<std::size_t>(bad - values.begin());
}

std::string describe_range(const Parameter& parameter) {
  const Range& range = parameter.range;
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
  const std::string_view unit = base_unit(parameter.dimension);
  if (unit != "1") text += fmt::format(" {}", unit);
  return range.infinity_allowed ? text + ", or inf" : text;
}

}  // namespace groundsweep
