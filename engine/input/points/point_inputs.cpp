#include "engine/input/points/point_inputs.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "engine/input/labels.h"
#include "engine/input/search.h"
#include "engine/place.h"
#include "engine/quantity/doubts.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

/// Matching a loose spelling is slow, and a column repeats a few of them.
constexpr std::size_t kMostSpellingsKept = 256;

/// "nan" is how `eval` itself prints such a cell.
bool is_left_empty(std::string_view cell) {
  const std::string key = folded(cell);
  return key.empty() || key == "nan";
}

}  // namespace

/// "distance" for a scalar, else "distance[3]" or "distance[3, 0]".
std::string PointInputs::Values::element_name(std::size_t element) const {
  std::string indices;
  for (auto extent = shape.rbegin(); extent != shape.rend(); element /= *extent++) {
    indices = fmt::format("{}{}{}", element % *extent, indices.empty() ? "" : ", ", indices);
  }
  return shape.empty() ? std::string(parameter->name)
                       : fmt::format("{}[{}]", parameter->name, indices);
}

double PointInputs::Values::index_of_label(std::string_view text, std::span<const Label> grounds,
                                           Notes& notes) {
  // Rows often repeat the one before them.
  if (!owned.empty() && labels[static_cast<std::size_t>(owned.back())].name == text)
    return owned.back();
  std::string spelling(text);
  if (const auto seen = spellings_seen.find(spelling); seen != spellings_seen.end())
    return seen->second;
  Label label = read_label(text, *parameter, grounds, &notes);
  const auto [known, is_new] = spellings_seen.try_emplace(label.spelling(), labels.size());
  const double position = known->second;
  if (is_new) labels.push_back(std::move(label));
  if (spellings_seen.size() < labels.size() + kMostSpellingsKept)
    spellings_seen.try_emplace(std::move(spelling), position);
  return position;
}

std::size_t PointInputs::add(std::string_view name, Shape shape) {
  inputs_.push_back({&request_.add(name), std::move(shape)});
  return inputs_.size() - 1;
}

void PointInputs::solve_for(std::string_view name) {
  at_place([] { return "solve"; }, [&] { request_.solve_for(name); });
}

void PointInputs::set_search(std::span<const std::string> texts, const Key& key) {
  const Parameter& unknown = *request_.unknown();
  const std::string text = fmt::format("{}", fmt::join(texts, texts.size() == 2 ? ".." : ", "));
  at_place([&] { return unknown.name; },
           [&] { request_.set_search(parse_search(unknown, with_unit(text, key), *notes_)); });
}

void PointInputs::set_text(std::string_view name, std::string_view text) {
  set_texts(name, std::array{std::string(text)}, {});
}

void PointInputs::set_texts(std::string_view name, std::span<const std::string> texts,
                            Shape shape) {
  const Key key = read_key(name, request_);
  if (key.parameter == request_.unknown()) return set_search(texts, key);
  const std::size_t input = add(key.parameter->name, std::move(shape));
  for (std::size_t i = 0; i < texts.size(); ++i) {
    at_place([&] { return inputs_[input].element_name(i); },
             [&] { append(input, with_unit(texts[i], key)); });
  }
}

void PointInputs::set_labels(std::string_view name, std::vector<Label> labels, Shape shape) {
  Values& values = inputs_[add(name, std::move(shape))];
  values.labels = std::move(labels);
  values.owned.resize(values.labels.size());
  std::iota(values.owned.begin(), values.owned.end(), 0);
}

void PointInputs::set_numbers(std::string_view name, std::span<const double> numbers) {
  check_numbers(
      set_unchecked_numbers(name, numbers, numbers.size() == 1 ? Shape() : Shape{numbers.size()}));
}

