#include "engine/fit/misfit.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/error.h"

namespace groundsweep {
namespace {

/// A meter errs in proportion to a field or a power, so those are fitted in decibels.
double decibels_per_decade_of(const OutputColumn& column) {
  if (column.part == Part::kAbs && column.units == "1") return 20;
  const Unit* unit = unit_with_symbol(column.units);
  if (unit == nullptr || unit->is_level() || column.part == Part::kRe || column.part == Part::kIm)
    return 0;
  switch (unit->dimension) {
    case Dimension::kPower:
      return 10;
    case Dimension::kField:
    case Dimension::kMagneticField:
    case Dimension::kVoltage:
    case Dimension::kCurrent:
      return 20;
    default:
      return 0;
  }
}

}  // namespace

Misfit::Misfit(const PointInputs& inputs, std::size_t readings, const ReadingPlace& place_of)
    : model_(inputs.request().model()),
      readings_(readings),
      unknowns_(unknowns_of(inputs, readings)) {
  for (std::size_t input = 0; input < inputs.size(); ++input) {
    for (const PointInput& array : inputs.arrays(input)) {
      if (array.given.parameter->kind != Parameter::Kind::kTarget) {
        known_.push_back(array);
        continue;
      }
      measured_ = {array.values.data(), array.values.size() == 1};
      column_ = find_column(model_, array.given.parameter->name);
      written_unit_ = array.given.written_unit;
    }
  }
  choose_scale(place_of);
}

void Misfit::choose_scale(const ReadingPlace& place_of) {
  decibels_per_decade_ = decibels_per_decade_of(column_);
  double largest = 0;
  for (std::size_t i = 0; i < readings_; ++i) {
    largest = std::max(largest, std::abs(measured_[i]));
    if (!is_logarithmic() || measured_[i] > 0) continue;
    throw InputError(
        fmt::format("{}: {} is fitted in decibels, so a reading must be over 0; leave this one out",
                    place_of(i), column_.name));
  }
  // What a relative change of 1 comes to.
  double size = largest > 0 ? largest : 1;
  if (residual_units() == "dB") size = 20 / std::numbers::ln10;
  if (column_.part == Part::kPhase) size = 1 / kernels::kRadiansPerDegree;
  resolution_ = size * std::max(column_.output->own_tolerance, 10 * kernels::kDefaultTolerance);
  far_off_ = 1e3 * size;
}

std::string_view Misfit::residual_units() const {
  return is_logarithmic() || column_.units.starts_with("dB") ? std::string_view("dB")
                                                             : column_.units;
}

double Misfit::residual(std::size_t i, double value) const {
  if (is_logarithmic()) return decibels_per_decade_ * std::log10(measured_[i] / value);
  const double difference = measured_[i] - value;
  return column_.part == Part::kPhase ? std::remainder(difference, 360) : difference;
}

Label Misfit::path_at(const Label& given, const Places& trial) const {
  Label path = given;
  auto& sections = std::get<PathDefinition>(path.meaning);
  for (std::size_t u = 0; u < unknowns_.size(); ++u) {
    const std::size_t first = unknowns_[u].first_section;
    for (std::size_t j = first; j < first + unknowns_[u].sections; ++j) {
      sections[j].ground.base.conductivity = unknowns_[u].value_at(trial[u]);
      sections[j].twin = j > first ? std::optional(first) : std::nullopt;
    }
  }
  return path;
}

Misfit::Points Misfit::points_of(std::span<const PointInput> known, std::size_t count,
                                 std::span<const Places> trials) const {
  Points points;
  const auto add = [&](const GivenInput& given, bool is_uniform, const auto& value_at) {
    std::vector<double>& column = points.columns.emplace_back();
    for (std::size_t point = 0; point < (is_uniform ? 1 : trials.size() * count); ++point)
      column.push_back(value_at(point / count, point % count));
    points.inputs.push_back({given, column});
  };
  const bool fits_path = std::ranges::any_of(unknowns_, &Unknown::sections);
  for (const PointInput& input : known) {
    GivenInput given = input.given;
    if (fits_path && given.parameter->kind == Parameter::Kind::kPath) {
      for (const Places& trial : trials) points.paths.push_back(path_at(given.labels[0], trial));
      given.labels = points.paths;
      add(given, trials.size() == 1,
          [](std::size_t trial, std::size_t) { return static_cast<double>(trial); });
    } else {
      add(given, input.values.size() == 1,
          [&](std::size_t, std::size_t i) { return input.values[i]; });
    }
  }
  for (std::size_t u = 0; u < unknowns_.size(); ++u) {
    if (unknowns_[u].sections > 0) continue;
    std::vector<double> values;
    for (const Places& trial : trials) values.push_back(unknowns_[u].value_at(trial[u]));
    add({.parameter = unknowns_[u].search.unknown, .is_found = true}, trials.size() == 1,
        [&](std::size_t trial, std::size_t) { return values[trial]; });
  }
  return points;
}

Prediction Misfit::evaluate(const Points& points, std::size_t count, Notes* notes) const {
  Prediction found{std::vector<double>(count), std::vector<std::uint8_t>(count)};
  const PointOutput output{column_.name, found.values.data()};
  evaluate_points(model_, points.inputs, {&output, 1}, found.status, on_arena_threads, notes);
  return found;
}

std::vector<double> Misfit::residuals(std::span<const Places> trials) {
  std::vector<double> all =
      evaluate(points_of(known_, readings_, trials), trials.size() * readings_, nullptr).values;
  for (std::size_t point = 0; point < all.size(); ++point) {
    all[point] = residual(point % readings_, all[point]);
    if (!std::isfinite(all[point])) all[point] = far_off_;
  }
  evaluations_ += trials.size();
  return all;
}

double Misfit::seconds_of(const Places& trial) const {
  const PointOutput output{column_.name};
  return cost_of_points(model_, points_of(known_, readings_, {&trial, 1}).inputs, {&output, 1},
                        readings_);
}

Prediction Misfit::predict(const Places& trial, Notes* notes) {
  ++evaluations_;
  return evaluate(points_of(known_, readings_, {&trial, 1}), readings_, notes);
}

Prediction Misfit::predict_along(const Places& trial, std::size_t reading, const Parameter& input,
                                 std::span<const double> values) const {
  std::vector<PointInput> known{{{&input}, values}};
  for (const auto& [given, own] : known_) {
    if (given.parameter != &input)
      known.push_back({given, own.subspan(own.size() == 1 ? 0 : reading, 1)});
  }
  return evaluate(points_of(known, values.size(), {&trial, 1}), values.size(), nullptr);
}

}  // namespace groundsweep
