#include "engine/input/points/point_inputs.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/input/place.h"
#include "engine/input/spellings.h"

namespace groundsweep {

PointInputs::PointInputs(const Model& model) : model_(model), given_(model) {}

std::size_t PointInputs::add(std::string_view name) {
  const Parameter& parameter = given_.add(name);
  inputs_.push_back({.parameter = &parameter, .labels = label_names(parameter, model_)});
  return inputs_.size() - 1;
}

void PointInputs::set_text(std::string_view name, std::string_view text) {
  const std::size_t input = add(name);
  at_place([&] { return parameter(input).name; }, [&] { append(input, text); });
}

void PointInputs::set_numbers(std::string_view name, std::span<const double> numbers) {
  Values& values = inputs_[add(name)];
  const Parameter& wanted = *values.parameter;
  if (wanted.is_label()) {
    throw InputError(fmt::format("{}: takes a name, not a number; use {}", wanted.name,
                                 join_names(values.labels)));
  }
  const std::size_t bad = first_out_of_range(numbers, wanted);
  if (bad < numbers.size()) {
    at_place(
        [&] {
          return numbers.size() == 1 ? std::string(wanted.name)
                                     : fmt::format("{}[{}]", wanted.name, bad);
        },
        [&] { check_number(numbers[bad], wanted); });
  }
  values.borrowed = numbers;
}

void PointInputs::set_texts(std::string_view name, std::span<const std::string> texts) {
  const std::size_t input = add(name);
  for (std::size_t i = 0; i < texts.size(); ++i) {
    at_place([&] { return fmt::format("{}[{}]", parameter(input).name, i); },
             [&] { append(input, texts[i]); });
  }
}

std::size_t PointInputs::add_column(std::string_view name) {
  const std::size_t input = add(name);
  inputs_[input].is_column = true;
  return input;
}

void PointInputs::append(std::size_t input, std::string_view text, const NumberStyle& style) {
  Values& values = inputs_[input];
  if (!values.parameter->is_label()) {
    const Quantity quantity = parse_number(text, *values.parameter, style);
    values.owned.push_back(quantity.value);
    values.in_wavelengths.push_back(quantity.in_wavelengths ? 1 : 0);
    return;
  }
  // Matching a loose spelling is slow, and a column repeats a few of them.
  constexpr std::size_t kMostSpellingsKept = 64;
  for (const auto& [spelling, index] : values.spellings_seen) {
    if (spelling == text) return values.owned.push_back(index);
  }
  values.owned.push_back(
      static_cast<double>(parse_name(text, values.labels, values.parameter->name)));
  if (values.spellings_seen.size() < kMostSpellingsKept) {
    values.spellings_seen.emplace_back(text, values.owned.back());
  }
}

void PointInputs::clear_columns() {
  for (Values& values : inputs_) {
    if (!values.is_column) continue;
    values.owned.clear();
    values.in_wavelengths.clear();
  }
}

void PointInputs::complete() {
  for (const Parameter* missing : given_.defaults()) {
    set_text(missing->name, missing->default_value);
  }
}

const PointInputs::Values& PointInputs::frequency_input() const {
  for (const Values& values : inputs_) {
    if (values.parameter->settles[0] == "frequency") return values;
  }
  throw InputError("a length in wavelengths needs a frequency");
}

bool PointInputs::varies(std::size_t input) const {
  const Values& values = inputs_[input];
  if (values.all().size() != 1) return true;
  return !values.in_wavelengths.empty() && values.in_wavelengths[0] != 0 &&
         frequency_input().all().size() != 1;
}

double PointInputs::number(std::size_t input, std::size_t point) const {
  const Values& values = inputs_[input];
  const double value = values.at(point);
  if (values.in_wavelengths.empty() || values.in_wavelengths[values.index(point)] == 0)
    return value;
  const Values& scale = frequency_input();
  const bool is_wavelength = scale.parameter->name == "wavelength";
  return value * (is_wavelength ? scale.at(point) : kernels::kSpeedOfLight / scale.at(point));
}

std::string_view PointInputs::label(std::size_t input, std::size_t point) const {
  return inputs_[input].labels[static_cast<std::size_t>(inputs_[input].at(point))];
}

/// Adds what evaluate_points needs for one input: a ground becomes its two constants, and a column
/// that mixes wavelengths with other units becomes metres.
void PointInputs::resolve(std::size_t input, std::size_t points, std::vector<PointInput>& resolved,
                          std::vector<std::vector<double>>& storage) const {
  const Values& values = inputs_[input];
  const std::string name(values.parameter->name);
  const std::size_t count = values.all().size();
  if (count != 1 && count != points) {
    throw InputError(
        fmt::format("{}: has {} values, but there are {} points", name, count, points));
  }
  const auto computed = [&](const auto& value_at) -> std::span<const double> {
    std::vector<double>& column = storage.emplace_back(count);
    for (std::size_t point = 0; point < count; ++point) column[point] = value_at(point);
    return column;
  };
  const auto ground = [&](std::size_t point) -> const NamedGround& {
    return built_in_grounds()[static_cast<std::size_t>(values.at(point))];
  };
  const auto relative = static_cast<std::size_t>(
      std::count(values.in_wavelengths.begin(), values.in_wavelengths.end(), 1));

  if (values.parameter->kind == Parameter::Kind::kGround) {
    resolved.push_back({"permittivity", computed([&](auto i) { return ground(i).permittivity; })});
    resolved.push_back({"conductivity", computed([&](auto i) { return ground(i).conductivity; })});
  } else if (relative == 0 || relative == count) {
    resolved.push_back({name, values.all(), relative > 0});
  } else {
    resolved.push_back({name, computed([&](auto i) { return number(input, i); })});
  }
}

void PointInputs::evaluate(std::span<const PointOutput> outputs, std::span<std::uint8_t> status,
                           BlockScheduler schedule) {
  complete();
  std::vector<PointInput> resolved;
  std::vector<std::vector<double>> storage;
  // The frequency's length is checked first, because lengths in wavelengths read it.
  for (const bool is_frequency : {true, false}) {
    for (std::size_t input = 0; input < inputs_.size(); ++input) {
      if ((parameter(input).settles[0] == "frequency") != is_frequency) continue;
      resolve(input, status.size(), resolved, storage);
    }
  }
  if (!status.empty()) evaluate_points(model_, resolved, outputs, status, schedule);
}

}  // namespace groundsweep