std::size_t PointInputs::set_unchecked_numbers(std::string_view name,
                                               std::span<const double> numbers, Shape shape) {
  const Key key = read_key(name, request_);
  const std::size_t input = add(key.parameter->name, std::move(shape));
  if (parameter(input).is_label() && !numbers.empty()) {
    const Parameter& label = parameter(input);
    throw InputError(fmt::format("{}: takes a name, not a number; use {}", label.name,
                                 label.labels.empty() ? std::string(label.labels_phrase)
                                                      : join_names(names_of(label.labels))));
  }
  if (!key.unit.empty()) {
    set_in_unit(input, numbers, key);
    return input;
  }
  inputs_[input].borrowed = numbers;
  if (parameter(input).dimension == Dimension::kFrequency && !numbers.empty())
    note_bare_frequency({std::ranges::min(numbers)}, parameter(input), *notes_);
  return input;
}

void PointInputs::set_in_unit(std::size_t input, std::span<const double> numbers, const Key& key) {
  Values& values = inputs_[input];
  const Unit& unit = unit_for(*key.parameter, key.unit);
  if (unit.in_wavelengths() || unit.dimension != key.parameter->dimension) {
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      at_place([&] { return values.element_name(i); },
               [&] { append(input, fmt::format("{}", numbers[i]), {.unit = &unit}); });
    }
    return;
  }
  const Unit* own = unit_with_symbol(key.parameter->own_units);
  values.written_unit = &unit;
  values.owned.assign(numbers.begin(), numbers.end());
  convert_units(values.owned, unit, own != nullptr ? *own : Unit{});
}

void PointInputs::check_numbers(std::size_t input) const {
  const Values& values = inputs_[input];
  if (!values.wavelengths.empty()) return;  // They were checked as they were read.
  const std::size_t bad = first_out_of_range(values.all(), *values.parameter);
  if (bad == values.all().size()) return;
  at_place([&] { return values.element_name(bad); },
           [&] { check_number(values.all()[bad], *values.parameter); });
}

std::size_t PointInputs::add_column(std::string_view name) {
  const std::size_t input = add(name);
  inputs_[input].is_column = true;
  return input;
}

void PointInputs::append(std::size_t input, std::string_view text, const NumberStyle& style) {
  Values& values = inputs_[input];
  const Parameter& wanted = *values.parameter;
  if (wanted.is_label())
    return values.owned.push_back(values.index_of_label(text, own_grounds_, *notes_));
  if (wanted.condition != nullptr && values.is_column && is_left_empty(text)) {
    return values.owned.push_back(kernels::kNaN);
  }
  const Quantity quantity = parse_number(text, wanted, style);
  if (is_doubtful_frequency(quantity, wanted)) note_bare_frequency(quantity, wanted, *notes_);

  const double value = quantity.value;
  const bool in_wavelengths = quantity.in_wavelengths;
  if (quantity.unit != nullptr) values.written_unit = quantity.unit;
  if (in_wavelengths || !values.wavelengths.empty()) {
    values.wavelengths.resize(values.owned.size());
    values.wavelengths.push_back(in_wavelengths ? value : 0);
  }
  values.owned.push_back(in_wavelengths ? 0 : value);
}

void PointInputs::add_setting(const Setting& setting, std::size_t repeats) {
  Values& values = inputs_[add(setting.name)];
  values.repeats = repeats;
  values.labels = setting.meanings;
  values.owned.resize(setting.size());
  if (!values.labels.empty()) return std::iota(values.owned.begin(), values.owned.end(), 0);
  (setting.in_wavelengths() ? values.wavelengths : values.owned) = setting.numbers;
}

void PointInputs::check_last_row() const {
  const auto may_clash = [](const Values& values) {
    return values.parameter->changes_medium && values.parameter->optional;
  };
  const auto is_path = [](const Values& values) {
    return values.parameter->kind == Parameter::Kind::kPath;
  };
  const Parameter* unknown = request_.unknown();
  if (std::ranges::none_of(inputs_, may_clash) && std::ranges::none_of(inputs_, is_path) &&
      (unknown == nullptr || !unknown->optional))
    return;
  thread_local std::vector<GivenInput> row;
  row.clear();
  for (const Values& values : inputs_) {
    const double last = values.all().back();
    if (std::isnan(last)) continue;
    row.push_back({values.parameter});
    if (!values.labels.empty())
      row.back().labels = {&values.labels[static_cast<std::size_t>(last)], 1};
  }
  request_.check_together(row, false);
}

