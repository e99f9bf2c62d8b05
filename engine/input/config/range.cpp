#include "engine/input/config/range.h"

#include <fmt/format.h>

#include <algorithm>
#include <cfloat>
#include <cmath>

#include "engine/input/series.h"
#include "engine/limits.h"
#include "engine/quantity/doubts.h"

namespace groundsweep {
namespace {

/// The decimal of twelve digits that `value` is but for rounding, such as 0.3 for 3 × 0.1, or else
/// the value. `size` is that of the terms that made it.
double round_decimal(double value, double size) {
  // Powers of ten up to 1e22 are exact, so that the division below is rounded once.
  const double places = 11 - std::floor(std::log10(size));
  if (!(places >= 0 && places <= 22)) return value;
  const double scale = std::pow(10.0, places);
  const double rounded = std::round(value * scale) / scale;
  if (std::abs(rounded - value) > 2 * DBL_EPSILON * size) return value;
  return rounded == 0 ? 0 : rounded;
}

[[noreturn]] void reject_long_axis(const Entry& entry, double points) {
  entry.fail(
      fmt::format("{} points are too many; the limit for an axis is {}", points, kMaxAxisLength));
}

std::size_t points_by_step(const Entry& entry, double step, const AxisRange& range) {
  if (range.spacing == Spacing::kLog) entry.fail("a log axis takes \"points\", not \"step\"");
  if (step == 0) entry.fail("the step is zero");
  if (step < 0 && range.to > range.from) entry.fail("the step is negative, but the range rises");
  const double steps = std::abs((range.to - range.from) / step);
  const double whole = std::round(steps);
  if (whole >= kMaxAxisLength) reject_long_axis(entry, whole + 1);
  // Decimal steps are not exact in binary.
  constexpr double kStepTolerance = 1e-6;
  if (std::abs(steps - whole) > kStepTolerance || (whole == 0 && steps > 0)) {
    entry.fail(fmt::format(
        "a range includes both ends, but these are {:.9g} steps apart; change \"to\" or \"step\", "
        "or use points = {}",
        steps, std::ceil(steps) + 1));
  }
  return static_cast<std::size_t>(whole) + 1;
}

std::size_t points_by_count(const Entry& entry, const AxisRange& range) {
  const double points = entry.whole_number(0, kernels::kInfinity);
  if (points == 0) entry.fail("the axis is empty; it needs at least one point");
  if (points > kMaxAxisLength) reject_long_axis(entry, points);
  if (points == 1 && range.from != range.to) {
    entry.fail("a range includes both ends, so it needs at least 2 points; list a single value");
  }
  return static_cast<std::size_t>(points);
}

TomlNode table_of(const RangeText& text, int line) {
  constexpr std::string_view kUsualPoints = "50";
  TomlNode table;
  table.children = {TomlNode::of("from", text.from), TomlNode::of("to", text.to),
                    TomlNode::of("points", text.points.empty() ? kUsualPoints : text.points)};
  if (!text.spacing.empty()) table.children.push_back(TomlNode::of("spacing", text.spacing));
  table.line = line;
  for (TomlNode& child : table.children) child.line = line;
  return table;
}

/// Ends such as "0 dBm" and "30 dBm" call for equal steps in decibels.
bool has_ends_in_decibels(std::span<const Quantity> ends, const Parameter& parameter) {
  const auto is_level = [](const Quantity& end) { return end.unit && end.unit->is_level(); };
  return std::ranges::all_of(ends, is_level) && !parameter.units().starts_with("dB");
}

}  // namespace

Quantity read_noted_number(const Entry& entry, const Parameter& parameter, Notes& notes) {
  const Quantity quantity = entry.number(parameter);
  note_bare_frequency(quantity, parameter, notes);
  if (entry.is_text() && entry.line() == 0) note_comma(entry.text(), quantity, parameter, notes);
  return quantity;
}

double AxisUnit::add(const Entry& entry, Quantity quantity) {
  if (quantity.value == 0) {
    relative_zero_ = relative_zero_ || quantity.in_wavelengths;
    return 0;
  }
  (quantity.in_wavelengths ? relative_ : absolute_) = true;
  if (relative_ && absolute_) {
    entry.fail("one axis cannot mix wavelengths with other units, or with bare numbers (metres)");
  }
  return quantity.value;
}

AxisRange read_range(const Entry& entry, const Parameter& parameter, Notes& notes) {
  if (entry.is_text()) {
    const std::string& text = entry.text();
    const auto parts = entry.check([&] { return split_range(text); });
    if (!parts)
      entry.fail("an axis is a [list] or a { range }; a single value belongs under [fixed]");
    const TomlNode table = table_of(*parts, entry.line());
    return read_range(entry.holding(table), parameter, notes);
  }
  Parameter any_number = parameter;
  any_number.range = kAnyFinite;
  entry.allow_only({"from", "to", "points", "step", "spacing"});
  AxisRange range;
  if (const auto spacing = entry.find("spacing")) {
    if (spacing->choice({"linear", "log"}, "spacing") == 1) range.spacing = Spacing::kLog;
  }
  AxisUnit unit;
  std::vector<Quantity> ends;
  const auto read_end = [&](std::string_view key) {
    const Entry end = entry.require(key);
    const bool log = range.spacing == Spacing::kLog;
    if (log && end.number(any_number).value <= 0) {
      end.fail("a log axis cannot reach zero or go below it; use ends above zero");
    }
    const double value = unit.add(end, ends.emplace_back(read_noted_number(end, parameter, notes)));
    if (std::isinf(value)) end.fail("a range needs finite ends; list the values instead");
    return value;
  };
  range.from = read_end("from");
  range.to = read_end("to");
  note_unit_not_shared(ends, parameter, notes);
  if (!entry.find("spacing") && has_ends_in_decibels(ends, parameter))
    range.spacing = Spacing::kLog;

  const auto points = entry.find("points");
  const auto step = entry.find("step");
  if (points && step) step->fail(R"(give "points" or "step", not both)");
  if (!points && !step) entry.fail(R"(the key "points" or "step" is missing)");
  if (points) {
    range.points = points_by_count(*points, range);
  } else {
    const Quantity size = step->number(any_number);
    const Unit* own = unit_with_symbol(parameter.units());
    if (size.unit != nullptr && size.unit != own && (size.unit->is_level() || own->is_level())) {
      step->fail("a step cannot be in this unit; give \"points\" instead");
    }
    range.points = points_by_step(*step, unit.add(*step, size), range);
  }
  range.in_wavelengths = unit.in_wavelengths();
  range.written_unit = ends.back().unit;
  return range;
}

std::vector<double> range_values(const AxisRange& range) {
  const bool log = range.spacing == Spacing::kLog;
  const long double from = range.from;
  const long double span = log ? std::log(range.to / from) : range.to - from;
  const double size = std::max(std::abs(range.from), std::abs(range.to));
  std::vector<double> values(range.points, range.from);
  for (std::size_t i = 1; i + 1 < range.points; ++i) {
    const long double along =
        span * static_cast<long double>(i) / static_cast<long double>(range.points - 1);
    const auto value = static_cast<double>(log ? from * std::exp(along) : from + along);
    values[i] = round_decimal(value, log ? value : size);
  }
  values.back() = range.to;
  return values;
}

TomlNode range_node(std::string_view key, const AxisRange& range) {
  TomlNode node = TomlNode::table(key);
  node.children = {quantity_node("from", {range.from, range.in_wavelengths}),
                   quantity_node("to", {range.to, range.in_wavelengths}),
                   TomlNode::of("points", static_cast<double>(range.points)),
                   TomlNode::of("spacing", range.spacing == Spacing::kLog ? "log" : "linear")};
  return node;
}

}  // namespace groundsweep