void PointInputs::clear_columns() {
  for (Values& values : inputs_) {
    if (!values.is_column) continue;
    values.owned.clear();
    values.wavelengths.clear();
    // Each row may have a path of its own, and memory must not grow with the file.
    if (values.labels.size() <= kMostSpellingsKept) continue;
    values.labels.clear();
    values.spellings_seen.clear();
  }
}

void PointInputs::complete(bool with_hidden_defaults) {
  for (const Parameter* missing : request_.defaults()) {
    if (with_hidden_defaults || !missing->newer_than_model)
      set_text(missing->name, missing->default_value);
  }
  // The labels of a column are checked row by row.
  std::vector<GivenInput> all;
  all.reserve(inputs_.size());
  for (const Values& values : inputs_)
    all.push_back({.parameter = values.parameter,
                   .labels = values.is_column ? std::span<const Label>() : values.labels});
  request_.check_together(all, true);
}

std::size_t PointInputs::index_at(const Values& values, std::size_t point) const {
  const std::size_t size = values.all().size();
  return size == 1             ? 0
         : values.repeats == 0 ? point
                               : (first_point_ + point) / values.repeats % size;
}

const PointInputs::Values* PointInputs::frequency_input() const {
  for (const Values& values : inputs_) {
    if (values.parameter->gives_frequency()) return &values;
  }
  return nullptr;
}

bool PointInputs::varies(std::size_t input) const {
  const Values& values = inputs_[input];
  if (values.all().size() != 1) return true;
  const Values* scale = values.wavelengths.empty() ? nullptr : frequency_input();
  return !values.wavelengths.empty() && (scale == nullptr || scale->all().size() != 1);
}

double PointInputs::number(std::size_t input, std::size_t point, double solution) const {
  const Values& values = inputs_[input];
  const double wavelengths =
      values.wavelengths.empty() ? 0 : values.wavelengths[index_at(values, point)];
  if (wavelengths == 0) return value_at(values, point);
  const Values* scale = frequency_input();
  return wavelengths * (scale != nullptr
                            ? wavelength_from(*scale->parameter, value_at(*scale, point))
                            : wavelength_from(*request_.unknown(), solution));
}

const Label& PointInputs::meaning(std::size_t input, std::size_t point) const {
  return inputs_[input].labels[static_cast<std::size_t>(value_at(inputs_[input], point))];
}

const Medium* PointInputs::base(std::size_t point) const {
  for (const Values& values : inputs_) {
    if (values.parameter->kind == Parameter::Kind::kGround && values.parameter->group.empty())
      return &values.labels[static_cast<std::size_t>(value_at(values, point))].ground().base;
  }
  return nullptr;
}

std::vector<PointInput> PointInputs::arrays(std::size_t input) const {
  const Values& values = inputs_[input];
  const bool is_target = values.parameter->kind == Parameter::Kind::kTarget;
  const PointInput plain{{values.parameter, false, values.labels,
                          is_target ? &request_.search() : nullptr, values.written_unit},
                         values.all()};
  if (values.wavelengths.empty()) return {plain};
  const PointInput relative{{values.parameter, true}, values.wavelengths};
  if (std::ranges::all_of(values.owned, [](double metres) { return metres == 0; })) {
    return {relative};
  }
  return {plain, relative};
}

void PointInputs::evaluate(std::span<const PointOutput> outputs, std::span<std::uint8_t> status,
                           BlockScheduler schedule) {
  complete();
  std::vector<PointInput> all;
  for (std::size_t input = 0; input < inputs_.size(); ++input) {
    const std::size_t count = inputs_[input].all().size();
    if (count != 1 && count != status.size()) {
      throw InputError(fmt::format("{}: has {} values, but there are {} points",
                                   parameter(input).name, count, status.size()));
    }
    std::ranges::copy(arrays(input), std::back_inserter(all));
  }
  if (!status.empty())
    evaluate_points(request_.model(), all, outputs, status, schedule, model_notes_);
}

}  // namespace groundsweep
